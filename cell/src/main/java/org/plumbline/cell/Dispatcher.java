package org.plumbline.cell;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Gate;
import org.plumbline.planning.Obstructions;
import org.plumbline.robot.RobotTree;
import org.plumbline.rules.Rules;

/** Ticks every robot's tree, puts each step to the gate, and issues and withdraws commands. */
final class Dispatcher {
  private final Map<String, RobotTree> trees = new LinkedHashMap<>();

  Dispatcher(List<Robot> robots) {
    robots.forEach(robot -> trees.put(robot.id(), new RobotTree(robot.id())));
  }

  void dispatch(Draft draft, Obstructions people, Rules rules) {
    World world = draft.world();
    Agenda agenda = new Agenda(world, people);
    Map<String, Proposal> wanted = new LinkedHashMap<>();
    trees.forEach(
        (robot, tree) ->
            tree.tick(world, agenda::queueOf).ifPresent(step -> wanted.put(robot, step)));
    Map<String, Proposal> passed = Gate.check(wanted, draft, people, rules);
    Set<String> begun = new HashSet<>();
    for (String robot : trees.keySet()) {
      Proposal step = passed.get(robot);
      if (step == null || !step.underWay()) {
        withdraw(robot, draft);
      }
      if (step != null && !step.underWay() && !Looks.holdsBack(step, draft, rules)) {
        issue(
            Command.of(step, draft.now(), world.get(Robot.class, robot).deadlineFrom(draft.now())),
            draft);
      }
      if (step != null && step.member() != null && step.skill() != Skill.PUT_BACK) {
        begun.add(step.member());
      }
    }
    agenda.markStarted(begun, draft);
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

  /** Gives the command its id, which it returns, and makes it its robot's open command. */
  static String issue(Command order, Draft draft) {
    Command command = order.withId(draft.nextId("c"));
    draft.put(command);
    draft.put(draft.world().get(ConstraintState.class, command.robot()).starting(command));
    return command.id();
  }
}
