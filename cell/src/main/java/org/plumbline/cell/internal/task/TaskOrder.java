package org.plumbline.cell.internal.task;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.planning.Goals;

/** Checks what is asked of a robot, the same from the command line and over HTTP. */
public final class TaskOrder {
  static final int LONGEST_INSTRUCTION = 2_000;
  private static final int MOST_GOALS = 500;

  private TaskOrder() {}

  /**
   * The event that starts the task.
   *
   * @param robot null for the cell's first
   * @throws BadInput when it cannot be asked for in this cell
   */
  public static Event.StartTask of(
      @Nullable String robot, @Nullable String instruction, List<Relation> goals, CellSetup cell) {
    List<String> zones =
        cell.givens().stream().filter(Zone.class::isInstance).map(Fact::id).toList();
    if ((instruction == null) == goals.isEmpty()) {
      throw new BadInput("Give either an instruction or goals, such as 'On(a, b)'.");
    }
    if (goals.size() > MOST_GOALS) {
      throw new BadInput("A task may have " + MOST_GOALS + " goals at most. Split it.");
    }
    String chosen = cell.robotNamed(robot);
    if (zones.isEmpty()) {
      throw new BadInput(
          "The cell has no zones, so no scan could show a step done. Add 'zones:' to the cell file.");
    }
    for (Relation goal : goals) {
      for (int index = 0; index < goal.args().size(); index++) {
        String name = goal.args().get(index);
        boolean isZone =
            zones.stream().anyMatch(name::equalsIgnoreCase)
                || (goal.kind() == Relation.Kind.EXPLORED
                    && name.equalsIgnoreCase(Goals.WHOLE_SITE));
        if (goal.namesZoneAt(index) && !isZone) {
          throw new BadInput(
              goal + ": there is no zone '" + name + "'. " + Spelling.suggest(name, zones));
        }
        if (!goal.namesZoneAt(index) && zones.contains(name)) {
          throw new BadInput(
              "%s: %s is a zone. Name a thing there, or use InZone(a, %s)."
                  .formatted(goal, name, name));
        }
      }
    }
    return new Event.StartTask(
        chosen,
        instruction == null ? null : words(instruction, "An instruction"),
        goals.stream().map(Relation::toString).toList());
  }

  /** The id of the task that a StartTask made. */
  public static String startedBy(Committed commit) {
    return commit.edits().stream()
        .filter(edit -> edit.before() == null && edit.after() instanceof RobotTask)
        .map(edit -> requireNonNull(edit.after()).id())
        .findFirst()
        .orElseThrow();
  }

  /** A user's words, once they are known to be neither empty nor too long. */
  public static String words(String text, String what) {
    if (text.isBlank() || text.length() > LONGEST_INSTRUCTION) {
      throw new BadInput(what + " has 1 to " + LONGEST_INSTRUCTION + " characters.");
    }
    return TextFile.storable(text.strip());
  }

  /** Reads a file with one entry a line. Empty lines, and all from a # on, are left out. */
  public static <T> List<T> lines(Path file, Function<String, T> reader) {
    List<String> lines = TextFile.read(file, 1).lines().toList();
    List<T> entries = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).replaceFirst("#.*", "").replace('\u00A0', ' ').strip();
      try {
        if (!line.isEmpty()) {
          entries.add(reader.apply(line));
        }
      } catch (BadInput e) {
        throw BadInput.at(file, index + 1, String.valueOf(e.getMessage()));
      }
    }
    if (entries.isEmpty()) {
      throw BadInput.in(file, "there is nothing in it. Write one entry on each line.");
    }
    return entries;
  }
}
