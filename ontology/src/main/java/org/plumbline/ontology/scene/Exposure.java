package org.plumbline.ontology.scene;

import org.jspecify.annotations.Nullable;

/**
 * What just happened to an entity, for the lifecycle rules.
 *
 * @param covered something that is there lies over it or around it
 * @param inView the scan took in its place, and no person was over it
 */
public record Exposure(
    String entity,
    Kind kind,
    double confidence,
    boolean held,
    boolean fixed,
    boolean covered,
    boolean inView) {
  /** Disturbed means that a step on it went wrong. */
  public enum Kind {
    SEEN,
    UNSEEN,
    DISTURBED
  }

  /** Another entity's box overlaps this one's, by that intersection over union. */
  public record Rivalry(
      String entity,
      double confidence,
      boolean fixed,
      double overlapShare,
      int sightings,
      int rivalSightings,
      int rivalMisses,
      Life rivalLife,
      @Nullable String rivalFunction) {}

  /** The confidence and the state that follow. */
  public record Vitality(String entity, double confidence, Life life) {}
}
