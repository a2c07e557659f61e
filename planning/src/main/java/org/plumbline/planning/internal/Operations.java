package org.plumbline.planning.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.NextOperation;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;

/** Gives each operation that is ready a robot, and each free robot its next operation. */
public final class Operations {
  private Operations() {}

  public static void update(Draft draft) {
    forgetWhatIsOver(draft);
    World world = draft.world();
    List<PlannedOperation> ready =
        PlannedOperation.left(world).stream()
            .filter(it -> !it.isForAPerson() && it.isReady(world))
            .toList();
    Set<String> ids = ready.stream().map(PlannedOperation::id).collect(Collectors.toSet());
    world.all(OperationTask.class).stream()
        .map(OperationTask::id)
        .filter(id -> !ids.contains(id))
        .forEach(id -> draft.remove(OperationTask.class, id));
    world.all(NextOperation.class).forEach(next -> draft.remove(NextOperation.class, next.id()));
    if (!ready.isEmpty()) {
      assign(ready, draft);
      for (Robot robot : world.all(Robot.class)) {
        next(robot, ready, draft.world())
            .ifPresent(it -> draft.put(new NextOperation(robot.id(), it.id())));
      }
    }
  }

  /** Notes that it has been done, unless that is known, or it is no longer there to do. */
  public static void complete(
      String id,
      @Nullable Command command,
      @Nullable String signedBy,
      @Nullable String reason,
      Draft draft) {
    World world = draft.world();
    world
        .find(PlannedOperation.class, id)
        .filter(
            it ->
                world.find(CompletedOperation.class, id).isEmpty()
                    && (command == null || isOnTheSameTimber(command, it, world)))
        .ifPresent(
            it ->
                draft.put(
                    new CompletedOperation(
                        id,
                        it.member(),
                        it.joins(),
                        command == null ? null : command.robot(),
                        command == null ? null : command.id(),
                        signedBy,
                        reason,
                        draft.now())));
  }

  /** Takes it from the robot, and says whether another could have it. */
  public static boolean handOver(String id, String robot, Draft draft) {
    World world = draft.world();
    OperationTask task = OperationTask.of(id, world);
    List<String> out =
        Stream.concat(task.givenUpBy().stream(), Stream.of(robot)).distinct().toList();
    boolean hasAnother =
        world.find(PlannedOperation.class, id).stream()
            .flatMap(it -> able(it, world))
            .anyMatch(other -> !out.contains(other.id()));
    if (hasAnother) {
      draft.put(new OperationTask(id, null, 0, false, out));
    }
    return hasAnother;
  }

  /** Gives the member's operations a fresh set of attempts, by any robot. */
  public static void retry(String member, Draft draft) {
    World world = draft.world();
    world.all(OperationTask.class).stream()
        .filter(task -> world.get(PlannedOperation.class, task.id()).members().contains(member))
        .forEach(
            task -> draft.put(new OperationTask(task.id(), task.robot(), 0, false, List.of())));
  }

  /** How long the operations that the robot has been given will take it. */
  public static double secondsOf(String robot, World world) {
    return world.all(OperationTask.class).stream()
        .filter(task -> robot.equals(task.robot()) && !task.parked())
        .flatMap(task -> world.find(PlannedOperation.class, task.id()).stream())
        .mapToDouble(PlannedOperation::durationS)
        .sum();
  }

  public static boolean isObstructed(PlannedOperation operation, Robot robot, World world) {
    return world.all(Occupancy.class).stream()
        .anyMatch(person -> operation.isObstructedFor(robot, person.outlineM(), world));
  }

  /** A member that has been put in again has had nothing done to it. */
  private static void forgetWhatIsOver(Draft draft) {
    World world = draft.world();
    for (CompletedOperation done : world.all(CompletedOperation.class)) {
      if (!isIn(done.member(), world) || (done.joins() != null && !isIn(done.joins(), world))) {
        draft.remove(CompletedOperation.class, done.id());
      }
    }
  }

  private static boolean isIn(String member, World world) {
    return world.find(Belief.class, member).filter(Belief::installed).isPresent();
  }

  /** A late result says nothing of a piece that has taken the place of the one worked on. */
  private static boolean isOnTheSameTimber(
      Command command, PlannedOperation operation, World world) {
    return operation.members().stream()
        .flatMap(member -> world.lookUp(HumanEvent.class, member).stream())
        .noneMatch(
            change ->
                change.direction() == Direction.REMOVED && change.at().isAfter(command.issuedAt()));
  }

