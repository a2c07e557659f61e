package org.plumbline.ontology.design;

import org.jspecify.annotations.Nullable;

/**
 * The widest empty rectangle directly under a piece.
 *
 * @param floor the piece that closes it from below, or null where it runs out of the wall
 */
public record Space(
    String under,
    @Nullable String floor,
    double leftM,
    double bottomM,
    double widthM,
    double heightM) {}
