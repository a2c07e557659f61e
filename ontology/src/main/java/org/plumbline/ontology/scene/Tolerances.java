package org.plumbline.ontology.scene;

import org.plumbline.ontology.geometry.Vector;

/**
 * The numbers of association, fusion and relations. A rule supplies them.
 *
 * @param sensorSigmaM a sighting's standard deviation, unless it gives its own
 * @param floorSigmaM fusion never makes a position surer than this
 * @param driftPerScanM how far a movable thing may creep from one scan to the next
 * @param driftPerRootSecondM how far it may creep while nobody looks
 * @param gateChiSquare the gate on the squared Mahalanobis distance
 * @param overlapWeight the weight of box overlap in the matching cost; likeness has the rest
 * @param mostCost the highest cost of a match
 * @param leastLikeness the least likeness of a match
 * @param glimpseScans an unconfirmed sighting is forgotten after this many scans without it
 * @param contactM surfaces this close are in contact, before the covariance widens it
 * @param nearM boxes this close are near
 * @param alignedDeg sides this close to parallel are aligned
 * @param conflictLikeness the likeness of things with one label and an attribute that disagrees
 * @param sameSizeRatio things whose volumes differ by this factor are not the same
 * @param settleScans a move is settled after this many scans of the old zone without the entity
 * @param endShare a joint within this share of an end of its travel is open or closed
 */
public record Tolerances(
    Vector sensorSigmaM,
    double floorSigmaM,
    double driftPerScanM,
    double driftPerRootSecondM,
    double gateChiSquare,
    double overlapWeight,
    double mostCost,
    double leastLikeness,
    int glimpseScans,
    double contactM,
    double nearM,
    double alignedDeg,
    double conflictLikeness,
    double sameSizeRatio,
    int settleScans,
    Relevance relevance,
    double endShare) {

  /** For a site's rule that leaves the last one out. */
  public Tolerances(
      Vector sensorSigmaM,
      double floorSigmaM,
      double driftPerScanM,
      double driftPerRootSecondM,
      double gateChiSquare,
      double overlapWeight,
      double mostCost,
      double leastLikeness,
      int glimpseScans,
      double contactM,
      double nearM,
      double alignedDeg,
      double conflictLikeness,
      double sameSizeRatio,
      int settleScans,
      Relevance relevance) {
    this(
        sensorSigmaM,
        floorSigmaM,
        driftPerScanM,
        driftPerRootSecondM,
        gateChiSquare,
        overlapWeight,
        mostCost,
        leastLikeness,
        glimpseScans,
        contactM,
        nearM,
        alignedDeg,
        conflictLikeness,
        sameSizeRatio,
        settleScans,
        relevance,
        0.05);
  }

  /** Asks the rules for the tolerances. */
  public record Wanted() {}
}
