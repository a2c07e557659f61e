package org.plumbline.design;

import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** Straight segments through these points, in the drawing's units, as one entity drew them. */
record Stroke(Kind kind, List<Vector> points, Origin origin) {
  enum Kind {
    OPEN,
    CLOSED,
    /** The boundary of a hatch, which may fill a member or the space between members. */
    FILL,
    /** A text at one point. Its words are the origin's name. */
    TEXT
  }
}
