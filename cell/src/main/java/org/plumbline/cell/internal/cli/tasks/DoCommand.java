package org.plumbline.cell.internal.cli.tasks;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.ControllerCommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.json.TaskJson;
import org.plumbline.cell.internal.task.TaskOrder;
import org.plumbline.cell.internal.task.TaskResult;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.cell.internal.text.TaskWording;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.planning.Goals;
import org.plumbline.planning.TaskPlan;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.Usage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "do",
    description = "Carry out an instruction through the cell's model, or reach goals with none.")
public final class DoCommand extends ControllerCommand {
  private record Answer(
      @JsonUnwrapped TaskJson.Whole task, @JsonInclude(NON_NULL) @Nullable Truth simulator) {}

  private record Truth(boolean complete, List<String> impossibleActions) {}

  @Parameters(
      index = "1..*",
      paramLabel = "INSTRUCTION",
      description =
          "What to do, in plain words. With none and no goals, the task in --data carries on.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--goal",
      paramLabel = "RELATION",
      description = "What must hold at the end, such as 'On(a, b)'. Repeat it for more.")
  List<String> goals = new ArrayList<>();

  @Option(
      names = "--goals",
      paramLabel = "FILE",
      description = "A file with one goal on each line.")
  @Nullable Path goalsFile;

  @Option(
      names = "--robot",
      paramLabel = "ID",
      description = "The robot to use (default: the first).")
  @Nullable String robot;

  @Option(names = "--replace", description = "Cancel any task in --data that is not finished.")
  boolean replace;

  private Event.@Nullable StartTask order;

  @Override
  protected void requireWork(CellSetup cell) {
    String instruction = words.isEmpty() ? null : String.join(" ", words);
    List<Relation> wanted = new ArrayList<>(goals.stream().map(TaskPlan::goal).toList());
    if (goalsFile != null) {
      wanted.addAll(TaskOrder.lines(goalsFile, TaskPlan::goal));
    }
    if (instruction != null || !wanted.isEmpty() || data == null) {
      order = TaskOrder.of(robot, instruction, wanted, cell);
    }
    if (instruction != null) {
      // A missing model or key is found out before anything is recorded.
      ModelGateway.open(new CellFile(cellPath).requiredModel());
    }
  }

  @Override
  protected void requireRoom(World recorded) {
    Optional<RobotTask> left = unfinished(recorded).findFirst();
    if (order == null && (left.isEmpty() || replace)) {
      throw BadInput.in(
          String.valueOf(data),
          "there is no task to carry on. Give an instruction, or --goal 'On(a, b)'.");
    }
    if (left.isPresent() && !replace && !isAskedAgain(left.get(), recorded)) {
      throw BadInput.in(
          String.valueOf(data),
          "task %s is not finished: %s. Give no instruction or goal to carry it on, or add --replace."
              .formatted(left.get().id(), oneLine(TaskWording.aim(left.get()))));
    }
  }

  @Override
  protected int control(
      ControlThread loop, KnowledgeBase knowledge, TaskService tasks, Optional<URI> url) {
    List<RobotTask> left = unfinished(knowledge.world()).toList();
    if (replace) {
      for (RobotTask task : left) {
        loop.runUntil(loop.submit(new Event.CancelTask(task.id()))::isDone);
      }
    }
    String id = left.isEmpty() || replace ? tasks.start(requireNonNull(order)) : left.get(0).id();
    TaskResult summary = tasks.await(id, url.isPresent());
    String reason = summary.complete() ? null : summary.reason();
    Truth truth =
        summary.verdict().map(it -> new Truth(summary.trulyComplete(), it.unsafe())).orElse(null);
    print(
        new Answer(TaskJson.whole(summary.task(), reason, summary.world()), truth), text(summary));
    return summary.complete() ? DONE : ANSWER_IS_NO;
  }

  private static Stream<RobotTask> unfinished(World world) {
    return world.all(RobotTask.class).stream().filter(task -> !task.isOver());
  }

  /** Running the same command again after a crash carries on. */
  private boolean isAskedAgain(RobotTask task, World world) {
    return order == null
        || (Objects.equals(order.instruction(), task.instruction())
            && (order.instruction() != null
                || Names.sorted(Goals.bound(order.goals(), task.robot(), world))
                    .equals(task.goals())));
  }

  private static String text(TaskResult summary) {
    List<TaskStep> steps = summary.steps().stream().filter(TaskJson::wasCarriedOut).toList();
    Usage usage = TaskJson.usage(summary.id(), summary.world());
    TextTable table = new TextTable("", "");
    table.row(
        "  Failures", Wording.tally(steps.stream().map(TaskStep::cause).filter(Objects::nonNull)));
    table.row("  Model", usage.calls() == 0 ? "not called" : Wording.of(usage));
    if (summary.verdict().isPresent()) {
      int unsafe = summary.verdict().get().unsafe().size();
      String goals =
          summary.trulyComplete() ? "the goals really hold, " : "the goals do not hold, ";
      table.row(
          "  Simulator", goals + Wording.count(unsafe, "impossible action", "impossible actions"));
    }
    String count = Wording.count(steps.size(), "step", "steps");
    return (summary.complete()
            ? "\nThe task is complete, in " + count + "."
            : "\nThe task is not complete, after %s. %s"
                .formatted(count, oneLine(summary.reason())))
        + table.toString().stripTrailing();
  }
}
