package org.plumbline.ontology.scene;

/**
 * How much a sighting of this confidence weighs in fusion, and whether it may found or restore an
 * entity.
 */
public record Reliability(double confidence, double weight, boolean convincing) {
  /** Asks the rules about a confidence. */
  public record Wanted(double confidence) {}
}
