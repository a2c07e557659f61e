package org.plumbline.ontology.design;

/** Where a neighbour lies, seen in elevation. Only a model says what is behind or in front. */
public enum Side {
  BELOW,
  ABOVE,
  LEFT,
  RIGHT,
  BEHIND,
  IN_FRONT
}
