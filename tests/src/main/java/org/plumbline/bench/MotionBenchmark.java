package org.plumbline.bench;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.Trajectory;

/** From a depth frame to a timed trajectory in seeded clutter, with every path checked apart. */
final class MotionBenchmark implements Benchmark {
  private static final int SCENES = Integer.getInteger("scenes", 1000);
  private static final int FIRST_SEED = Integer.getInteger("first-seed", 1);

  @Override
  public String name() {
    return "motion";
  }

  @Override
  public void run(Figures figures) {
    ArmShape arm = Clutter.exampleArm(Launcher.HOME.resolve("examples"));
    Samples milliseconds = new Samples();
    Samples gapsMm = new Samples();
    Map<String, Integer> counts = new HashMap<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SCENES; seed++) {
      Clutter scene = Clutter.of(arm, seed);
      Optional<Trajectory> trajectory =
          milliseconds.time(
              () -> {
                if (scene.plan() instanceof Motion.Found found) {
                  counts.merge(
                      found.byToolPoint() ? "by tool point" : "in joint space", 1, Integer::sum);
                  return Optional.of(Trajectory.timed(found.path(), scene.topSpeeds()));
                }
                return Optional.empty();
              });
      if (trajectory.isPresent()) {
        double gapM = DenseCheck.leastGapM(scene, trajectory.get());
        gapsMm.add(gapM * 1000);
        counts.merge(gapM > 0 ? "clear" : "hit", 1, Integer::sum);
      }
      counts.merge(scene.needsPlanning() ? "blocked" : "open", 1, Integer::sum);
    }
    ToDoubleFunction<String> percent = kind -> 100.0 * counts.getOrDefault(kind, 0) / SCENES;
    figures.add("scenes", SCENES, "");
    figures.add("where a straight joint move collides", percent.applyAsDouble("blocked"), "%");
    figures.atLeast(
        "a path was found", percent.applyAsDouble("clear") + percent.applyAsDouble("hit"), 98, "%");
    figures.add("  by A*, slerp and IK alone", percent.applyAsDouble("by tool point"), "%");
    figures.atMost("paths that collide in the dense check", counts.getOrDefault("hit", 0), 0, "");
    figures.add("least true gap on any path", gapsMm.quantile(0), "mm");
    figures.atMost("depth frame to timed trajectory, median", milliseconds.median(), 150, "ms");
    figures.add("depth frame to timed trajectory, p95", milliseconds.quantile(0.95), "ms");
  }
}
