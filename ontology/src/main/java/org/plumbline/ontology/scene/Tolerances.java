package org.plumbline.ontology.scene;

import org.plumbline.ontology.geometry.Vector;

/**
 * The numbers of association, fusion and relations. A rule supplies them, and says what each means.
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
    double alignedDeg) {
  /** Asks the rules for the tolerances. */
  public record Wanted() {}
}
