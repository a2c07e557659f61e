package org.plumbline.design;

import org.plumbline.ontology.geometry.Vector;

/** The unit vectors of whichever frame a shape is given in. */
final class Axes {
  static final Vector X = new Vector(1, 0, 0);
  static final Vector Y = new Vector(0, 1, 0);
  static final Vector Z = new Vector(0, 0, 1);

  private Axes() {}
}
