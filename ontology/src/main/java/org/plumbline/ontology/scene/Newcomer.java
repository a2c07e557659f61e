package org.plumbline.ontology.scene;

/**
 * A detection that is no known entity at its place.
 *
 * @param sightings how often it has been seen lately, this time included
 * @param weight the sum of those sightings' reliability weights
 * @param gapScans how many scans missed it since the last of those
 * @param ageScans how many scans there have been from the first of those, both included
 * @param shiftSigmas how far it is from that last one, in standard deviations
 */
public record Newcomer(
    int detection, int sightings, double weight, int gapScans, int ageScans, double shiftSigmas) {
  /** It is really there. */
  public record Confirmed(int detection) {}

  /**
   * An entity that was not seen at its place looks like it.
   *
   * @param twins how many other entities, not archived, look the same
   */
  public record LookAlike(
      int detection,
      String entity,
      int misses,
      boolean sameZone,
      boolean archived,
      boolean held,
      int twins) {}

  /** An entity is believed to be where it is, and overlaps it by that intersection over union. */
  public record Occupant(int detection, double overlapShare, int misses) {}

  /** It is that entity, moved. */
  public record Reidentified(int detection, String entity) {}
}
