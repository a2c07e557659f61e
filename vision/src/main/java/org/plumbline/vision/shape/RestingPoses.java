package org.plumbline.vision.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.ShapeModel;

/**
 * The ways that a solid can lie on a table: the sides of its hull that its centre of mass is over.
 */
final class RestingPoses {
  private static final int MOST = 12;

  /**
   * Corners within this share of the solid's size of the table touch it, so a scan's bumps make one
   * side.
   */
  private static final double TOUCHING = 0.004;

  private static final double LEAST_TIP_DEG = 2;
  private static final double SAME_SIDE_COSINE = Math.cos(Math.toRadians(20));

  private RestingPoses() {}

  /** The steadiest first. */
  static List<ShapeModel.Rest> of(Mesh hull, List<Vector> corners, Vector centreOfMass) {
    double size = Box.around(corners, 0).sizeM().length();
    List<Vector> around =
        corners.stream().map(corner -> corner.minus(centreOfMass).times(1 / size)).toList();
    List<ShapeModel.Rest> distinct = new ArrayList<>();
    IntStream.range(0, hull.triangles())
        .mapToObj(hull::normal)
        .filter(normal -> normal.length() > 0)
        .sorted(Comparator.comparingDouble(normal -> -normal.length()))
        .map(normal -> on(normal.unit(), around))
        .filter(rest -> rest.tipDeg() >= LEAST_TIP_DEG)
        .sorted(Comparator.comparingLong(rest -> -Math.round(rest.tipDeg())))
        .forEachOrdered(
            rest -> {
              if (distinct.size() < MOST
                  && distinct.stream()
                      .allMatch(other -> other.down().dot(rest.down()) < SAME_SIDE_COSINE)) {
                distinct.add(rest);
              }
            });
    return List.copyOf(distinct);
  }

  /** The corners are about the centre of mass, in shares of the solid's size. */
  private static ShapeModel.Rest on(Vector down, List<Vector> corners) {
    List<Vector> turned = corners.stream().map(Pose.turning(down, Vector.UP)::rotate).toList();
    double height = turned.stream().mapToDouble(Vector::z).max().orElseThrow();
    List<Point> foot =
        Hull.of(
            turned.stream()
                .filter(corner -> corner.z() >= height - TOUCHING)
                .map(Vector::plan)
                .toList());
    double margin = foot.size() < 3 ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < foot.size() && margin > 0; i++) {
      Point from = foot.get(i);
      Point to = foot.get((i + 1) % foot.size());
      margin = Math.min(margin, (from.x() * to.y() - from.y() * to.x()) / from.distanceTo(to));
    }
    return new ShapeModel.Rest(down, Math.toDegrees(Math.atan2(margin, height)));
  }
}
