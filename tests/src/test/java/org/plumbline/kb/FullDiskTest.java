package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.Walls;
import org.plumbline.cell.Build;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Receipt;
import org.plumbline.cell.Summary;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;

/** It is in the store's package in order to give it a disk that fills up. */
class FullDiskTest {
  private final AtomicBoolean full = new AtomicBoolean();
  private final Wall wall = Walls.example();

  /** Whether what a file already holds can be overwritten on a full disk. On ZFS it cannot. */
  private boolean overwrites;

  private final Disk disk =
      new Disk() {
        @Override
        void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
          if (full.get() && !(overwrites && position + bytes.limit() <= file.size())) {
            super.write(file, bytes.slice(0, 10), position);
            throw new IOException("No space left on device");
          }
          super.write(file, bytes, position);
        }
      };

  @Test
  void aFullDiskPausesTheCellAndNoResultIsLost(@TempDir Path folder) throws IOException {
    Summary summary;
    try (KnowledgeBase knowledge =
        KnowledgeBase.open(folder, disk, Journal.SEGMENT_BYTES, Retention.DEFAULT)) {
      ControlLoop loop = start(knowledge);
      runTo(loop, 100);
      World lastWritten = knowledge.world();

      full.set(true);
      runTo(loop, 200);
      assertThat(loop.trouble().orElseThrow()).contains("No space left");
      assertThat(knowledge.world()).isSameAs(lastWritten);

      full.set(false);
      runTo(loop, 300);
      assertThat(Job.in(knowledge.world()).mode()).isEqualTo(Job.Mode.PAUSED);
      assertThat(knowledge.world().all(Command.class))
          .hasSameSizeAs(lastWritten.all(Command.class));

      CompletableFuture<Receipt> resumed = loop.submit(new Event.SetMode(Job.Mode.RUNNING, null));
      summary = Build.toEnd(loop, false);
      assertThat(resumed).isCompleted();
    }
    assertThat(summary.complete()).isTrue();
    assertThat(summary.world().all(HumanEvent.class)).isEmpty();
    assertThat(KnowledgeBase.read(folder, Instant.MAX, false).world()).isEqualTo(summary.world());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePauseOutlastsARestartABackupAndAnExport(boolean overwrites, @TempDir Path folder)
      throws IOException {
    this.overwrites = overwrites;
    Path data = folder.resolve("data");
    try (KnowledgeBase knowledge =
        KnowledgeBase.open(data, disk, Journal.SEGMENT_BYTES, Retention.DEFAULT)) {
      ControlLoop loop = start(knowledge);
      full.set(true);
      runTo(loop, 30);
      assertThat(openCommands(knowledge)).isNotEmpty();
    }
    Backup.copy(data, folder.resolve("backup"));
    KnowledgeBase.create(
        folder.resolve("import"), KnowledgeBase.read(data, Instant.MAX, true).world());

    for (String name : List.of("data", "backup", "import")) {
      try (KnowledgeBase knowledge = KnowledgeBase.open(folder.resolve(name))) {
        ControlLoop loop = start(knowledge);
        assertThat(Job.in(knowledge.world()).mode()).as(name).isEqualTo(Job.Mode.PAUSED);
        assertThat(Job.in(knowledge.world()).reason())
            .contains(overwrites ? "No space left" : "could not be written");
        assertThat(openCommands(knowledge)).isEmpty();
        loop.runUntil(loop.submit(new Event.SetMode(Job.Mode.RUNNING, null))::isDone);
      }
      try (KnowledgeBase knowledge = KnowledgeBase.open(folder.resolve(name))) {
        assertThat(Job.in(knowledge.world()).mode()).as(name).isEqualTo(Job.Mode.RUNNING);
      }
    }
  }

  @Test
  void robotsStopForAPauseThatCannotBeWritten(@TempDir Path folder) throws IOException {
    try (KnowledgeBase knowledge =
        KnowledgeBase.open(folder, disk, Journal.SEGMENT_BYTES, Retention.DEFAULT)) {
      ControlLoop loop = start(knowledge);
      List<Event> heard = new ArrayList<>();
      loop.listen((event, edits, world, now) -> heard.add(event));
      assertThat(openCommands(knowledge)).isNotEmpty();
      full.set(true);
      CompletableFuture<Receipt> paused = loop.submit(new Event.SetMode(Job.Mode.PAUSED, null));
      runTo(loop, 60);
      full.set(false);
      runTo(loop, 61);
      assertThat(paused).isCompletedExceptionally();
      assertThat(heard).isNotEmpty().noneMatch(Event.Result.class::isInstance);
    }
  }

  private ControlLoop start(KnowledgeBase knowledge) {
    Cell cell = Cell.of(wall, Walls.team(wall, 11, 11), Strategy.MINIMAL_CHANGE, Simulation.CALM);
    ControlLoop loop = new ControlLoop(cell, knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
    loop.start();
    return loop;
  }

  private static List<Command> openCommands(KnowledgeBase knowledge) {
    return Progress.openCommands(knowledge.world());
  }

  private static void runTo(ControlLoop loop, int second) {
    loop.runUntil(() -> loop.now().getEpochSecond() >= second);
  }
}
