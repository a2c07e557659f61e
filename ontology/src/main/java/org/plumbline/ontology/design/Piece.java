package org.plumbline.ontology.design;

/**
 * A piece of timber as measured in a drawing, before it has a role or a name.
 *
 * @param slopeDeg the angle of its length to the x axis: 0 is level and 90 upright
 * @param cadLayer the layer that it was drawn on
 */
public record Piece(
    String id,
    double lengthM,
    double widthM,
    double slopeDeg,
    double leftM,
    double rightM,
    double bottomM,
    double topM,
    String cadLayer) {}
