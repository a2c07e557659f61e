package org.plumbline.cell.internal.cli.common;

import static org.plumbline.cell.internal.text.TextTable.oneLine;
import static org.plumbline.cell.internal.text.Wording.format;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.cell.internal.text.TaskWording;
import org.plumbline.cell.internal.text.TwinWording;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.twin.Rehearsal;

/** Prints a line for each thing that a person watching the cell would want to know. */
record ProgressLog(Log log) implements CommitListener {
  private record Standing(double elapsedS, long installed, int members) {}

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    List<String> lines =
        edits.stream().flatMap(edit -> tell(edit, world).stream()).distinct().toList();
    for (String line : lines) {
      int members = world.all(Member.class).size();
      long installed = Progress.installed(world);
      Duration elapsed = Duration.between(Job.in(world).startedAt(), now);
      String form = "%" + String.valueOf(members).length() + "d/%d  ";
      String count = members == 0 ? "" : format(form, installed, members);
      Standing standing = new Standing(elapsed.toMillis() / 1e3, installed, members);
      log.info(String.format("%6s  %s", Wording.of(elapsed), count), line, standing);
    }
  }

  private static Optional<String> tell(Draft.Edit edit, World world) {
    Fact before = edit.before();
    Fact after = edit.after();
    if (after instanceof Installation installation) {
      return Optional.of(Wording.of(installation));
    } else if (after instanceof HumanEvent event) {
      return Optional.of(Wording.of(event) + leftUnsupported(event, world));
    } else if (after instanceof Diagnosis diagnosis) {
      return Optional.of(Wording.of(diagnosis, world));
    } else if (after instanceof Command command
        && before == null
        && command.skill() == Skill.PUT_BACK) {
      return whyPutBack(command, world)
          .map(why -> command.robot() + " puts " + command.member() + " back: " + why);
    } else if (after instanceof Ruling ruling && ruling.ert() != null) {
      return Optional.of(oneLine(Wording.of(ruling)));
    } else if (after instanceof Rehearsal rehearsal) {
      return Optional.of(oneLine(TwinWording.of(rehearsal)));
    } else if (after instanceof Notice notice) {
      return Optional.of(notice.text());
    } else if (after instanceof Hold hold && Job.in(world).mode() == Job.Mode.RUNNING) {
      return Optional.of(hold.robot() + " waits: " + hold.reason());
    }
    return TaskWording.tell(edit, world);
  }

  private static String leftUnsupported(HumanEvent event, World world) {
    if (event.direction() == Direction.ADDED) {
      return world.get(Belief.class, event.member()).unsupported() ? " ahead of its supports" : "";
    }
    long count =
        world.all(Member.class).stream()
            .filter(
                member ->
                    member.prerequisites().contains(event.member())
                        && world.get(Belief.class, member.id()).installed())
            .count();
    return count == 0
        ? ""
        : ", leaving " + Wording.count(count, "member", "members") + " unsupported";
  }

  /** A put-back that is part of a recovery was told with its diagnosis. */
  private static Optional<String> whyPutBack(Command command, World world) {
    if (world.get(ConstraintState.class, command.robot()).mustPutBack()) {
      return Optional.empty();
    }
    if (world.get(Belief.class, command.handled()).installed()) {
      return Optional.of("it is in the wall already");
    }
    return Optional.of(
        world.find(Assignment.class, command.handled()).isEmpty()
            ? "it has lost a support"
            : "it is no longer next");
  }
}
