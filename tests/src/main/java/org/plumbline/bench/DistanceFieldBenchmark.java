package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.DistanceField;

/** The exact distance field of 1 m³ at 1 cm, beside SciPy's on the same voxels. */
final class DistanceFieldBenchmark implements Benchmark {
  private static final int MAPS = 15;
  private static final int REPEATS = 3;

  @Override
  public String name() {
    return "distance-field";
  }

  @Override
  public void run(Figures figures) throws IOException, InterruptedException {
    ArmShape arm = Clutter.exampleArm(Launcher.HOME.resolve("examples"));
    Samples milliseconds = new Samples();
    ByteArrayOutputStream voxels = new ByteArrayOutputStream();
    double[] sumsM = new double[MAPS];
    for (int map = 0; map < MAPS; map++) {
      boolean[] occupied = Clutter.of(arm, map).occupancy();
      for (boolean voxel : occupied) {
        voxels.write(voxel ? 1 : 0);
      }
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        DistanceField field = milliseconds.time(() -> DistanceField.of(Clutter.GRID, occupied));
        sumsM[map] = IntStream.range(0, occupied.length).mapToDouble(field::distanceM).sum();
      }
    }
    figures.atMost("distance field, median", milliseconds.median(), 30, "ms");
    Optional<JsonNode> scipy = Peer.run("scipy.ndimage", "scipy_edt.py", voxels.toByteArray());
    if (scipy.isEmpty()) {
      figures.note("SciPy was skipped. Install it with: apt-get install python3-scipy");
      return;
    }
    double theirs = scipy.get().path("median_ms").asDouble();
    figures.add("SciPy, median", theirs, "ms");
    figures.atLeast("speed against SciPy", theirs / milliseconds.median(), 3, "times");
    long differing =
        IntStream.range(0, MAPS)
            .filter(
                map ->
                    Math.abs(scipy.get().path("sums_m").path(map).asDouble() - sumsM[map]) > 1e-6)
            .count();
    figures.atMost("maps whose summed distances differ from SciPy's", (double) differing, 0, "");
  }
}
