package org.plumbline.sim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;

/** Casts a ray for each pixel of a camera over a table, and passes the result through a sensor. */
public final class Renderer {
  public static final int CONCRETE = 0x80807C;
  public static final int PLYWOOD = 0xD2AC76;

  private static final double SIDE_SHADE = 0.72;

  private final Intrinsics camera;
  private final Pose wallFromCamera;
  private final @Nullable SensorNoise sensor;

  /**
   * For each pixel: how far its ray moves in x and in y, and the depth grows, as it falls a metre.
   */
  private final float[] slopesX;

  private final float[] slopesY;
  private final float[] depthsPerFall;
  private final float[] tableDepth;
  private final byte[] tableColour;
  private final float[] depth;
  private final byte[] colour;
  private @Nullable List<Prop> drawn;

  /**
   * @param noiseAtOneM the deviation of a reading at one metre; it grows with the distance squared
   * @param holeShare about how much of each frame has no depth
   */
  public Renderer(
      Intrinsics camera,
      Pose wallFromCamera,
      int tableColour,
      double noiseAtOneM,
      double holeShare,
      SplittableRandom random) {
    this(
        camera,
        wallFromCamera,
        tableColour,
        new SensorNoise(camera, noiseAtOneM, holeShare, random));
  }

  /** With no sensor, the frames are exact. */
  Renderer(Intrinsics camera, Pose wallFromCamera, int tableColour, @Nullable SensorNoise sensor) {
    this.camera = camera;
    this.wallFromCamera = wallFromCamera;
    this.sensor = sensor;
    slopesX = new float[camera.pixels()];
    slopesY = new float[camera.pixels()];
    depthsPerFall = new float[camera.pixels()];
    tableDepth = new float[camera.pixels()];
    this.tableColour = new byte[3 * camera.pixels()];
    depth = new float[camera.pixels()];
    colour = new byte[3 * camera.pixels()];
    Vector right = wallFromCamera.rotate(new Vector(1 / camera.fx(), 0, 0));
    for (int row = 0, pixel = 0; row < camera.height(); row++) {
      Vector first = wallFromCamera.rotate(camera.pointAt(0, row, 1));
      for (int column = 0; column < camera.width(); column++, pixel++) {
        double fall = -first.z() - column * right.z();
        // A ray that hardly falls meets the table beyond any sensor's range.
        if (fall > 0.05) {
          slopesX[pixel] = (float) ((first.x() + column * right.x()) / fall);
          slopesY[pixel] = (float) ((first.y() + column * right.y()) / fall);
          depthsPerFall[pixel] = (float) (1 / fall);
          tableDepth[pixel] = (float) (wallFromCamera.positionM().z() / fall);
          paint(this.tableColour, pixel, tableColour, 1);
        }
      }
    }
  }

  /** With a field of view of 90° across. */
  public static Intrinsics wideAngle(int width, int height) {
    return new Intrinsics(
        width, height, width / 2.0, width / 2.0, (width - 1) / 2.0, (height - 1) / 2.0);
  }

  /** Looks straight down from over the wall's middle, high enough to see a person at its edge. */
  public static Pose overhead(Wall wall, Intrinsics camera) {
    Point size = wall.sizeM();
    double heightM =
        Math.max(
            (size.x() + 1.1) * camera.fx() / camera.width(),
            (size.y() + 1.1) * camera.fy() / camera.height());
    return Pose.about(new Vector(1, 0, 0), Math.PI)
        .movedTo(new Vector(size.x() / 2, size.y() / 2, Math.max(2.6, heightM)));
  }

  /** A frame with fresh noise, which states the camera's true pose. */
  public RgbdFrame photograph(List<Prop> props) {
    if (!props.equals(drawn)) {
      System.arraycopy(tableDepth, 0, depth, 0, depth.length);
      System.arraycopy(tableColour, 0, colour, 0, colour.length);
      props.forEach(this::draw);
      drawn = List.copyOf(props);
    }
    return sensor == null
        ? new RgbdFrame(colour.clone(), new DepthImage(camera, depth.clone()), wallFromCamera)
        : new RgbdFrame(
            sensor.colour(colour), new DepthImage(camera, sensor.depth(depth)), wallFromCamera);
  }

  private void draw(Prop prop) {
    Prism solid = prop.solid();
    Vector eye = wallFromCamera.positionM();
    Pose cameraFromWall = wallFromCamera.inverse();
    Outline bounds =
        new Outline(
            solid.outline().corners().stream()
                .flatMap(
                    at ->
                        Stream.of(
                            new Vector(at.x(), at.y(), solid.baseM()),
                            new Vector(at.x(), at.y(), solid.topM())))
                .map(cameraFromWall::apply)
                .map(seen -> new Vector(seen.x(), seen.y(), Math.max(seen.z(), 0.01)))
                .map(seen -> new Point(camera.columnOf(seen), camera.rowOf(seen)))
                .toList());
    int left = (int) Math.max(0, bounds.min().x());
    int right = (int) Math.min(camera.width() - 1, bounds.max().x() + 1);
    int bottom = (int) Math.min(camera.height() - 1, bounds.max().y() + 1);
    for (int row = (int) Math.max(0, bounds.min().y()); row <= bottom; row++) {
      for (int pixel = row * camera.width() + left;
          pixel <= row * camera.width() + right;
          pixel++) {
        double height = solid.heightHitBy(eye, slopesX[pixel], slopesY[pixel]);
        float reading = (float) ((eye.z() - height) * depthsPerFall[pixel]);
        // The table is a backdrop, and hides nothing that is sunk into it.
        if (reading > 0
            && (reading < depth[pixel]
                || (depth[pixel] == tableDepth[pixel]
                    && Float.isFinite(reading)
                    && solid.baseM() < 0))) {
          depth[pixel] = reading;
          paint(colour, pixel, prop.colour(), height == solid.topM() ? 1 : SIDE_SHADE);
        }
      }
    }
  }

  private static void paint(byte[] image, int pixel, int colour, double shade) {
    for (int channel = 0; channel < 3; channel++) {
      image[3 * pixel + channel] = (byte) (shade * (colour >> (16 - 8 * channel) & 0xFF));
    }
  }
}
