package org.plumbline.cell.internal.dashboard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.DiagnosisJson;
import org.plumbline.cell.internal.json.HumanEventJson;
import org.plumbline.cell.internal.text.TaskWording;
import org.plumbline.cell.internal.text.Wording;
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
import org.plumbline.ontology.team.Skill;

/** What happened in the cell, as the event stream and the dashboard's timeline tell it. */
final class Timeline {
  /** {@code more} is what its type adds. */
  record Entry(
      String type,
      String id,
      Instant at,
      String text,
      @Nullable String member,
      List<String> robots,
      @JsonUnwrapped @JsonIgnoreProperties({"member", "at"}) @Nullable Record more) {
    Entry with(Record more) {
      return new Entry(type, id, at, text, member, robots, more);
    }
  }

  private record OfRuling(String action, boolean accepted) {}

  private record OfCommand(
      String robot, Skill skill, Command.Stage stage, boolean failed, @Nullable Instant endedAt) {}

  private record OfTask(RobotTask.State state) {}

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

  private Timeline() {}

  /** Those of one commit. */
  static List<Entry> of(List<Draft.Edit> edits, World world, Instant now) {
    return edits.stream()
        .filter(Timeline::isNews)
        .flatMap(edit -> tell(requireNonNull(edit.after()), world, now).stream())
        .toList();
  }

  /** All that a world has on record. Only the commits know when a command ended. */
  static List<Entry> in(World world, List<RecentCommits.Commit> commits) {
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

  private static Optional<Entry> tell(Fact fact, World world, @Nullable Instant changedAt) {
    Entry entry = null;
    if (fact instanceof Installation it) {
      entry = head("installation", it, it.at(), Wording.of(it), it.member(), it.robots());
    } else if (fact instanceof HumanEvent it) {
      entry = head("human_event", it, it.at(), Wording.of(it), it.member(), List.of());
      entry = entry.with(HumanEventJson.of(it));
    } else if (fact instanceof Diagnosis it) {
      String text = Wording.of(it, world);
      entry = head("diagnosis", it, it.at(), text, it.member(), List.of(it.robot()));
      entry = entry.with(DiagnosisJson.of(it, world));
    } else if (fact instanceof Notice it) {
      List<String> robots = Stream.ofNullable(it.robot()).toList();
      entry = head("notice", it, it.at(), it.text(), it.member(), robots);
    } else if (fact instanceof Ruling it) {
      entry = head("ruling", it, it.at(), Wording.of(it), it.member(), List.of(it.robot()));
      entry = entry.with(new OfRuling(it.action(), it.accepted()));
    } else if (fact instanceof Command command) {
      entry = command(command, world, changedAt);
    } else if (fact instanceof RobotTask task) {
      entry = task(task);
    } else if (fact instanceof Job job && job.finishedAt() != null) {
      entry = head("complete", job, job.finishedAt(), "The wall is complete", null, List.of());
    }
    return Optional.ofNullable(entry);
  }

  private static Entry command(Command command, World world, @Nullable Instant changedAt) {
    boolean failed = world.find(Report.class, command.id()).filter(Report::failed).isPresent();
    String outcome =
        command.stage() == Command.Stage.OPEN
            ? ""
            : " (" + (failed ? "failed" : Names.of(command.stage())) + ")";
    String text = command.robot() + " was told: " + command.step() + outcome;
    Instant endedAt = command.stage() == Command.Stage.OPEN ? null : changedAt;
    return head("command", command, command.at(), text, command.member(), command.robots())
        .with(new OfCommand(command.robot(), command.skill(), command.stage(), failed, endedAt));
  }

  private static Entry task(RobotTask task) {
    String state = Names.of(task.taskState());
    String about = task.reason() != null ? task.reason() : TaskWording.aim(task);
    String text = "Task " + task.id() + (task.isOver() ? " " : " is ") + state + ": " + about;
    Instant at = requireNonNullElse(task.endedAt(), task.askedAt());
    return head("task", task, at, text, null, List.of(task.robot()))
        .with(new OfTask(task.taskState()));
  }

  private static Entry head(
      String type,
      Fact fact,
      Instant at,
      String text,
      @Nullable String member,
      List<String> robots) {
    return new Entry(type, fact.id(), at, text, member, robots, null);
  }
}
