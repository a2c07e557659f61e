package org.plumbline.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Repeated measurements of one quantity. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  /** Runs the task, and adds the milliseconds that it took. */
  <T> T time(Supplier<T> task) {
    long start = System.nanoTime();
    T result = task.get();
    add((System.nanoTime() - start) / 1e6);
    return result;
  }

  double mean() {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }

  double median() {
    return quantile(0.5);
  }

  /** By nearest rank. */
  double quantile(double share) {
    return values.stream()
        .sorted()
        .toList()
        .get(Math.max(0, (int) Math.ceil(share * values.size()) - 1));
  }
}
