package org.plumbline.planning;

import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.sumLong;
import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.toList;

import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.Joiners;
import ai.timefold.solver.core.api.score.stream.uni.UniConstraintStream;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.team.Robot;

/** What makes one plan better than another. Public only because Timefold asks it. */
public final class AssignmentConstraints implements ConstraintProvider {
  /** A crew can wait for a person to leave, but it cannot grow stronger or longer. */
  private static final HardMediumSoftLongScore UNFIT = HardMediumSoftLongScore.ofHard(1_000_000);

  static final long SOFT_PER_SECOND = 100_000;
  static final String FINISH_SOONEST = "Finish the wall soonest";

  @Override
  public Constraint[] defineConstraints(ConstraintFactory factory) {
    return new Constraint[] {
      crewCanLiftMember(factory),
      crewReachesMember(factory),
      crewHasTools(factory),
      crewIsAsLargeAsRulesDemand(factory),
      crewHasNoForbiddenRobot(factory),
      keepClearOfPeople(factory),
      keepExistingAssignment(factory),
      finishSoonest(factory),
      countExtraTime(factory),
      startHighPrioritiesSoon(factory),
      keepCoalitionsSmall(factory),
      shareTheLoad(factory)
    };
  }

  Constraint crewCanLiftMember(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> !task.crew().canLift(task.member()))
        .penalize(UNFIT)
        .asConstraint("The crew can lift the member");
  }

  Constraint crewReachesMember(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> !task.crew().reaches(task.member()))
        .penalize(UNFIT)
        .asConstraint("The crew reaches the member");
  }

  Constraint crewHasTools(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> !task.crew().hasToolsFor(task.member()))
        .penalize(UNFIT)
        .asConstraint("The crew has the tools");
  }

  Constraint crewIsAsLargeAsRulesDemand(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> !task.work.hasEnoughRobots(task.crew()))
        .penalize(UNFIT)
        .asConstraint("The crew is as large as the rules demand");
  }

  Constraint crewHasNoForbiddenRobot(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> task.work.forbids(task.crew()))
        .penalize(UNFIT)
        .asConstraint("The crew has no robot that the rules forbid");
  }

  Constraint keepClearOfPeople(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> (task.crew().mask() & task.obstructed) != 0)
        .penalize(HardMediumSoftLongScore.ONE_HARD)
        .asConstraint("Keep clear of people");
  }

  Constraint keepExistingAssignment(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> task.previous != null && !task.previous.equals(task.crew))
        .penalize(HardMediumSoftLongScore.ONE_MEDIUM)
        .asConstraint("Keep the existing assignment");
  }

  Constraint finishSoonest(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> !task.pinned)
        .groupBy(toList())
        .join(Forecast.class)
        .join(turns(factory))
        .penalizeLong(
            HardMediumSoftLongScore.ONE_SOFT,
            (tasks, forecast, turns) ->
                Math.round(SOFT_PER_SECOND * forecast.finishS(tasks, turns)))
        .asConstraint(FINISH_SOONEST);
  }

  /** The forecast has this time too, but not where it is off the critical path. */
  Constraint countExtraTime(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> task.work.extraS(task.crew()) > 0)
        .penalizeLong(
            HardMediumSoftLongScore.ONE_SOFT,
            task -> Math.round(SOFT_PER_SECOND * task.work.extraS(task.crew())))
        .asConstraint("Count the extra time that rules give");
  }

  /** Each robot takes these first anyway. This spreads them, so that fewer wait for each other. */
  Constraint startHighPrioritiesSoon(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> task.work.priority > 0)
        .expand(task -> task.crew().robots())
        .flattenLast(robots -> robots)
        .groupBy((task, robot) -> robot.id(), toList((Task task, Robot robot) -> task))
        .penalizeLong(
            HardMediumSoftLongScore.ofSoft(SOFT_PER_SECOND / 10),
            (robot, tasks) -> Math.round(waitingS(tasks)))
        .asConstraint("Start members of high priority soon");
  }

  /** How long one robot's members wait for those before them, in all. */
  private static double waitingS(List<Task> tasks) {
    List<Task> inTurn =
        tasks.stream()
            .sorted(
                Comparator.comparingDouble((Task task) -> -task.work.priority)
                    .thenComparingDouble(Task::seconds))
            .toList();
    return IntStream.range(0, inTurn.size())
        .mapToDouble(turn -> inTurn.get(turn).seconds() * (inTurn.size() - 1 - turn))
        .sum();
  }

  Constraint keepCoalitionsSmall(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .filter(task -> task.crew().robots().size() > 1)
        .penalizeLong(
            HardMediumSoftLongScore.ofSoft(SOFT_PER_SECOND / 10),
            task -> task.crew().robots().size() - 1L)
        .asConstraint("Keep coalitions small");
  }

  /** It breaks ties, and gives the search a slope where the finishing time is flat. */
  Constraint shareTheLoad(ConstraintFactory factory) {
    return factory
        .forEach(Task.class)
        .expand(task -> task.crew().robots())
        .flattenLast(robots -> robots)
        .groupBy(
            (task, robot) -> robot.id(),
            sumLong((Task task, Robot robot) -> Math.round(task.seconds())))
        .penalizeLong(HardMediumSoftLongScore.ONE_SOFT, (robot, seconds) -> seconds * seconds)
        .asConstraint("Share the load");
  }

  /** Always one list. The forecast is there so that a problem with no turns has an empty one. */
  private static UniConstraintStream<List<Turn>> turns(ConstraintFactory factory) {
    return factory
        .forEach(Turn.class)
        .groupBy(toList())
        .concat(
            factory
                .forEach(Forecast.class)
                .ifNotExists(Turn.class, Joiners.filtering((forecast, turn) -> true))
                .map(forecast -> List.<Turn>of()));
  }
}
