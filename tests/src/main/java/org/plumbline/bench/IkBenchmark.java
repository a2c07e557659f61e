package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.DampedLeastSquares;
import org.plumbline.robot.kinematics.Urdf;

/** IK on random reachable poses from the middle of each joint's range, beside Orocos KDL. */
final class IkBenchmark implements Benchmark {
  private record Subject(Path urdf, String base, String tip) {}

  private static final int POSES = 10_000;
  private static final int PEER_POSES = 2000;

  @Override
  public String name() {
    return "ik";
  }

  @Override
  public void run(Figures figures) throws IOException, InterruptedException {
    List<Subject> subjects = new ArrayList<>();
    subjects.add(
        new Subject(Launcher.HOME.resolve("examples/08-two-arms/arm.urdf"), "base", "palm"));
    Path more = PublicData.resolve("urdf");
    if (Files.exists(more.resolve("chains.json"))) {
      for (Map.Entry<String, JsonNode> arm :
          new ObjectMapper().readTree(more.resolve("chains.json").toFile()).properties()) {
        subjects.add(
            new Subject(
                more.resolve(arm.getKey()),
                arm.getValue().get(0).asText(),
                arm.getValue().get(1).asText()));
      }
    }
    for (Subject subject : subjects) {
      measure(subject, figures);
    }
  }

  private static void measure(Subject subject, Figures figures)
      throws IOException, InterruptedException {
    Chain chain = Urdf.read(subject.urdf()).chain(subject.base(), subject.tip());
    SplittableRandom random = new SplittableRandom(1);
    List<Pose> poses =
        Stream.generate(() -> chain.tipAt(chain.sample(random))).limit(POSES).toList();
    DampedLeastSquares solver = new DampedLeastSquares(chain);
    double[] middle = chain.middle();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long began = clock.getCurrentThreadCpuTime();
    List<Optional<double[]>> answers =
        poses.stream().map(pose -> solver.solve(pose, middle)).toList();
    double milliseconds = (clock.getCurrentThreadCpuTime() - began) / 1e6 / POSES;
    long solved =
        IntStream.range(0, POSES)
            .filter(
                i ->
                    answers
                        .get(i)
                        .map(chain::tipAt)
                        .filter(tip -> isAt(tip, poses.get(i)))
                        .isPresent())
            .count();
    String name = subject.urdf().getFileName().toString();
    figures.atLeast(name + ", solved", 100.0 * solved / POSES, 99.8, "%");
    figures.atMost(name + ", mean", milliseconds, 0.2, "ms");
    Map<String, Object> question =
        Map.of(
            "urdf", subject.urdf().toString(),
            "base", subject.base(),
            "tip", subject.tip(),
            "poses", poses.stream().limit(PEER_POSES).map(Pose::rows).toList());
    Optional<JsonNode> kdl =
        Peer.run("PyKDL", "kdl_ik.py", new ObjectMapper().writeValueAsBytes(question));
    if (kdl.isEmpty()) {
      figures.note(
          "KDL was skipped for " + name + ". Install it with: apt-get install python3-pykdl");
      return;
    }
    figures.add(name + ", KDL solved", kdl.get().path("solved_percent").asDouble(), "%");
    figures.add(name + ", KDL mean", kdl.get().path("mean_ms").asDouble(), "ms");
    figures.atLeast(
        name + ", speed against KDL",
        kdl.get().path("mean_ms").asDouble() / milliseconds,
        5,
        "times");
  }

  private static boolean isAt(Pose tip, Pose wanted) {
    return tip.positionM().distanceTo(wanted.positionM()) <= 1e-5 && tip.angleRadTo(wanted) <= 1e-4;
  }
}
