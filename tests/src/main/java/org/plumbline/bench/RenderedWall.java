package org.plumbline.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Solids;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.rules.Rules;
import org.plumbline.sim.Prop;
import org.plumbline.sim.Renderer;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.shape.Bounds;

/**
 * A frame of a part-built wall, drawn at random, with the truth about it.
 *
 * @param inView the members with at least half of their length in plain view
 */
public record RenderedWall(Wall wall, Shot shot, Set<String> installed, Set<String> inView) {
  private static final double[] STOCK_DEPTHS_M = {0.089, 0.14, 0.184};

  /** The example's gable wall or a random one, in one of three stock depths. */
  public static Wall wall(long seed) {
    DesignOptions usual = DesignOptions.DEFAULT;
    DesignOptions options =
        new DesignOptions(
            STOCK_DEPTHS_M[(int) (seed % 3)],
            usual.densityKgM3(),
            Map.of(),
            null,
            List.of(),
            null,
            Map.of());
    try (Scratch scratch = new Scratch()) {
      Path file =
          seed % 4 == 0
              ? Launcher.EXAMPLE.resolve("wall.dxf")
              : Files.writeString(
                  scratch.folder.resolve("wall.dxf"),
                  Walls.drawing(seed, 14 + (int) (seed % 3) * 3));
      return DesignFile.read(file, options, Rules::builtIn).walls().get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Any members may be in it, among clutter and people, under a camera that leans up to 25°. */
  public static RenderedWall of(Wall wall, Intrinsics camera, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Vector middle = new Vector(wall.sizeM().x() / 2, wall.sizeM().y() / 2, 0);
    Vector lean = new Vector(random.nextGaussian(), random.nextGaussian(), 0);
    Pose pose =
        Pose.about(lean, Math.toRadians(random.nextDouble(25)))
            .compose(
                Pose.about(
                    new Vector(0, 0, 1),
                    Math.toRadians(180 * random.nextInt(2) + random.nextDouble(-15, 15))))
            .movedTo(middle)
            .compose(Pose.at(middle.times(-1)))
            .compose(Renderer.overhead(wall, camera));
    List<Prism> solids = Solids.of(wall);
    List<Prop> others = obstacles(wall, solids.get(0).topM(), random);
    List<Prop> props = new ArrayList<>(others);
    Set<String> installed = new HashSet<>();
    Set<String> inView = new HashSet<>();
    double builtShare = random.nextDouble(0.1, 0.95);
    for (int i = 0; i < solids.size(); i++) {
      Member member = wall.members().get(i);
      if (random.nextDouble() < builtShare) {
        installed.add(member.id());
        props.add(new Prop(solids.get(i), Prop.TIMBER));
      }
      if (viewOf(member, others, camera, pose) >= 0.5) {
        inView.add(member.id());
      }
    }
    int table = random.nextBoolean() ? Renderer.CONCRETE : Renderer.PLYWOOD;
    Renderer renderer =
        new Renderer(
            camera, pose, table, random.nextDouble(0.0008, 0.002), random.nextDouble(0.08), random);
    Pose error =
        Pose.about(Vector.gaussian(random), Math.toRadians(0.15))
            .movedTo(Vector.gaussian(random).times(0.004));
    RgbdFrame frame = renderer.photograph(props).seenFrom(pose.compose(error));
    return new RenderedWall(
        wall, new Shot("seed " + seed, "the renderer", frame, null), installed, inView);
  }

  /** Writes a frame's three files, as a camera would. */
  public static void write(RgbdFrame frame, Path folder, String name) throws IOException {
    Intrinsics camera = frame.intrinsics();
    ObjectNode json =
        Client.JSON
            .createObjectNode()
            .put("fx", camera.fx())
            .put("fy", camera.fy())
            .put("cx", camera.cx())
            .put("cy", camera.cy())
            .put("depth_unit_m", 0.001);
    frame
        .cellFromCamera()
        .ifPresent(pose -> json.set("wall_from_camera", Client.JSON.valueToTree(pose.rows())));
    Files.createDirectories(folder);
    Files.writeString(folder.resolve(name + ".camera.json"), json.toPrettyString());
    try (Images images = new Images()) {
      org.opencv.core.Mat depth =
          images.of(frame.depth().metres(), camera.width(), camera.height());
      depth.convertTo(depth, org.opencv.core.CvType.CV_16U, 1000);
      Files.write(folder.resolve(name + ".depth.png"), images.png(depth));
      Files.write(
          folder.resolve(name + ".color.png"),
          images.png(images.of(frame.rgb(), camera.width(), camera.height())));
    }
  }

  private static List<Prop> obstacles(Wall wall, double topM, SplittableRandom random) {
    Supplier<Point> anywhere =
        () -> new Point(random.nextDouble(wall.sizeM().x()), random.nextDouble(wall.sizeM().y()));
    List<Prop> props = new ArrayList<>();
    Stream.generate(() -> Prop.clutter(wall.sizeM(), random))
        .limit(random.nextInt(12))
        .forEach(props::add);
    if (random.nextBoolean()) {
      props.add(
          Prop.board(anywhere.get(), random.nextDouble(1, 2.4), random.nextDouble(180), topM));
    }
    Stream.generate(anywhere).limit(random.nextInt(3)).map(Prop::person).forEach(props::addAll);
    return props;
  }

  /** The share of its centre line that is in the image, with nothing high over it or in it. */
  private static double viewOf(
      Member member, List<Prop> others, Intrinsics camera, Pose wallFromCamera) {
    Vector eye = wallFromCamera.positionM();
    Box line = Bounds.of(member);
    int samples = 40;
    int clear = 0;
    for (int i = 0; i < samples; i++) {
      Vector at = line.point(((i + 0.5) / samples - 0.5) * member.lengthM(), 0, member.depthM());
      Vector seen = wallFromCamera.inverse().apply(at);
      Vector slope = at.minus(eye).times(1 / (eye.z() - at.z()));
      boolean isClear =
          camera.contains(
                  (int) Math.round(camera.columnOf(seen)), (int) Math.round(camera.rowOf(seen)))
              && others.stream()
                  .allMatch(
                      prop -> prop.solid().heightHitBy(eye, slope.x(), slope.y()) < at.z() / 2);
      clear += isClear ? 1 : 0;
    }
    return (double) clear / samples;
  }
}
