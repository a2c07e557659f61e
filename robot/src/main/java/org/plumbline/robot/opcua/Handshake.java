package org.plumbline.robot.opcua;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.ThreadedDriver;
import org.plumbline.robot.Workcell;
import org.plumbline.robot.arm.Halt;

/**
 * One command on a PLC. It is offered once. From then on, through any lost connection or restart,
 * the PLC's own variables say what became of it.
 */
final class Handshake {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int CANCELLED = 3;
  private static final int HEARTBEAT_LOST = 4;
  private static final int UNKNOWN_SKILL = 5;
  private static final List<Signal> ANSWER =
      List.of(
          Signal.RESULT,
          Signal.REASON,
          Signal.HOLDING,
          Signal.GRIPPER_FORCE_N,
          Signal.EXTERNAL_FORCE_N,
          Signal.TORQUE_NM);

  private final ThreadedDriver.Order order;
  private final Command command;
  private final PlcLink link;
  private final Workcell cell;
  private final Duration silence;
  private final @Nullable String heldBefore;
  private boolean offered;
  private long offeredAt = System.nanoTime();
  private long seq;
  private long cancelled;

  Handshake(ThreadedDriver.Order order, PlcLink link, Workcell cell, Duration silence) {
    this.order = order;
    this.link = link;
    this.cell = cell;
    this.silence = silence;
    command = order.command();
    offered = order.isResumed();
    heldBefore = cell.world().get(ConstraintState.class, command.robot()).holding();
  }

  void run() {
    while (!order.isAbandoned() && (offered || !order.isWithdrawn())) {
      if (link.poll().map(this::advance).orElse(false)) {
        return;
      }
      if (order.isWithdrawn() && seq != 0) {
        // The PLC's program may have stopped beating, and must find this when it goes on.
        cancel(seq);
      }
      order.pause();
    }
    if (seq != 0) {
      cancel(seq);
    }
  }

  /** True once there is nothing more to do. */
  private boolean advance(PlcLink.State plc) {
    boolean isOurs = plc.commandId().equals(ticket(plc.commandSeq()));
    if (!isOurs && !plc.isIdle()) {
      // It is still on a command that nobody waits for any more.
      cancel(plc.commandSeq());
      return false;
    }
    if (!offered) {
      offer(plc.commandSeq() % PlcLink.LAST_COUNT + 1);
      return false;
    }
    if (!isOurs) {
      return report(
          new Halt(
              Stoppage.CONNECTION_LOST,
              "the PLC does not have the command: it never arrived, or the PLC restarted"));
    }
    seq = plc.commandSeq();
    if (plc.isIdle()) {
      return report(null);
    }
    if (plc.ackSeq() != seq && System.nanoTime() - offeredAt > silence.toNanos()) {
      return cancel(seq)
          && report(new Halt(Stoppage.TIMED_OUT, "the PLC did not acknowledge the command"));
    }
    return false;
  }

  /** A write of several values is not atomic, so the number that starts the command goes apart. */
  private void offer(long next) {
    Optional<Member> member =
        Optional.ofNullable(command.member()).flatMap(id -> cell.world().find(Member.class, id));
    Vector place =
        command.goalM() != null
            ? command.goalM()
            : member
                .map(each -> new Vector(each.centerM().x(), each.centerM().y(), each.depthM() / 2))
                .orElse(new Vector(0, 0, 0));
    Map<Signal, Object> values = new EnumMap<>(Signal.class);
    values.put(Signal.COMMAND_ID, ticket(next));
    values.put(Signal.SKILL, Names.of(command.skill()));
    values.put(Signal.MEMBER, Objects.requireNonNullElse(command.member(), ""));
    values.put(Signal.ROBOTS, String.join(",", command.robots()));
    values.put(
        Signal.ACTION,
        command.skill() == Skill.OPERATION
            ? PlannedOperation.nameIn(Objects.requireNonNull(command.target()))
            : Objects.requireNonNullElse(command.action(), ""));
    values.put(Signal.X_M, place.x());
    values.put(Signal.Y_M, place.y());
    values.put(Signal.Z_M, place.z());
    double yawDeg =
        Objects.requireNonNullElse(command.goalYawDeg(), member.map(Member::slopeDeg).orElse(0.0));
    Vector turnDeg = Objects.requireNonNullElse(command.goalTurnDeg(), new Vector(0, 0, yawDeg));
    values.put(Signal.ROLL_DEG, turnDeg.x());
    values.put(Signal.PITCH_DEG, turnDeg.y());
    values.put(Signal.YAW_DEG, turnDeg.z());
    values.put(Signal.CANCEL_SEQ, 0L);
    if (link.write(values) && !order.isWithdrawn()) {
      offered = true;
      offeredAt = System.nanoTime();
      seq = link.write(Map.of(Signal.COMMAND_SEQ, next)) ? next : 0;
    }
  }

