package org.plumbline.robot.ros2;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.ThreadedDriver;
import org.plumbline.robot.arm.Halt;
import org.plumbline.robot.arm.Routine;
import org.plumbline.robot.arm.Traffic;
import org.plumbline.robot.motion.Trajectory;

/**
 * One command on a ROS 2 arm. No goal is ever sent twice: after any stop the arm is watched until
 * it is at rest, and whatever comes next is planned from the joints that it then reports.
 */
final class Errand {
  /** Why a routine was left with nothing wrong with this robot. */
  private static final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Interruption() {
      super(null, null, false, false);
    }
  }

  /** How near its last waypoint each joint must come to rest, in radians or metres. */
  private static final double ARRIVED = 0.01;

  private final ThreadedDriver.Order order;
  private final Command command;
  private final Fleet fleet;
  private final RosLink link;
  private final RosSettings.Gripper gripper;
  private final @Nullable String heldBefore;
  private Lockstep crew = new Lockstep(1);
  private boolean hasGripped;
  private boolean isLettingGo;
  private boolean hasLetGo;
  private @Nullable Double gripN;
  private @Nullable Double forceN;
  private @Nullable Double torqueNm;

  Errand(ThreadedDriver.Order order, Fleet fleet, RosLink link) {
    this.order = order;
    this.fleet = fleet;
    this.link = link;
    command = order.command();
    gripper = link.settings.gripper();
    heldBefore = fleet.cell.world().get(ConstraintState.class, command.robot()).holding();
  }

  void run() {
    Halt halt = null;
    boolean finished = false;
    try {
      if (order.isResumed()) {
        hasGripped = true;
        throw new Halt(Stoppage.CONNECTION_LOST, "the controller restarted during the command");
      }
      while (!finished && awaitRest() && !order.isWithdrawn() && !hasDropped()) {
        finished = attempt();
      }
    } catch (Halt reason) {
      halt = reason;
    } finally {
      // Until the arm is seen at rest, the others must keep out of where it may be.
      awaitRest();
      fleet.traffic.done(command.robot());
    }
    if (!order.isAbandoned()) {
      report(finished, halt);
    }
  }

  private void report(boolean finished, @Nullable Halt halt) {
    String holding =
        !gripper.holdsAt(link.gripperPosition())
            ? null
            : heldBefore != null
                ? heldBefore
                : hasGripped && command.skill() == Skill.PICK ? command.member() : null;
    boolean placed = isLettingGo && holding == null;
    Report report =
        new Report(command.id(), !finished && !placed, holding, gripN, forceN, torqueNm);
    // Of a withdrawn command, the controller needs to hear only if the gripper has changed.
    if (!order.isWithdrawn() || !Objects.equals(holding, heldBefore)) {
      fleet.cell.report(new Event.Result(halt == null ? report : halt.explain(report)));
    }
  }

  /** False if the routine was left off, and is to be planned again if it is still wanted. */
  private boolean attempt() {
    try {
      Routine routine = awaitRoutine();
      crew = fleet.lockstepOf(routine);
      for (int stage = 0; stage < routine.stages().size(); stage++) {
        perform(routine, stage);
      }
      return true;
    } catch (Interruption interruption) {
      leaveRoutine();
      awaitRest();
      fleet.traffic.done(command.robot());
      return false;
    } catch (RuntimeException failure) {
      leaveRoutine();
      throw failure;
    }
  }

  private void leaveRoutine() {
    crew.breakUp();
    link.doubt();
  }

  private Routine awaitRoutine() {
    crew = new Lockstep(1);
    long deadline = System.nanoTime() + Math.round(fleet.arm(command.robot()).patienceS() * 1e9);
    while (true) {
      Traffic.Answer answer = fleet.ask(command, hasLetGo);
      if (answer instanceof Traffic.Go go) {
        return go.routine();
      }
      if (answer instanceof Traffic.Refused refused) {
        throw refused.reason();
      }
      if (System.nanoTime() - deadline > 0) {
        throw ((Traffic.Wait) answer).reason();
      }
      pause();
    }
  }

  private void perform(Routine routine, int index) {
    crew.arriveAt(index);
    long deadline = System.nanoTime() + link.settings.grace().toNanos();
    while (!crew.allAreAt(index)) {
      // A partner that was withdrawn before it saw the routine never comes to break it up.
      stopIf(index == 0 && System.nanoTime() - deadline > 0);
      pause();
    }
    stopIf(order.isWithdrawn() || crew.isBroken());
    Routine.Stage stage = routine.stages().get(index);
    if (stage instanceof Routine.Follow follow) {
      Routine.Leg leg = follow.legs().get(command.robot());
      if (leg != null) {
        follow(
            leg.trajectory(),
            follow.legs().size() > 1 ? crew.startOf(index, link.rosNanos()) : 0,
            () -> routine.meetsPerson(index, 0, fleet.cell.world()));
      }
    } else if (stage instanceof Routine.Drive drive) {
      drive(drive.stop());
    } else {
      operate((Routine.Jaws) stage);
    }
  }

  private void follow(Trajectory trajectory, long startNanos, BooleanSupplier meetsPerson) {
    stopIf(meetsPerson.getAsBoolean());
    link.wrench.tare();
    Duration allowed =
        Duration.ofNanos(Math.round(trajectory.durationS() * 1e9))
            .plus(Lockstep.LEAD)
            .plus(link.settings.grace());
    try {
      pursue(
          link.settings.trajectoryAction(),
          Messages.FOLLOW,
          Messages.follow(link.jointNames(), trajectory, startNanos),
          allowed,
          () -> meetsPerson.getAsBoolean() || hasDropped());
    } finally {
      // What counts is the last motion before the gripper acts, which is the one into contact.
      if (!hasLetGo && !hasGripped) {
        forceN = link.wrench.forceN();
        torqueNm = link.wrench.torqueNm();
      }
    }
    double[] end = trajectory.at(trajectory.durationS());
    confirm(
        () -> {
          double[] now = link.lastJoints();
          return IntStream.range(0, end.length).allMatch(i -> Math.abs(now[i] - end[i]) <= ARRIVED);
        },
        "the arm reported success, but is not at the end of its trajectory");
    stopIf(hasDropped());
  }

  private void drive(Pose stop) {
    String action = link.settings.navigateAction();
    if (action == null) {
      throw new Halt(
          Stoppage.NOT_EQUIPPED,
          command.robot() + " has no navigate_action. Add it to its ros2 settings");
    }
    // How long the way takes is not known here, so the command's own deadline is the limit.
    pursue(
        action,
        Messages.NAVIGATE,
        Messages.navigate(link.settings.mapFrame(), stop),
        Duration.between(command.issuedAt(), command.deadline()),
        () -> false);
  }

  private void pursue(
      String action, String type, JsonNode arguments, Duration allowed, BooleanSupplier mustStop) {
    long deadline = System.nanoTime() + allowed.toNanos();
    Rosbridge.Goal goal = link.bridge().sendGoal(action, type, arguments);
    try {
      while (!goal.outcome().isDone()) {
        stopIf(mustStop.getAsBoolean());
        failAfter(deadline, action);
        pause();
      }
    } finally {
      if (!goal.outcome().isDone()) {
        link.bridge().cancel(goal);
      }
    }
    if (!goal.outcome().join().succeeded()) {
      throw new Halt(Stoppage.ROBOT_FAULT, action + " failed: " + goal.outcome().join().describe());
    }
  }

  /** A gripper is never cancelled: half open, it would neither hold its load nor be free of it. */
  private void operate(Routine.Jaws jaws) {
    boolean closes = jaws == Routine.Jaws.GRIP;
    if (!closes && gripper.isOpenAt(link.gripperPosition())) {
      hasLetGo |= jaws == Routine.Jaws.LET_GO;
      return;
    }
    hasGripped |= closes;
    isLettingGo |= jaws == Routine.Jaws.LET_GO;
    long deadline = System.nanoTime() + link.settings.grace().toNanos();
    Rosbridge.Goal goal =
        link.bridge()
            .sendGoal(
                gripper.action(),
                Messages.GRIP,
                Messages.grip(closes ? gripper.closed() : gripper.open(), gripper.effortN()));
    while (!goal.outcome().isDone()) {
      failAfter(deadline, gripper.action());
      pauseWhileConnected();
    }
    Rosbridge.Outcome outcome = goal.outcome().join();
    // Jaws that close on something stall, and unless allow_stalling is set that aborts the goal.
    if (!outcome.succeeded() && !(closes && outcome.values().path("stalled").asBoolean())) {
      throw new Halt(Stoppage.ROBOT_FAULT, gripper.action() + " failed: " + outcome.describe());
    }
    if (closes) {
      double effortN = Math.abs(outcome.values().path("effort").asDouble());
      gripN = effortN > 0 ? effortN : null;
      link.doubt();
      while (!link.isReady()) {
        pauseWhileConnected();
      }
    } else {
      confirm(
          () -> gripper.isOpenAt(link.gripperPosition()),
          "the gripper reported success, but is not open");
      hasLetGo = isLettingGo;
    }
  }

  private boolean hasDropped() {
    return heldBefore != null && !isLettingGo && !gripper.holdsAt(link.gripperPosition());
  }

  /** Joint states trail a goal's result, so they get a moment to bear it out. */
  private void confirm(BooleanSupplier isSo, String otherwise) {
    long deadline = System.nanoTime() + link.settings.silence().toNanos();
    while (!isSo.getAsBoolean()) {
      pauseWhileConnected();
      if (System.nanoTime() - deadline > 0) {
        throw new Halt(Stoppage.ROBOT_FAULT, otherwise);
      }
    }
  }

  /** False only if the controller stops first. */
  private boolean awaitRest() {
    while (!order.isAbandoned() && !link.isReady()) {
      order.pause();
    }
    return !order.isAbandoned();
  }

  private void pause() {
    stopIf(order.isWithdrawn() || crew.isBroken());
    pauseWhileConnected();
  }

  private void pauseWhileConnected() {
    link.trouble()
        .ifPresent(
            why -> {
              throw new Halt(Stoppage.CONNECTION_LOST, "rosbridge was lost: " + why);
            });
    stopIf(order.isAbandoned());
    order.pause();
  }

  private static void failAfter(long deadline, String action) {
    if (System.nanoTime() - deadline > 0) {
      throw new Halt(Stoppage.TIMED_OUT, action + " did not finish in time");
    }
  }

  private static void stopIf(boolean mustStop) {
    if (mustStop) {
      throw new Interruption();
    }
  }
}
