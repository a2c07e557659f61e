package org.plumbline.design;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** Straight segments through these points, in the drawing's units, as one entity drew them. */
record Stroke(List<Coordinate> points, boolean closed, String handle, String layer) {}
