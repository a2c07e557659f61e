package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.jena.sys.JenaSubsystemLifecycle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.kb.internal.site.KnowledgeFolder;

/** A start reads the site's knowledge on one thread while another loads the record's classes. */
class JenaStartTest {
  /** The first of Jena's parts to start, in the process of {@link #main}. */
  public static final class SlowPart implements JenaSubsystemLifecycle {
    static final CountDownLatch BEGUN = new CountDownLatch(1);
    static volatile boolean isDone;

    @Override
    public void start() {
      BEGUN.countDown();
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      isDone = true;
    }

    @Override
    public void stop() {}

    @Override
    public int level() {
      return 1;
    }
  }

  @TempDir Path folder;

  public static void main(String[] arguments) throws Exception {
    CompletableFuture<?> reading =
        CompletableFuture.runAsync(() -> new KnowledgeFolder(Path.of(arguments[0])).read());
    SlowPart.BEGUN.await();
    KnowledgeBase.preload();
    assertThat(SlowPart.isDone).isTrue();
    reading.get();
  }

  @Test
  void aThreadWaitsWhileAnotherIsStartingIt() throws Exception {
    Path knowledge = Files.createDirectory(folder.resolve("knowledge"));
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(JenaSubsystemLifecycle.class.getName()),
        SlowPart.class.getName());
    Process fresh =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                JenaStartTest.class.getName(),
                knowledge.toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(fresh.waitFor(1, TimeUnit.MINUTES)).as("it ends").isTrue();
      assertThat(fresh.exitValue())
          .as(new String(fresh.getInputStream().readAllBytes(), UTF_8))
          .isZero();
    } finally {
      fresh.destroyForcibly();
    }
  }
}
