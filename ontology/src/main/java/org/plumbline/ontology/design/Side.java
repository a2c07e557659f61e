package org.plumbline.ontology.design;

/** Where a neighbour lies, seen in elevation. */
public enum Side {
  BELOW,
  ABOVE,
  LEFT,
  RIGHT
}
