package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.plumbline.cell.Cell;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.design.Wall;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;

/** The commits of simulated builds, each beside a bare append and sync of the same bytes. */
final class CommitBenchmark implements Benchmark {
  private static final int BUILDS = 30;

  @Override
  public String name() {
    return "commit";
  }

  @Override
  public void run(Figures figures) throws IOException {
    Wall wall = Walls.example();
    Samples ours = new Samples();
    Samples bare = new Samples();
    for (int seed = 1; seed <= BUILDS; seed++) {
      List<List<Draft.Edit>> commits = new ArrayList<>();
      Trial.completed(
          Cell.of(
              wall,
              Walls.team(wall, 11, 11),
              Strategy.MINIMAL_CHANGE,
              Simulation.CALM.withSeed(seed).withWorkers(Simulation.Workers.RANDOM)),
          (event, edits, world, now) -> commits.add(edits));
      commits.removeIf(List::isEmpty);
      boolean isWarm = seed > BUILDS / 2;
      replay(commits, isWarm ? ours : new Samples(), isWarm ? bare : new Samples());
    }
    figures.add("Bare append and sync, median", bare.median(), "ms");
    figures.atMost("A commit, synced, median", ours.median(), Math.max(1, 2 * bare.median()), "ms");
  }

  private static void replay(List<List<Draft.Edit>> commits, Samples ours, Samples bare)
      throws IOException {
    try (Scratch scratch = new Scratch();
        KnowledgeBase knowledge = KnowledgeBase.open(scratch.folder.resolve("data"));
        FileChannel plain =
            FileChannel.open(
                scratch.folder.resolve("plain"),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND)) {
      Path journal = scratch.folder.resolve("data/journal-000000000000.rdfp");
      for (List<Draft.Edit> edits : commits) {
        Draft draft = new Draft(knowledge.world(), Instant.EPOCH);
        for (Draft.Edit edit : edits) {
          if (edit.after() != null) {
            draft.put(edit.after());
          } else {
            draft.remove(requireNonNull(edit.before()).getClass(), edit.before().id());
          }
        }
        int before = (int) Files.size(journal);
        ours.time(() -> knowledge.commit(draft));
        ByteBuffer written = ByteBuffer.wrap(Files.readAllBytes(journal)).position(before);
        long start = System.nanoTime();
        plain.write(written);
        plain.force(false);
        bare.add((System.nanoTime() - start) / 1e6);
      }
    }
  }
}
