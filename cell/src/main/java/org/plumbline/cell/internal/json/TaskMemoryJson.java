package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.TaskMemory;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Subtask;

/** The subtasks, and the steps that were proposed for them. */
public record TaskMemoryJson(
    Optional<String> current,
    List<Entry> subtasks,
    @JsonIncludeProperties({"robot", "action", "accepted", "command", "at"}) List<Ruling> actions) {
  public record Entry(
      String id,
      @Nullable String text,
      Subtask.Progress state,
      List<String> goal,
      List<String> after) {}

  public static TaskMemoryJson of(World world) {
    List<Ruling> actions = world.all(Ruling.class).stream().filter(it -> it.ert() != null).toList();
    return new TaskMemoryJson(TaskMemory.current(world).map(Subtask::id), subtasks(world), actions);
  }

  public static List<Entry> subtasks(World world) {
    return world.all(Subtask.class).stream()
        .sorted(Comparator.comparingInt(Subtask::number))
        .map(it -> new Entry(it.id(), it.text(), it.progress(), it.goals(), it.after()))
        .toList();
  }
}
