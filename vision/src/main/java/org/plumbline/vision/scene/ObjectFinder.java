package org.plumbline.vision.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opencv.core.Rect;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.sight.Form;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Region;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.ShapeLibrary;
import org.plumbline.vision.shape.Surface;

/**
 * Lifts regions of a frame into things with a place and a size (VLM-DEWM's A.2 to A.4).
 *
 * @param nearM nearer things keep their points
 * @param farM further things keep only a picture; between the two, they keep voxels
 */
public record ObjectFinder(double nearM, double farM, ShapeLibrary shapes) {
  public static final double USUAL_NEAR_M = 0.8;
  public static final double USUAL_FAR_M = 2;

  /**
   * The things in one frame.
   *
   * @param cellFromCamera the frame's pose, or where it has none, one that is laid on the table, or
   *     else on the camera
   * @param withoutDepth the regions that could not be placed
   */
  public record Found(Pose cellFromCamera, List<SeenObject> objects, List<Region> withoutDepth) {
    public Found with(List<SeenObject> objects) {
      return new Found(cellFromCamera, objects, withoutDepth);
    }
  }

  private static final Pose LOOKING_DOWN = Pose.about(new Vector(1, 0, 0), Math.PI);
  private static final int FEWEST_READINGS = 10;
  private static final double VOXEL_M = 0.02;
  private static final double THINNEST_M = 0.005;
  private static final double STRAY_SHARE = 0.01;

  /** A foot that is this near the table is taken to stand on it. */
  private static final double STANDING_GAP_M = 0.03;

  /** With the shot's own regions, or else with what stands on the table. */
  public Found find(Shot shot) {
    RgbdFrame frame = shot.frame();
    Optional<SupportPlane> table = SupportPlane.in(frame).filter(plane -> carries(plane, shot));
    if (table.isEmpty() && shot.regions() == null) {
      throw BadInput.in(
          shot.name(),
          "no table shows in the frame, so nothing can be told from it. Give masks or boxes.");
    }
    Pose cellFromCamera =
        frame
            .cellFromCamera()
            .or(() -> table.map(SupportPlane::tableFromCamera))
            .orElse(LOOKING_DOWN);
    List<Region> regions =
        shot.regions() != null ? shot.regions() : TableClusters.of(frame, table.orElseThrow());
    List<SeenObject> objects = new ArrayList<>();
    List<Region> withoutDepth = new ArrayList<>();
    Pixels image = new Pixels(frame);
    for (Region region : regions) {
      int[] own = ownPixels(region, image, table);
      if (own.length < FEWEST_READINGS) {
        withoutDepth.add(region);
        continue;
      }
      List<Vector> seen = IntStream.of(own).mapToObj(image::point).toList();
      List<Vector> points = seen.stream().map(cellFromCamera::apply).toList();
      Box box = Bounds.upright(points, STRAY_SHARE);
      double gapM =
          table
              .map(
                  plane ->
                      plane.heightOf(cellFromCamera.inverse().apply(box.centerM()))
                          - box.sizeM().z() / 2)
              .orElse(0.0);
      // Seen from above, a thing shows only its top, so its sides are taken to run down.
      boolean stands = shot.regions() == null || gapM < STANDING_GAP_M;
      objects.add(
          describe(
              region,
              own,
              points,
              lowered(box, stands ? Math.max(0, gapM) : 0),
              frame,
              cellFromCamera));
    }
    return new Found(cellFromCamera, objects, withoutDepth);
  }

  /** A plane that cuts through a heap of masked things is not what they stand on. */
  private static boolean carries(SupportPlane plane, Shot shot) {
    Pixels image = new Pixels(shot.frame());
    return Objects.requireNonNullElse(shot.regions(), List.<Region>of()).stream()
            .filter(region -> !region.isBox())
            .flatMapToInt(region -> IntStream.of(region.pixels()))
            .filter(image::hasDepth)
            .map(
                pixel -> plane.heightOf(image.point(pixel)) < -2 * SupportPlane.THICKNESS_M ? 1 : 0)
            .average()
            .orElse(0)
        < 0.1;
  }

