package org.plumbline.cell;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;

/**
 * What happened in the cell, as the event stream and the dashboard's timeline tell it. Each is
 * {@code {type, id, at, text, member, robots}} and what its type adds. These names are part of the
 * interface.
 */
final class Happenings {
  private static final List<Class<? extends Fact>> TOLD =
      List.of(
          HumanEvent.class,
          Installation.class,
          Diagnosis.class,
          Notice.class,
          RobotTask.class,
          Ruling.class,
          Command.class,
          Job.class);

  private Happenings() {}

  /** Those of one commit. */
  static List<ObjectNode> of(List<Draft.Edit> edits, World world, Instant now) {
    return edits.stream()
        .filter(Happenings::isNews)
        .flatMap(edit -> tell(requireNonNull(edit.after()), world, now).stream())
        .toList();
  }

  /** All that a world has on record. Only the commits know when a command ended. */
  static List<ObjectNode> in(World world, List<RecentCommits.Commit> commits) {
    Map<Fact, Instant> endings = new HashMap<>();
    for (RecentCommits.Commit commit : commits) {
      for (Draft.Edit edit : commit.edits()) {
        if (edit.after() instanceof Command command) {
          endings.put(command, commit.at());
        }
      }
    }
    return TOLD.stream()
        .<Fact>flatMap(type -> world.all(type).stream())
        .flatMap(fact -> tell(fact, world, endings.get(fact)).stream())
        .toList();
  }

  private static boolean isNews(Draft.Edit edit) {
    if (edit.after() instanceof Job job && edit.before() instanceof Job was) {
      return was.finishedAt() == null && job.finishedAt() != null;
    }
    if (edit.after() instanceof RobotTask task && edit.before() instanceof RobotTask was) {
      return task.taskState() != was.taskState();
    }
    return edit.after() != null;
  }

  private static Optional<ObjectNode> tell(Fact fact, World world, @Nullable Instant changedAt) {
    ObjectNode json = null;
    if (fact instanceof Installation done) {
      json = head("installation", fact, done.at(), Wording.of(done), done.member(), done.robots());
    } else if (fact instanceof HumanEvent event) {
      json = head("human_event", fact, event.at(), Wording.of(event), event.member(), List.of());
      json.setAll(Json.of(event));
    } else if (fact instanceof Diagnosis failure) {
      json =
          head(
              "diagnosis",
              fact,
              failure.at(),
              Wording.of(failure, world),
              failure.member(),
              List.of(failure.robot()));
      json.setAll(Json.of(failure, world));
    } else if (fact instanceof Notice notice) {
      json =
          head(
              "notice",
              fact,
              notice.at(),
              notice.text(),
              notice.member(),
              Stream.ofNullable(notice.robot()).toList());
    } else if (fact instanceof Ruling ruling) {
      json =
          head(
              "ruling",
              fact,
              ruling.at(),
              Wording.of(ruling),
              ruling.member(),
              List.of(ruling.robot()));
      json.put("action", ruling.action()).put("accepted", ruling.accepted());
    } else if (fact instanceof Command command) {
      json = command(command, world, changedAt);
    } else if (fact instanceof RobotTask task) {
      json = task(task);
    } else if (fact instanceof Job job && job.finishedAt() != null) {
      json = head("complete", fact, job.finishedAt(), "The wall is complete", null, List.of());
    }
    return Optional.ofNullable(json);
  }

  private static ObjectNode command(Command command, World world, @Nullable Instant changedAt) {
    boolean failed = world.find(Report.class, command.id()).filter(Report::failed).isPresent();
    String outcome =
        command.stage() == Command.Stage.OPEN
            ? ""
            : " (" + (failed ? "failed" : Names.of(command.stage())) + ")";
    String text = command.robot() + " was told: " + command.step() + outcome;
    return head("command", command, command.at(), text, command.member(), command.robots())
        .put("robot", command.robot())
        .put("skill", Names.of(command.skill()))
        .put("stage", Names.of(command.stage()))
        .put("failed", failed)
        .put(
            "ended_at",
            command.stage() == Command.Stage.OPEN ? null : Objects.toString(changedAt, null));
  }

  private static ObjectNode task(RobotTask task) {
    String state = Names.of(task.taskState());
    String text =
        "Task "
            + task.id()
            + (task.isOver() ? " " : " is ")
            + state
            + ": "
            + Objects.requireNonNullElse(task.reason(), TaskWording.aim(task));
    Instant at = Objects.requireNonNullElse(task.endedAt(), task.askedAt());
    return head("task", task, at, text, null, List.of(task.robot())).put("state", state);
  }

  private static ObjectNode head(
      String type,
      Fact fact,
      Instant at,
      String text,
      @Nullable String member,
      List<String> robots) {
    return Json.object()
        .put("type", type)
        .put("id", fact.id())
        .put("at", at.toString())
        .put("text", text)
        .put("member", member)
        .set("robots", Json.texts(robots));
  }
}
