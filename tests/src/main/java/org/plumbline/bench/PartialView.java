package org.plumbline.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Similarity;

/**
 * A depth camera's noisy view of a mesh at a random pose and scale, rendered from its triangles.
 */
public record PartialView(Mesh mesh, Similarity cloudFromMesh, PointCloud cloud) {
  private static final int SIDE = 110;
  private static final double FOCAL_PX = 300;

  /**
   * What spoils a view.
   *
   * @param noiseShare the depth's standard deviation, in diameters
   * @param strayShare the share of points that lie far behind the surface, as at an edge of a mask
   * @param hiddenShare the share of points that something covers, from one side
   */
  public record Flaws(double noiseShare, double strayShare, double hiddenShare) {
    public static final Flaws USUAL = new Flaws(0.004, 0.02, 0);
  }

  public static PartialView of(Mesh mesh, Flaws flaws, SplittableRandom random) {
    Box bounds = Bounds.of(mesh.corners());
    double scale = Math.exp(random.nextDouble(-0.7, 0.7));
    double diameter = scale * bounds.sizeM().length();
    Pose turn =
        new Pose(
            Vector.ZERO,
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian());
    Similarity aheadFromMesh =
        new Similarity(
            turn.movedTo(
                Vector.UP
                    .times(diameter * random.nextDouble(3, 5))
                    .minus(turn.rotate(bounds.centerM().times(scale)))),
            scale);
    Pose aside = Pose.turned(new Vector(random.nextDouble(-15, 15), random.nextDouble(-20, 20), 0));
    List<Vector> points = new ArrayList<>();
    for (Vector point : rendered(mesh.corners().map(aheadFromMesh::apply))) {
      double behind =
          random.nextDouble() < flaws.strayShare
              ? random.nextDouble(-0.1, 0.6)
              : flaws.noiseShare * random.nextGaussian();
      points.add(point.plus(point.unit().times(behind * diameter)));
    }
    List<Vector> shown = points.subList((int) (flaws.hiddenShare * points.size()), points.size());
    return new PartialView(
        mesh,
        new Similarity(aside, 1).compose(aheadFromMesh),
        PointCloud.of(shown).map(aside::apply));
  }

  /**
   * The scale is within 10%, and the surface on average within 4% of the diameter, so a symmetric
   * twin of the pose counts.
   */
  public boolean isMetBy(Similarity found) {
    List<Vector> surface =
        mesh.surface(3000, 1).points().stream().map(cloudFromMesh::apply).toList();
    double gap =
        mesh.surface(100, 1).points().stream()
            .map(found::apply)
            .mapToDouble(
                probe -> surface.stream().mapToDouble(probe::distanceTo).min().orElseThrow())
            .average()
            .orElseThrow();
    Vector size = Bounds.of(mesh.corners()).sizeM();
    return Math.abs(found.scale() / cloudFromMesh.scale() - 1) <= 0.1
        && gap <= 0.04 * cloudFromMesh.scale() * Math.max(size.x(), Math.max(size.y(), size.z()));
  }

  /** Row by row. The inverse of the depth is linear across a triangle's picture. */
  private static List<Vector> rendered(PointCloud corners) {
    double[] nearness = new double[SIDE * SIDE];
    List<Vector> pixels =
        corners.stream()
            .map(
                at ->
                    new Vector(
                        FOCAL_PX * at.x() / at.z() + SIDE / 2.0,
                        FOCAL_PX * at.y() / at.z() + SIDE / 2.0,
                        1 / at.z()))
            .toList();
    for (int i = 0; i < pixels.size(); i += 3) {
      Vector first = pixels.get(i);
      Vector second = pixels.get(i + 1).minus(first);
      Vector third = pixels.get(i + 2).minus(first);
      Box around = Box.around(pixels.subList(i, i + 3), 0);
      for (int row = (int) (around.centerM().y() - around.sizeM().y() / 2);
          row <= around.centerM().y() + around.sizeM().y() / 2;
          row++) {
        for (int column = (int) (around.centerM().x() - around.sizeM().x() / 2);
            column <= around.centerM().x() + around.sizeM().x() / 2;
            column++) {
          Vector here = new Vector(column, row, 0).minus(first);
          double ofSecond = here.cross(third).z() / second.cross(third).z();
          double ofThird = second.cross(here).z() / second.cross(third).z();
          if (ofSecond >= 0 && ofThird >= 0 && ofSecond + ofThird <= 1) {
            nearness[row * SIDE + column] =
                Math.max(
                    nearness[row * SIDE + column],
                    first.z() + ofSecond * second.z() + ofThird * third.z());
          }
        }
      }
    }
    return IntStream.range(0, nearness.length)
        .filter(pixel -> nearness[pixel] > 0)
        .mapToObj(
            pixel ->
                new Vector(
                        (pixel % SIDE - SIDE / 2.0) / FOCAL_PX,
                        (Math.floorDiv(pixel, SIDE) - SIDE / 2.0) / FOCAL_PX,
                        1)
                    .times(1 / nearness[pixel]))
        .toList();
  }
}
