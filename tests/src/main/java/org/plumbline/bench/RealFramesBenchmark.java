package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Document;
import org.plumbline.vision.frame.FrameFolder;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.scene.ShapeFit;
import org.plumbline.vision.shape.ShapeLibrary;
import org.plumbline.vision.shape.Surface;

/** The commands on public recordings, which are not part of the repository. */
final class RealFramesBenchmark implements Benchmark {
  private static final int STARTS = 20;
  private static final String YCB_CAMERA =
      "{\"fx\": 1066.778, \"fy\": 1067.487, \"cx\": 312.9869, \"cy\": 241.3109, \"depth_unit_m\": 0.0001}";

  @Override
  public String name() {
    return "real-frames";
  }

  @Override
  public void run(Figures figures) throws Exception {
    Path data = PublicData.resolve("rgbd");
    if (!Files.isDirectory(data)) {
      figures.note(
          "Skipped: there are no recordings in "
              + data
              + ". See docs/performance.md for their sources.");
      return;
    }
    JsonNode map = Invocation.json("map", "--frames", data.resolve("apc-shelf")).get(0);
    figures.atLeast("shelf: views fused", map.path("frames").asInt(), 15, "");
    figures.add("shelf: occupied", map.path("occupied").asInt(), "voxels");
    figures.add(
        "shelf: a view's readings on the other views' map",
        percentExplained(data.resolve("apc-shelf")),
        "%");
    JsonNode bin = Invocation.json("scan", "--frames", data.resolve("arc2017-bin")).get(0);
    figures.atLeast(
        "bin: active entities from 8 masks",
        Collections.frequency(bin.path("entities").findValuesAsText("state"), "active"),
        8,
        "");
    try (Scratch scratch = new Scratch()) {
      Path camera = Files.writeString(scratch.folder.resolve("camera.json"), YCB_CAMERA);
      for (JsonNode frame :
          Invocation.json("scan", "--frames", data.resolve("ycb-posecnn"), "--camera", camera)) {
        figures.add(
            "table " + frame.path("frame").asText() + ": objects with no masks",
            frame.path("objects").size(),
            "");
      }
    }
    Samples errors = catErrorsMm(data.resolve("linemod-cat"));
    figures.add("cat: error from 2 cm and 10° off, median of " + STARTS, errors.median(), "mm");
    figures.atMost("cat: the worst of them", errors.quantile(1), 5, "mm");
  }

  /** Each view is held out in turn. A reading counts if it is within a voxel of an occupied one. */
  private static double percentExplained(Path folder) {
    List<Shot> shots =
        new FrameFolder(folder, null).frames().stream().map(frame -> frame.read(null)).toList();
    Samples percent = new Samples();
    for (Shot heldOut : shots) {
      VoxelMap map = new VoxelMap(0.02);
      shots.stream()
          .filter(shot -> !shot.name().equals(heldOut.name()))
          .forEach(shot -> map.insert(shot.frame().depth(), shot.cellFromCamera(), List.of()));
      DepthImage depth = heldOut.frame().depth();
      for (int pixel = 0; pixel < depth.metres().length; pixel += 101) {
        int row = pixel / depth.intrinsics().width();
        if (depth.metres()[pixel] > 0) {
          Vector seen =
              depth
                  .intrinsics()
                  .pointAt(pixel % depth.intrinsics().width(), row, depth.metres()[pixel]);
          boolean isOnMap =
              DoubleStream.of(-1, 0, 1)
                  .mapToObj(voxels -> seen.times(1 + voxels * map.voxelM() / seen.length()))
                  .anyMatch(
                      point ->
                          map.at(heldOut.cellFromCamera().apply(point)) == VoxelMap.State.OCCUPIED);
          percent.add(isOnMap ? 100 : 0);
        }
      }
    }
    return percent.mean();
  }

  private static Samples catErrorsMm(Path folder) {
    Path known = folder.resolve("gt.json");
    Document annotation = Document.parse(Blob.read(known));
    double[] turn = annotation.get("cam_R_m2c").numbers(9);
    double[] shiftMm = annotation.get("cam_t_m2c").numbers(3);
    Pose truth =
        Pose.fromRows(
            IntStream.range(0, 3)
                .mapToObj(
                    row ->
                        new double[] {
                          turn[3 * row], turn[3 * row + 1], turn[3 * row + 2], shiftMm[row] / 1000
                        })
                .toArray(double[][]::new));
    RgbdFrame frame = new FrameFolder(folder, known).frames().get(0).read(null).frame();
    Surface cat = ShapeLibrary.surfaceOf(folder.resolve("cat_mm.ply"), warning -> {});
    SplittableRandom random = new SplittableRandom(2);
    Samples errors = new Samples();
    for (int start = 0; start < STARTS; start++) {
      Pose rough =
          truth
              .compose(Pose.about(IcpBenchmark.direction(random), Math.toRadians(10)))
              .movedTo(truth.positionM().plus(IcpBenchmark.direction(random).times(0.02)));
      errors.add(
          IcpBenchmark.errorMm(
              ShapeFit.near(rough, cat, frame, true).icp().cloudFromShape(), truth, cat.points()));
    }
    return errors;
  }
}