  /** Ids start again in each job, and a half-written command must not pass for the last one. */
  private String ticket(long number) {
    return command.id() + "/" + command.issuedAt().toEpochMilli() + "/" + number;
  }

  private boolean cancel(long number) {
    if (cancelled != number && link.write(Map.of(Signal.CANCEL_SEQ, number))) {
      cancelled = number;
    }
    return cancelled == number;
  }

  /** The answer is read only after {@code done_seq} has been, so it cannot be the one before. */
  private boolean report(@Nullable Halt unanswered) {
    Optional<Map<Signal, Object>> answer = link.read(ANSWER);
    answer
        .map(values -> reportOf(values, unanswered))
        .filter(
            report ->
                !order.isWithdrawn()
                    || !report.failed()
                    || !Objects.equals(report.holding(), heldBefore))
        .ifPresent(report -> cell.report(new Event.Result(report)));
    return answer.isPresent();
  }

  private Report reportOf(Map<Signal, Object> values, @Nullable Halt unanswered) {
    String held = String.valueOf(values.get(Signal.HOLDING)).strip();
    if (!held.isEmpty()
        && !cell.wall().ids().contains(held)
        && cell.world().find(Entity.class, held).isEmpty()) {
      Report holdsSomething =
          new Report(
              command.id(),
              true,
              heldBefore != null ? heldBefore : command.member(),
              null,
              null,
              null);
      return new Halt(
              Stoppage.ROBOT_FAULT, "the PLC holds '" + held + "', which is not known in this cell")
          .explain(holdsSomething);
    }
    String holding = held.isEmpty() ? null : held;
    if (unanswered != null) {
      return unanswered.explain(new Report(command.id(), true, holding, null, null, null));
    }
    int result = values.get(Signal.RESULT) instanceof Number number ? number.intValue() : -1;
    Report report =
        new Report(
            command.id(),
            result != DONE,
            holding,
            measured(values.get(Signal.GRIPPER_FORCE_N)),
            measured(values.get(Signal.EXTERNAL_FORCE_N)),
            measured(values.get(Signal.TORQUE_NM)));
    String reason = String.valueOf(values.get(Signal.REASON)).strip();
    return switch (result) {
      case DONE, FAILED -> report;
      case CANCELLED ->
          order.isResumed()
              ? new Halt(Stoppage.CONNECTION_LOST, "the controller restarted during the command")
                  .explain(report)
              : new Halt(Stoppage.ROBOT_FAULT, "the PLC cancelled the command").explain(report);
      case HEARTBEAT_LOST ->
          new Halt(Stoppage.CONNECTION_LOST, "the PLC stopped when it lost the heartbeat")
              .explain(report);
      case UNKNOWN_SKILL ->
          new Halt(Stoppage.NOT_EQUIPPED, "the PLC has no program for " + Names.of(command.skill()))
              .explain(report);
      default ->
          new Halt(
                  Stoppage.ROBOT_FAULT, reason.isEmpty() ? "the PLC gave result " + result : reason)
              .explain(report);
    };
  }

  /** A PLC writes NaN or a negative number for what it did not measure. */
  private static @Nullable Double measured(@Nullable Object value) {
    return value instanceof Number number
            && number.doubleValue() >= 0
            && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : null;
  }
}
