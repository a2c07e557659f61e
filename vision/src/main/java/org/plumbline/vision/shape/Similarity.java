package org.plumbline.vision.shape;

import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** A scaling about the origin, and then a rigid transform. */
public record Similarity(Pose pose, double scale) {
  public Vector apply(Vector point) {
    return pose.apply(point.times(scale));
  }

  public Similarity inverse() {
    Pose back = pose.inverse();
    return new Similarity(back.movedTo(back.positionM().times(1 / scale)), 1 / scale);
  }

  /** {@code aFromB.compose(bFromC)} is {@code aFromC}. */
  public Similarity compose(Similarity next) {
    return new Similarity(
        pose.compose(next.pose).movedTo(apply(next.pose.positionM())), scale * next.scale);
  }

  /** The rows of its 4×4 matrix, with the scale in them. */
  public double[][] rows() {
    double[][] rows = pose.rows();
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        rows[row][column] *= scale;
      }
    }
    return rows;
  }
}