  /** An operation keeps its robot for as long as that one can do it. */
  private static void assign(List<PlannedOperation> ready, Draft draft) {
    World world = draft.world();
    Map<String, OperationSolver.Load> loads = new HashMap<>();
    List<OperationSolver.Choice> open = new ArrayList<>();
    for (PlannedOperation operation : ready) {
      OperationTask task = OperationTask.of(operation.id(), world);
      List<String> able = able(operation, world).map(Robot::id).toList();
      List<String> untried =
          able.stream().filter(robot -> !task.givenUpBy().contains(robot)).toList();
      List<String> robots = untried.isEmpty() ? able : untried;
      if (task.robot() == null || !robots.contains(task.robot())) {
        draft.put(task.withRobot(robots.size() == 1 ? robots.get(0) : null));
        if (robots.size() > 1) {
          open.add(
              new OperationSolver.Choice(
                  operation,
                  robots.stream()
                      .map(robot -> loads.computeIfAbsent(robot, id -> loadOf(id, world)))
                      .toList()));
        }
      }
    }
    if (!open.isEmpty()) {
      OperationSolver.solve(open)
          .forEach((id, robot) -> draft.put(OperationTask.of(id, draft.world()).withRobot(robot)));
    }
  }

  private static OperationSolver.Load loadOf(String id, World world) {
    Robot robot = world.get(Robot.class, id);
    double installsS =
        world.all(Assignment.class).stream()
            .filter(task -> task.robots().contains(id))
            .map(task -> world.get(Member.class, task.id()))
            .mapToDouble(
                member ->
                    Stream.of(Skill.MOVE, Skill.PICK, Skill.INSTALL)
                        .mapToDouble(skill -> robot.secondsFor(skill, member))
                        .sum())
            .sum();
    return new OperationSolver.Load(id, installsS + secondsOf(id, world));
  }

  private static Stream<Robot> able(PlannedOperation operation, World world) {
    Member member = world.get(Member.class, operation.member());
    return world.all(Robot.class).stream()
        .filter(robot -> robot.tools().contains(operation.neededTool()))
        .filter(robot -> world.find(Withdrawal.class, robot.id()).isEmpty())
        .filter(
            robot ->
                world.find(OnStandby.class, robot.id()).isEmpty()
                    || isDoing(robot, operation, world))
        .filter(robot -> !Handling.of(member.id(), world).forbidden().contains(robot.id()))
        .filter(
            robot ->
                operation.joins() == null
                    ? robot.reaches(member)
                    : reaches(robot, operation.placeM()));
  }

  private static boolean reaches(Robot robot, Point place) {
    return robot.baseM() == null
        || robot.reachM() == null
        || robot.baseM().distanceTo(place) <= robot.reachM();
  }

  /**
   * A robot that is between two members does its operations first, which secures the frame early.
   */
  private static Optional<PlannedOperation> next(
      Robot robot, List<PlannedOperation> ready, World world) {
    List<PlannedOperation> own =
        ready.stream()
            .filter(it -> robot.id().equals(OperationTask.of(it.id(), world).robot()))
            .filter(
                it -> !OperationTask.of(it.id(), world).parked() && !isObstructed(it, robot, world))
            .toList();
    Optional<PlannedOperation> underWay =
        own.stream().filter(it -> isDoing(robot, it, world)).findFirst();
    if (underWay.isPresent() || own.isEmpty() || hasBegunAMember(robot, world)) {
      return underWay;
    }
    return own.stream()
        .filter(it -> !isOnHold(it, world))
        .min(
            Comparator.comparingDouble(
                    (PlannedOperation it) -> 0 - Steering.priorityOf(it.member(), world))
                .thenComparingInt(it -> world.get(Member.class, it.member()).number()));
  }

  public static boolean isOnHold(PlannedOperation operation, World world) {
    return operation.members().stream()
        .flatMap(member -> world.find(Steering.class, member).stream())
        .anyMatch(it -> !it.holds().isEmpty());
  }

  private static boolean hasBegunAMember(Robot robot, World world) {
    return world.get(ConstraintState.class, robot.id()).holding() != null
        || world.all(Assignment.class).stream()
            .anyMatch(
                task ->
                    task.started()
                        && task.robots().contains(robot.id())
                        && world.find(Claim.class, task.id()).isEmpty());
  }

  private static boolean isDoing(Robot robot, PlannedOperation operation, World world) {
    String open = world.get(ConstraintState.class, robot.id()).openCommand();
    return open != null && operation.id().equals(world.get(Command.class, open).target());
  }
}
