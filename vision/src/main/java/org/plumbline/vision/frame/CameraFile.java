package org.plumbline.vision.frame;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opencv.core.Mat;
import org.plumbline.input.BadInput;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.vision.image.Images;

/** What is known of a camera: its lenses, the unit of its depth, and where it stands. */
public final class CameraFile {
  /** ROS's convention for 16-bit depth images. */
  private static final double MILLIMETRE = 0.001;

  /** A depth camera's usual reading is never this near or this far. */
  private static final double NEAREST_M = 0.07;

  private static final double FARTHEST_M = 8;

  /** A depth sensor that is not aligned to the colour image. */
  private record DepthSensor(Lens lens, Pose colourFromDepth) {}

  private final String name;
  private final Lens lens;
  private final @Nullable DepthSensor depthSensor;
  private final double depthUnitM;
  private final @Nullable Pose cellFromCamera;

  private CameraFile(
      String name,
      Lens lens,
      @Nullable DepthSensor depthSensor,
      double depthUnitM,
      @Nullable Pose cellFromCamera) {
    this.name = name;
    this.lens = lens;
    this.depthSensor = depthSensor;
    this.depthUnitM = depthUnitM;
    this.cellFromCamera = cellFromCamera;
  }

  public static CameraFile read(Blob file) {
    return of(Document.parse(file));
  }

  /** A file that serves several frames may give each its own pose. */
  static CameraFile read(Path file, String frame) {
    Blob blob = Blob.read(file);
    return ShelfInfo.isOne(blob) ? of(ShelfInfo.forFrame(blob, frame)) : read(blob);
  }

  static CameraFile of(Document camera) {
    if (!camera.node().isObject()) {
      throw camera.refuse("must give fx, fy, cx and cy, or be a ROS camera_info");
    }
    double unitM =
        camera
            .get("depth_unit_m")
            .map(unit -> unit.between(1e-6, 1))
            .or(() -> camera.get("depth_scale").map(mm -> mm.between(1e-3, 1e3) * MILLIMETRE))
            .orElse(MILLIMETRE);
    return new CameraFile(
        camera.file(),
        Lens.read(camera),
        camera
            .get("depth_camera")
            .map(depth -> new DepthSensor(Lens.read(depth), depth.get("color_from_depth").pose()))
            .orElse(null),
        unitM,
        camera.get("wall_from_camera", "cell_from_camera").map(Document::pose).orElse(null));
  }

  public CameraFile withDepthUnit(double unitM) {
    return new CameraFile(name, lens, depthSensor, unitM, cellFromCamera);
  }

  public String name() {
    return name;
  }

  Lens lens() {
    return lens;
  }

  /** Decodes a pair of images, takes out the distortion, and aligns the depth to the colour. */
  public RgbdFrame develop(Blob colourFile, Blob depthFile) {
    try (Images images = new Images()) {
      Mat colour = ImageFile.colour(colourFile, images);
      Mat depth = ImageFile.depth(depthFile, depthUnitM, images);
      if (depthSensor == null && !colour.size().equals(depth.size())) {
        throw depthFile.refuse(
            String.format(
                Locale.ROOT,
                "the depth is %d×%d, but the colour is %d×%d. Align the depth to the colour, or"
                    + " describe its sensor under 'depth_camera' in %s.",
                depth.cols(),
                depth.rows(),
                colour.cols(),
                colour.rows(),
                name));
      }
      Intrinsics pinhole = lens.pinhole(colour, colourFile, name);
      Lens depthLens = depthSensor == null ? lens : depthSensor.lens();
      DepthImage metres =
          new DepthImage(
              depthLens.pinhole(depth, depthFile, name),
              Images.floats(depthLens.straighten(depth, false, images)));
      requirePlausible(metres, depthFile);
      if (!DepthAlignment.seeAlike(pinhole, metres.intrinsics())) {
        throw BadInput.in(
            name, "'depth_camera' sees over ten times as wide as the colour. Check fx and fy.");
      }
      return new RgbdFrame(
          Images.bytes(lens.straighten(colour, true, images)),
          depthSensor == null
              ? metres
              : DepthAlignment.into(pinhole, metres, depthSensor.colourFromDepth()),
          cellFromCamera);
    }
  }

  private void requirePlausible(DepthImage depth, Blob file) {
    float[] metres = depth.metres();
    double[] readings =
        IntStream.iterate(0, i -> i < metres.length, i -> i + 1 + metres.length / 5003)
            .mapToDouble(i -> metres[i])
            .filter(reading -> reading > 0)
            .sorted()
            .toArray();
    if (readings.length == 0) {
      throw file.refuse("the depth image has no readings. Check the sensor and its range.");
    }
    double median = readings[readings.length / 2];
    if (median < NEAREST_M || median > FARTHEST_M) {
      throw file.refuse(
          String.format(
              Locale.ROOT,
              "at %s m a step, the usual depth is %.3f m, so the unit is wrong. Set depth_unit_m in"
                  + " %s: 0.001 for millimetres, 0.0001 for tenths of one.",
              YamlValue.plain(depthUnitM),
              median,
              name));
    }
  }
}
