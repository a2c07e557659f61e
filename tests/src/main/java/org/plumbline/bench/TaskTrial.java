package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.TaskDesk;
import org.plumbline.cell.TaskSummary;
import org.plumbline.input.TextFile;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.event.Event;
import org.plumbline.rules.Rules;
import org.plumbline.vision.model.ModelSettings;

/** One task on a simulated cell, as fast as it will go. */
public final class TaskTrial {
  /** An example's folder, and the instruction that its goals stand for. */
  public record Example(String folder, String instruction) {
    public Path path() {
      return Path.of(System.getProperty("plumbline.home", ".."), "examples", folder)
          .toAbsolutePath()
          .normalize();
    }

    public Cell cell() {
      return Cell.read(path(), warning -> {});
    }

    public List<String> goals() {
      return TextFile.read(path().resolve("goals.txt"), 1)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    }
  }

  public static final Example KITTING =
      new Example("04-kitting", "Assemble the red kit and take it to zone C");
  public static final Example SITE = new Example("05-site-audit", "Survey the whole site");
  public static final Example SLIPS =
      new Example("06-slips-and-obstacles", "Stack the housing, the motor and the cap on the jig");
  public static final Example DRAWER = new Example("07-drawer", "Put the tape away in the drawer");

  private TaskTrial() {}

  /** The cell with another seed and other rules. */
  public static Cell varied(Cell cell, long seed, Rules rules) {
    return new Cell(
        cell.wall(),
        cell.robots(),
        cell.givens(),
        rules,
        cell.strategy(),
        cell.simulation().withSeed(seed),
        cell.retention());
  }

  public static TaskSummary ofGoals(Cell cell, List<String> goals) {
    return run(cell, null, goals, null, (event, edits, world, now) -> {});
  }

  public static TaskSummary ofInstruction(
      Cell cell, String instruction, ModelSettings model, ControlLoop.Listener listener) {
    return run(cell, instruction, List.of(), model, listener);
  }

  private static TaskSummary run(
      Cell cell,
      @Nullable String instruction,
      List<String> goals,
      @Nullable ModelSettings model,
      ControlLoop.Listener listener) {
    try (KnowledgeBase knowledge = KnowledgeBase.inMemory()) {
      ControlLoop loop = new ControlLoop(cell, knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
      loop.listen(listener);
      try (TaskDesk desk = new TaskDesk(loop, () -> requireNonNull(model))) {

        loop.start();
        return desk.carryOut(new Event.StartTask(cell.robots().get(0).id(), instruction, goals));
      } finally {
        loop.disconnect();
      }
    }
  }
}
