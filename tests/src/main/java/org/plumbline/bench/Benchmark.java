package org.plumbline.bench;

/** One named set of measurements. */
interface Benchmark {
  String name();

  void run(Figures figures) throws Exception;
}
