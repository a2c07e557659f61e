package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.CommandEnd;
import org.plumbline.ontology.internal.NextOperation;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.planning.Agenda;
import org.plumbline.robot.RobotTree;
import org.plumbline.rules.Rules;

/** Ticks every robot's tree, and issues and withdraws commands. */
final class Dispatcher {
  private final Map<String, RobotTree> trees = new LinkedHashMap<>();

  Dispatcher(List<Robot> robots) {
    robots.forEach(robot -> trees.put(robot.id(), new RobotTree(robot.id())));
  }

  /** The step that each robot should be taking, for those that have one. */
  Map<String, Proposal> tickTrees(Agenda agenda, World world) {
    Map<String, Proposal> wanted = new LinkedHashMap<>();
    trees.forEach(
        (robot, tree) ->
            tree.tick(world, agenda::queueOf).ifPresent(step -> wanted.put(robot, step)));
    return wanted;
  }

  /** Makes each robot's open command the step that the gate passed, or none. */
  void command(Map<String, Proposal> passed, Agenda agenda, Draft draft, Rules rules) {
    Set<String> begun = new HashSet<>();
    for (String robot : trees.keySet()) {
      Proposal step = passed.get(robot);
      if (step == null || !step.underWay()) {
        withdraw(robot, draft);
      }
      if (step != null && !step.underWay() && !FrameTriggers.holdsBack(step, draft, rules)) {
        issue(commandFor(step, draft), draft);
      }
      if (step != null && step.member() != null && step.skill() != Skill.PUT_BACK) {
        begun.add(step.member());
      }
    }
    agenda.markStarted(begun, draft);
  }

  /** An operation's own time comes on top of the robot's deadline. */
  private static Command commandFor(Proposal step, Draft draft) {
    World world = draft.world();
    Instant deadline = world.get(Robot.class, step.robot()).deadlineFrom(draft.now());
    if (step.skill() != Skill.OPERATION) {
      return Command.of(step, draft.now(), deadline);
    }
    PlannedOperation work = NextOperation.of(step.robot(), world).orElseThrow();
    Member member = world.get(Member.class, work.member());
    return Command.of(step, draft.now(), deadline.plusMillis(Math.round(1000 * work.durationS())))
        .toBuilder()
        .target(work.id())
        .goal(new Vector(work.placeM().x(), work.placeM().y(), member.depthM()), member.slopeDeg())
        .build();
  }

  /** Takes back the robot's open command, if it has one. */
  static void withdraw(String robot, Draft draft) {
    ConstraintState state = draft.world().get(ConstraintState.class, robot);
    if (state.openCommand() != null) {
      draft.put(
          draft.world().get(Command.class, state.openCommand()).withStage(Command.Stage.WITHDRAWN));
      draft.put(state.stopped());
    }
  }

  /** Gives the command its id, which it returns, and makes it its robot's one open command. */
  static String issue(Command order, Draft draft) {
    withdraw(order.robot(), draft);
    Command command = order.withId(draft.nextId("c"));
    draft.put(command);
    draft.put(draft.world().get(ConstraintState.class, command.robot()).starting(command));
    return command.id();
  }

  /** A late result moves the end of a withdrawn command, since the robot did go on until then. */
  static void noteEnds(Draft draft) {
    for (Draft.Edit edit : draft.edits()) {
      Fact after = edit.after();
      if (after instanceof Report
          || (after instanceof Command command && command.stage() != Command.Stage.OPEN)) {
        draft.put(new CommandEnd(after.id(), draft.now()));
      }
    }
  }
}
