package org.plumbline.ontology.assembly;

/** Which way a member went. */
public enum Direction {
  ADDED,
  REMOVED
}
