package org.plumbline.kb;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;

/** Gaussian position estimates: their distance, and the information filter of VLM-DEWM's Eq. 7. */
record Fusion(Tolerances tolerances) {
  Covariance noiseOf(Detection detection) {
    return Objects.requireNonNullElse(detection.noise(), Covariance.of(tolerances.sensorSigmaM()));
  }

  /**
   * The covariance now: a movable thing may have drifted since it was seen. The creep of each scan
   * since then stands for some of that time, so how fast scans come does not matter.
   */
  Covariance prior(Track track, Entity entity, Instant now) {
    double seconds = Math.max(0, Duration.between(track.seenAt(), now).toMillis() / 1000.0);
    double unwatchedM2 =
        square(tolerances.driftPerRootSecondM()) * seconds
            - square(tolerances.driftPerScanM()) * (track.misses() + 1);
    return entity.fixed() ? track.covarianceM2() : crept(track).widenedBy(Math.max(0, unwatchedM2));
  }

  /** The covariance one scan later. */
  Covariance crept(Track track) {
    return track.covarianceM2().widenedBy(square(tolerances.driftPerScanM()));
  }

  static double mahalanobisSquared(Vector a, Covariance ofA, Vector b, Covariance ofB) {
    DMatrix3x3 sum = matrix(ofA);
    CommonOps_DDF3.addEquals(sum, matrix(ofB));
    DMatrix3 gap = vector(a.minus(b));
    return CommonOps_DDF3.dot(gap, times(inverse(sum), gap));
  }

  /** The track after a sighting of this weight. Its box follows at the same rate. */
  Track fuse(
      Track track, Covariance prior, Detection detection, double weight, String zone, Instant now) {
    DMatrix3x3 seen = inverse(matrix(noiseOf(detection)));
    CommonOps_DDF3.scale(weight, seen);
    DMatrix3x3 information = inverse(matrix(prior));
    CommonOps_DDF3.addEquals(information, seen);
    DMatrix3x3 fused = inverse(information);
    DMatrix3 shift =
        times(fused, times(seen, vector(detection.box().centerM().minus(track.positionM()))));

    double gain = 1 - fused.a11 / prior.xx();
    Box old = track.box();
    Box box =
        new Box(
            rounded(old.centerM().plus(new Vector(shift.a1, shift.a2, shift.a3))),
            rounded(
                old.sizeM().plus(sizeAlong(old, detection.box()).minus(old.sizeM()).times(gain))),
            rounded(
                old.yawDeg()
                    + gain * Math.IEEEremainder(detection.box().yawDeg() - old.yawDeg(), 90)));
    double floor = square(tolerances.floorSigmaM());
    Covariance covariance =
        new Covariance(
            variance(fused.a11, floor),
            fine(fused.a12),
            fine(fused.a13),
            variance(fused.a22, floor),
            fine(fused.a23),
            variance(fused.a33, floor));
    return track.movedTo(zone, box).seen(covariance, now);
  }

  /** A box that is given a quarter turn round has its first two sizes swapped. */
  private static Vector sizeAlong(Box known, Box seen) {
    boolean isSwapped = Math.abs(Math.IEEEremainder(seen.yawDeg() - known.yawDeg(), 180)) > 45;
    return isSwapped
        ? new Vector(seen.sizeM().y(), seen.sizeM().x(), seen.sizeM().z())
        : seen.sizeM();
  }

  /** Rounding lets a value that has settled stay as it is, and so out of the journal. */
  private static double rounded(double value) {
    return Math.round(value * 1e6) / 1e6;
  }

  private static Vector rounded(Vector vector) {
    return new Vector(rounded(vector.x()), rounded(vector.y()), rounded(vector.z()));
  }

  private static double fine(double varianceM2) {
    return Math.round(varianceM2 * 1e8) / 1e8;
  }

  private static double variance(double varianceM2, double floor) {
    return Math.max(fine(varianceM2), floor);
  }

  private static double square(double value) {
    return value * value;
  }

  private static DMatrix3x3 matrix(Covariance c) {
    return new DMatrix3x3(c.xx(), c.xy(), c.xz(), c.xy(), c.yy(), c.yz(), c.xz(), c.yz(), c.zz());
  }

  private static DMatrix3 vector(Vector v) {
    return new DMatrix3(v.x(), v.y(), v.z());
  }

  private static DMatrix3x3 inverse(DMatrix3x3 matrix) {
    DMatrix3x3 inverse = new DMatrix3x3();
    CommonOps_DDF3.invert(matrix, inverse);
    return inverse;
  }

  private static DMatrix3 times(DMatrix3x3 matrix, DMatrix3 vector) {
    DMatrix3 product = new DMatrix3();
    CommonOps_DDF3.mult(matrix, vector, product);
    return product;
  }
}
