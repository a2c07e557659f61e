package org.plumbline.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Another process on this test's class path, for what must be killed or locked out. */
final class ChildJvm implements AutoCloseable {
  final Process process;

  ChildJvm(String mainClass, Object... arguments) throws IOException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-Dplumbline.cache=" + System.getProperty("plumbline.cache", "target/rule-cache"),
            "-cp",
            System.getProperty("java.class.path"),
            mainClass);
    process =
        new ProcessBuilder(Stream.concat(java, Stream.of(arguments)).map(String::valueOf).toList())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /** Polls until the condition holds. One that throws does not hold yet. */
  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    RuntimeException last = null;
    for (int tries = 0; tries < 1200; tries++) {
      try {
        if (condition.getAsBoolean()) {
          return;
        }
      } catch (RuntimeException e) {
        last = e;
      }
      Thread.sleep(100);
    }
    throw new AssertionError("gave up waiting for " + what, last);
  }

  /** As kill -9 does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
