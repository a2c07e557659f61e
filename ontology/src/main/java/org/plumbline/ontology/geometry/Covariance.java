package org.plumbline.ontology.geometry;

/** The uncertainty of a position, in square metres. */
public record Covariance(double xx, double xy, double xz, double yy, double yz, double zz) {
  /** Independent errors with these standard deviations. */
  public static Covariance of(Vector sigmaM) {
    return new Covariance(
        sigmaM.x() * sigmaM.x(), 0, 0, sigmaM.y() * sigmaM.y(), 0, sigmaM.z() * sigmaM.z());
  }

  public Covariance widenedBy(double varianceM2) {
    return new Covariance(xx + varianceM2, xy, xz, yy + varianceM2, yz, zz + varianceM2);
  }

  /** The largest variance along an axis. */
  public double largest() {
    return Math.max(xx, Math.max(yy, zz));
  }
}
