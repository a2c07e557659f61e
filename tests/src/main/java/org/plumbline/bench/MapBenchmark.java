package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.sim.Prop;
import org.plumbline.sim.Renderer;
import org.plumbline.vision.map.VoxelMap;

/** Puts a rendered 640×480 frame of a cluttered table into a 2 cm map, beside OctoMap. */
final class MapBenchmark implements Benchmark {
  private static final double VOXEL_M = 0.02;
  private static final int RUNS = 15;

  @Override
  public String name() {
    return "map";
  }

  @Override
  public void run(Figures figures) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    Pose pose =
        Pose.about(new Vector(1, 0, 0), Math.toRadians(215))
            .movedTo(new Vector(1.003, -0.004, 1.105));
    List<Prop> props =
        Stream.generate(() -> Prop.clutter(new Point(2, 2), random)).limit(25).toList();
    DepthImage depth =
        new Renderer(
                new Intrinsics(640, 480, 525, 525, 319.5, 239.5),
                pose,
                Renderer.CONCRETE,
                0.0015,
                0.02,
                random)
            .photograph(props)
            .depth();
    VoxelMap map = new VoxelMap(VOXEL_M);
    Samples ms = new Samples();
    for (int run = 0; run < RUNS; run++) {
      ms.time(
          () -> {
            map.insert(depth, pose, List.of());
            return map;
          });
    }
    figures.add("Plumbline, from the depth image", ms.median(), "ms");
    figures.add("Plumbline: occupied", map.occupied().size(), "voxels");
    Optional<String[]> peer = octomap(depth, pose);
    if (peer.isEmpty()) {
      figures.note("OctoMap was skipped. Install it with: apt-get install g++ liboctomap-dev");
      return;
    }
    double peerMs = Double.parseDouble(peer.get()[0]);
    figures.add("OctoMap, from the points", peerMs, "ms");
    figures.add("OctoMap: occupied", Double.parseDouble(peer.get()[1]), "voxels");
    figures.atLeast("speed against OctoMap", peerMs / ms.median(), 3, "times");
  }

  private static Optional<String[]> octomap(DepthImage depth, Pose pose)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path source =
          Files.writeString(
              scratch.folder.resolve("insert.cpp"),
              TextFile.resource(MapBenchmark.class, "octomap_insert.cpp"));
      Path program = scratch.folder.resolve("insert");
      Path points = Files.write(scratch.folder.resolve("points"), points(depth, pose));
      return output("g++", "-O3", "-DNDEBUG", source, "-o", program, "-loctomap", "-loctomath")
              .isEmpty()
          ? Optional.empty()
          : output(program, points, VOXEL_M, RUNS).map(text -> text.split(" ", -1));
    }
  }

  private static byte[] points(DepthImage depth, Pose pose) {
    List<Vector> points = new ArrayList<>(List.of(pose.positionM()));
    for (int row = 0; row < depth.intrinsics().height(); row++) {
      for (int column = 0; column < depth.intrinsics().width(); column++) {
        if (depth.at(column, row) > 0) {
          points.add(pose.apply(depth.intrinsics().pointAt(column, row, depth.at(column, row))));
        }
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(12 * points.size()).order(ByteOrder.nativeOrder());
    bytes.asFloatBuffer().put(PointCloud.of(points).xyz());
    return bytes.array();
  }

  /** Nothing, if the program is missing or fails. */
  private static Optional<String> output(Object... command) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    }
  }
}
