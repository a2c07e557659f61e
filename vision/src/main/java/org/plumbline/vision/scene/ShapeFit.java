package org.plumbline.vision.scene;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.HuberIcp;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;

/** Fits a known shape to what a frame shows of it. */
public final class ShapeFit {
  /** A fit must explain this much of what was seen. */
  public static final double LEAST_INLIER_SHARE = 0.7;

  private static final int TURNS = 8;
  private static final double MOST_RESCALING = 1.25;

  private ShapeFit() {}

  /**
   * Refines a rough pose with no mask. The points are those of the surfaces, above the table, that
   * lie mostly where the shape is said to be.
   */
  public static HuberIcp.Fit near(
      Pose cameraFromShape, Surface shape, RgbdFrame frame, boolean findScale) {
    Pixels image = new Pixels(frame);
    Vector centre = cameraFromShape.apply(shape.centre());
    Optional<SupportPlane> table = SupportPlane.in(frame);
    IntStream around =
        IntStream.range(0, frame.intrinsics().pixels())
            .filter(image::hasDepth)
            .filter(pixel -> image.point(pixel).distanceTo(centre) <= 1.5 * shape.radius())
            .filter(pixel -> table.filter(plane -> plane.holds(image.point(pixel))).isEmpty());
    List<Vector> points =
        image.surfaces(around).stream()
            .map(surface -> IntStream.of(surface).mapToObj(image::point).toList())
            .filter(
                surface ->
                    surface.stream().filter(p -> p.distanceTo(centre) <= shape.radius()).count()
                        > surface.size() / 2)
            .flatMap(List::stream)
            .toList();
    return HuberIcp.refine(
        shape, PointCloud.of(points), new Similarity(cameraFromShape, 1), findScale);
  }

  /**
   * With no pose to start from: the shape is stood upright in the box, and tried at several turns.
   */
  static Optional<HuberIcp.Fit> standingIn(Box box, Surface shape, PointCloud points) {
    return IntStream.range(0, TURNS)
        .mapToObj(
            turn ->
                Pose.about(
                    new Vector(0, 0, 1), Math.toRadians(box.yawDeg() + 360.0 * turn / TURNS)))
        .map(turned -> turned.movedTo(box.centerM().minus(turned.apply(shape.centre()))))
        .map(start -> HuberIcp.refine(shape, points, new Similarity(start, 1), true))
        .filter(ShapeFit::isGood)
        .min(Comparator.comparingDouble(fit -> fit.rmsM() / Math.pow(fit.inlierShare(), 4)));
  }

  public static boolean isGood(HuberIcp.Fit fit) {
    return fit.inlierShare() >= LEAST_INLIER_SHARE
        && Math.abs(Math.log(fit.cloudFromShape().scale())) <= Math.log(MOST_RESCALING);
  }

  /** The box of the whole shape, with the side that the camera cannot see. */
  static Box boxOf(Surface shape, HuberIcp.Fit fit) {
    return Bounds.upright(placed(shape, fit.cloudFromShape(), 1), 0);
  }

  static List<Vector> placed(Surface shape, Similarity where, int stride) {
    return IntStream.range(0, shape.points().size() / stride)
        .mapToObj(i -> where.apply(shape.points().point(i * stride)))
        .toList();
  }
}
