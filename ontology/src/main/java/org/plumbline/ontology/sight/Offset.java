package org.plumbline.ontology.sight;

/**
 * The line near a member's place on which a frame best shows something of its shape.
 *
 * @param offsetM how far from the place the worse end of that line is
 * @param turnDeg its angle to the place, anticlockwise
 * @param fitShare the share of the member's length that is filled there, with both sides clear
 * @param emptyShare the share that is seen empty there
 */
public record Offset(
    String member, double offsetM, double turnDeg, double fitShare, double emptyShare) {}