  /** Leaves out the background that a box takes in, and the stray readings at a mask's rim. */
  private static int[] ownPixels(Region region, Pixels image, Optional<SupportPlane> table) {
    int[] read = IntStream.of(region.pixels()).filter(image::hasDepth).toArray();
    if (region.isBox()) {
      IntStream raised =
          IntStream.of(read)
              .filter(pixel -> table.filter(plane -> isUnder(image.point(pixel), plane)).isEmpty());
      return image.surfaces(raised).stream().findFirst().orElse(read);
    }
    if (read.length == 0) {
      return read;
    }
    float[] depth = image.frame().depth().metres();
    double[] sorted = IntStream.of(read).mapToDouble(pixel -> depth[pixel]).sorted().toArray();
    double near = sorted[sorted.length / 4];
    double far = sorted[sorted.length * 3 / 4];
    double fence = Math.max(0.03, 2 * (far - near));
    return IntStream.of(read)
        .filter(pixel -> depth[pixel] >= near - fence && depth[pixel] <= far + fence)
        .toArray();
  }

  private static boolean isUnder(Vector point, SupportPlane table) {
    return table.heightOf(point) <= SupportPlane.thicknessAt(point);
  }

  private static Box lowered(Box box, double byM) {
    Vector size = box.sizeM();
    return new Box(
        box.centerM().minus(new Vector(0, 0, byM / 2)),
        new Vector(
            Math.max(THINNEST_M, size.x()),
            Math.max(THINNEST_M, size.y()),
            Math.max(THINNEST_M, size.z() + byM)),
        box.yawDeg());
  }

  private SeenObject describe(
      Region region,
      int[] own,
      List<Vector> points,
      Box box,
      RgbdFrame frame,
      Pose cellFromCamera) {
    double distanceM = cellFromCamera.positionM().distanceTo(box.centerM());
    Form form = distanceM < nearM ? Form.POINTS : distanceM < farM ? Form.VOXELS : Form.BILLBOARD;
    Optional<Surface> shape = shapes.find(region.label()).filter(known -> form != Form.BILLBOARD);
    ShapeFit fit =
        shape
            .flatMap(
                known ->
                    ShapeFit.of(
                        region.label(),
                        shapes,
                        box,
                        PointCloud.of(points),
                        frame.depth(),
                        cellFromCamera))
            .orElse(null);
    Entity looks =
        new Entity(
            "",
            region.label(),
            false,
            ColourName.of(frame.rgb(), own).map(name -> "color=" + name).stream().toList(),
            null,
            null,
            null,
            null,
            fit == null ? null : region.label());
    // The tracker's own figure for a sighting's error is for things within reach.
    double sigmaM = 0.005 * distanceM * distanceM;
    Box whole = fit == null ? box : fit.boxOf(shape.orElseThrow());
    Detection detection =
        new Detection(
            looks,
            whole,
            region.confidence(),
            form == Form.BILLBOARD ? Covariance.of(new Vector(sigmaM, sigmaM, sigmaM)) : null,
            List.of(),
            List.of(),
            fit == null
                ? null
                : Attitude.of("", fit.icp().cloudFromShape().pose(), whole.yawDeg())
                    .shapeTurnDeg());
    Blob geometry =
        switch (form) {
          case POINTS -> new Blob("ply", Ply.of(PointCloud.of(points)));
          case VOXELS ->
              new Blob(
                  "ply",
                  Ply.of(
                      PointCloud.of(
                          points.stream().map(ObjectFinder::voxelOf).distinct().toList())));
          case BILLBOARD -> new Blob("png", crop(frame, own));
        };
    return new SeenObject(region, detection, form, distanceM, geometry, fit);
  }

  private static Vector voxelOf(Vector point) {
    Vector scaled = point.times(1 / VOXEL_M);
    return new Vector(
            Math.floor(scaled.x()) + 0.5,
            Math.floor(scaled.y()) + 0.5,
            Math.floor(scaled.z()) + 0.5)
        .times(VOXEL_M);
  }

  private static byte[] crop(RgbdFrame frame, int[] pixels) {
    int width = frame.intrinsics().width();
    java.util.IntSummaryStatistics columns =
        IntStream.of(pixels).map(pixel -> pixel % width).summaryStatistics();
    java.util.IntSummaryStatistics rows =
        IntStream.of(pixels).map(pixel -> pixel / width).summaryStatistics();
    Rect around =
        new Rect(
            columns.getMin(),
            rows.getMin(),
            columns.getMax() - columns.getMin() + 1,
            rows.getMax() - rows.getMin() + 1);
    try (Images images = new Images()) {
      return images.png(
          images.keep(images.of(frame.rgb(), width, frame.intrinsics().height()).submat(around)));
    }
  }
}
