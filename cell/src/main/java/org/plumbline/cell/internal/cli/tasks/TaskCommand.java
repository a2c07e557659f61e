package org.plumbline.cell.internal.cli.tasks;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.ControllerLink;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tasks",
    description = "List the tasks of a running controller, show one, or cancel one.")
public final class TaskCommand extends Subcommand {
  @Parameters(paramLabel = "ID", arity = "0..1", description = "A task, such as t1.")
  @Nullable String id;

  @Option(
      names = "--cancel",
      description = "End that task. Its robot stops, and keeps what it holds.")
  boolean cancel;

  @Mixin ControllerLink link;

  @Override
  public Integer call() {
    if (id == null ? cancel : !id.matches("t\\d{1,18}")) {
      throw new BadInput("Name a task by its id, such as t1.");
    }
    JsonNode answer =
        link.call(
            id == null ? "/tasks" : "/tasks/" + id + (cancel ? "/cancel" : ""),
            cancel ? Map.of() : null);
    out()
        .print(
            json
                ? answer + "\n"
                : id == null ? list(answer) : list(List.of(answer)) + steps(answer));
    return DONE;
  }

  private static TextTable list(Iterable<JsonNode> tasks) {
    TextTable table = new TextTable("task", "robot", "state", "asked", "reason");
    for (JsonNode task : tasks) {
      String goals =
          task.path("goals").valueStream().map(JsonNode::asText).collect(joining(" and "));
      table.row(
          task.path("id").asText(),
          task.path("robot").asText(),
          task.path("state").asText(),
          Wording.clipped(task.path("instruction").asText(goals), 60),
          task.path("reason").asText(""));
    }
    return table;
  }

  private static String steps(JsonNode task) {
    TextTable table = new TextTable("step", "outcome", "cause", "recovery");
    for (JsonNode step : task.path("history")) {
      table.row(
          Stream.of("action", "outcome", "cause", "recovery")
              .map(it -> step.path(it).asText(""))
              .toArray());
    }
    task.path("planned").forEach(action -> table.row(action.asText(), "planned", "", ""));
    return task.path("history").isEmpty() && task.path("planned").isEmpty() ? "" : "\n" + table;
  }
}
