package org.plumbline.vision.scene;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.HuberIcp;
import org.plumbline.vision.shape.ShapeLibrary;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;

/**
 * A known shape, fitted to what a frame shows of it.
 *
 * @param agreement the share of the shape's side that faces the camera where the frame has the same
 *     depth. What is covered counts half against it
 */
public record ShapeFit(HuberIcp.Fit icp, double agreement) {
  private static final double LEAST_AGREEMENT = 0.7;
  private static final double MOST_RESCALING = 1.25;
  private static final double BEYOND_DOUBT = 0.97;
  private static final int TURNS = 8;
  private static final int POINTS_CHECKED = 2000;

  /** Where ICP is started from, about the given pose, in radii of the shape. */
  private static final List<Vector> NUDGES =
      List.of(
          new Vector(0, 0, 0),
          new Vector(0.2, 0, 0),
          new Vector(-0.2, 0, 0),
          new Vector(0, 0.2, 0),
          new Vector(0, -0.2, 0),
          new Vector(0, 0, 0.2));

  /**
   * Refines a rough pose in the camera's frame, with no mask. The points are those of the surfaces,
   * off the table, that lie mostly where the shape is said to be.
   */
  public static ShapeFit near(
      Pose cameraFromShape, Surface shape, RgbdFrame frame, boolean findScale) {
    Pixels image = new Pixels(frame);
    Vector centre = cameraFromShape.apply(shape.centre());
    Optional<SupportPlane> table = SupportPlane.in(frame);
    IntStream around =
        IntStream.range(0, frame.intrinsics().pixels())
            .filter(image::hasDepth)
            .filter(pixel -> image.point(pixel).distanceTo(centre) <= 1.5 * shape.radius())
            .filter(pixel -> table.filter(plane -> plane.holds(image.point(pixel))).isEmpty());
    PointCloud points =
        PointCloud.of(
            image.surfaces(around).stream()
                .map(surface -> IntStream.of(surface).mapToObj(image::point).toList())
                .filter(
                    surface ->
                        surface.stream().filter(p -> p.distanceTo(centre) <= shape.radius()).count()
                            > surface.size() / 2)
                .flatMap(List::stream)
                .toList());
    return best(
        NUDGES.stream()
            .map(nudge -> Pose.at(nudge.times(shape.radius())).compose(cameraFromShape))
            .map(start -> HuberIcp.refine(shape, points, new Similarity(start, 1), findScale)),
        shape,
        frame.depth(),
        Pose.IDENTITY);
  }

  /**
   * With no pose to start from: the shape is stood upright in the box, and tried at several turns.
   */
  private static Optional<ShapeFit> standingIn(
      Box box, Surface shape, PointCloud points, DepthImage depth, Pose cellFromCamera) {
    Stream<HuberIcp.Fit> fits =
        IntStream.range(0, TURNS)
            .mapToObj(
                turn ->
                    Pose.about(
                        new Vector(0, 0, 1), Math.toRadians(box.yawDeg() + 360.0 * turn / TURNS)))
            .map(turned -> turned.movedTo(box.centerM().minus(turned.apply(shape.centre()))))
            .map(start -> HuberIcp.refine(shape, points, new Similarity(start, 1), true));
    // These points are all the thing's own, so the shape must explain them too.
    return Optional.of(best(fits, shape, depth, cellFromCamera.inverse()))
        .filter(fit -> fit.isGood() && fit.icp.inlierShare() >= LEAST_AGREEMENT);
  }

  /**
   * The library's shape of this name: stood upright in the box, or where that leaves a doubt,
   * aligned any way up.
   */
  static Optional<ShapeFit> of(
      String name,
      ShapeLibrary library,
      Box box,
      PointCloud points,
      DepthImage depth,
      Pose cellFromCamera) {
    Surface shape = library.find(name).orElseThrow();
    Optional<ShapeFit> standing = standingIn(box, shape, points, depth, cellFromCamera);
    if (standing.filter(fit -> fit.icp.inlierShare() >= BEYOND_DOUBT).isPresent()) {
      return standing;
    }
    return library
        .align(name, points.map(cellFromCamera.inverse()::apply))
        .map(
            match ->
                new ShapeFit(
                    new HuberIcp.Fit(
                        new Similarity(cellFromCamera, 1).compose(match.cloudFromMesh()),
                        match.rmsM(),
                        match.inlierShare(),
                        0),
                    agreement(shape, match.cloudFromMesh(), depth)))
        .filter(
            fit ->
                standing
                    .filter(
                        upright ->
                            upright.icp.inlierShare() + 1 - BEYOND_DOUBT > fit.icp.inlierShare())
                    .isEmpty())
        .or(() -> standing);
  }

  public boolean isGood() {
    return agreement >= LEAST_AGREEMENT
        && Math.abs(Math.log(icp.cloudFromShape().scale())) <= Math.log(MOST_RESCALING);
  }

  /** The box of the whole shape, with the side that the camera cannot see. */
  Box boxOf(Surface shape) {
    return Bounds.upright(placed(shape, icp.cloudFromShape(), 1), 0);
  }

  static List<Vector> placed(Surface shape, Similarity where, int stride) {
    return IntStream.range(0, shape.points().size() / stride)
        .mapToObj(i -> where.apply(shape.points().point(i * stride)))
        .toList();
  }

  private static ShapeFit best(
      Stream<HuberIcp.Fit> fits, Surface shape, DepthImage depth, Pose cameraFromCloud) {
    return fits.map(
            fit ->
                new ShapeFit(
                    fit,
                    agreement(
                        shape,
                        new Similarity(cameraFromCloud, 1).compose(fit.cloudFromShape()),
                        depth)))
        .max(
            Comparator.comparing(ShapeFit::isGood)
                .thenComparingDouble(fit -> fit.agreement * fit.icp.inlierShare()))
        .orElseThrow();
  }

  private static double agreement(Surface shape, Similarity cameraFromShape, DepthImage depth) {
    Intrinsics camera = depth.intrinsics();
    double agreeing = 0;
    double against = 1;
    for (int i = 0; i < shape.points().size(); i += 1 + shape.points().size() / POINTS_CHECKED) {
      Vector point = cameraFromShape.apply(shape.points().point(i));
      int column = (int) Math.round(camera.columnOf(point));
      int row = (int) Math.round(camera.rowOf(point));
      // At a grazing angle, a pixel's width is a great change of depth.
      boolean facesCamera =
          cameraFromShape.pose().rotate(shape.normals().point(i)).dot(point)
              < -0.4 * point.length();
      if (facesCamera
          && point.z() > 0
          && camera.contains(column, row)
          && depth.at(column, row) > 0) {
        double beyondM = depth.at(column, row) - point.z();
        double toleranceM = SupportPlane.thicknessAt(point);
        agreeing += Math.abs(beyondM) <= toleranceM ? 1 : 0;
        against += beyondM > toleranceM ? 1 : beyondM < -toleranceM ? 0.5 : 0;
      }
    }
    return agreeing / (agreeing + against);
  }
}
