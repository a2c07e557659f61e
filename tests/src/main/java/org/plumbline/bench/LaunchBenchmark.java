package org.plumbline.bench;

/** The example, from launch to finish. */
final class LaunchBenchmark implements Benchmark {
  @Override
  public String name() {
    return "example";
  }

  @Override
  public void run(Figures figures) throws Exception {
    figures.atMost(
        "Launch to finish, 256 MB heap, median of 5",
        Launcher.medianSeconds(5, Launcher.command("-Xmx256m", "run", Launcher.EXAMPLE)),
        5,
        "s");
  }
}
