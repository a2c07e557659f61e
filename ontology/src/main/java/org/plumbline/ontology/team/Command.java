package org.plumbline.ontology.team;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Proposal;

/**
 * An order to one robot.
 *
 * @param member the member or other entity that it handles, if any
 * @param robots the whole coalition
 * @param action the accepted proposal behind it, such as Place(a, b); null in an assembly
 * @param target the entity or the zone that a proposed step aims at
 * @param goalM where the entity's centre is to be picked or put
 * @param goalYawDeg how the entity is to be turned at the end
 * @param goalTurnDeg the tool's roll, pitch and yaw at the end of a MoveTo or an Operate, or at
 *     {@code gripM}
 * @param gripM where the point between the jaws is to be when they close or let go, if a grasp was
 *     planned
 * @param jawGapM how far apart the jaws are on the entity in that grasp
 * @param releaseM where the entity's centre is to be let go of, if that was rehearsed
 * @param shapeGoalDeg the roll, pitch and yaw of the entity's shape when it is let go of, if that
 *     matters
 */
public record Command(
    String id,
    @Link(Robot.class) String robot,
    Skill skill,
    @Link(Member.class) @Nullable String member,
    @Link(value = Robot.class, as = "coalitionRobot") List<String> robots,
    Stage stage,
    Instant issuedAt,
    Instant deadline,
    @Nullable String action,
    @Nullable String target,
    @Nullable Vector goalM,
    @Nullable Double goalYawDeg,
    @Nullable Vector goalTurnDeg,
    @Nullable Vector gripM,
    @Nullable Double jawGapM,
    @Nullable Vector releaseM,
    @Nullable Vector shapeGoalDeg)
    implements Recorded {
  /** A withdrawn command stays withdrawn, even when a result comes later. */
  public enum Stage {
    OPEN,
    ANSWERED,
    WITHDRAWN
  }

  public Command {
    robots = Names.sorted(robots);
  }

  /** A command that owes nothing to a twin. */
  public Command(
      String id,
      String robot,
      Skill skill,
      @Nullable String member,
      List<String> robots,
      Stage stage,
      Instant issuedAt,
      Instant deadline,
      @Nullable String action,
      @Nullable String target,
      @Nullable Vector goalM,
      @Nullable Double goalYawDeg,
      @Nullable Vector goalTurnDeg) {
    this(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        goalM,
        goalYawDeg,
        goalTurnDeg,
        null,
        null,
        null,
        null);
  }

  /** A command that leaves the tool's turn to the robot. */
  public Command(
      String id,
      String robot,
      Skill skill,
      @Nullable String member,
      List<String> robots,
      Stage stage,
      Instant issuedAt,
      Instant deadline,
      @Nullable String action,
      @Nullable String target,
      @Nullable Vector goalM,
      @Nullable Double goalYawDeg) {
    this(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        goalM,
        goalYawDeg,
        null);
  }

  /** The command for a step of an assembly. It gets its id when it is issued. */
  public static Command of(Proposal step, Instant issuedAt, Instant deadline) {
    return new Command(
        "",
        step.robot(),
        step.skill(),
        step.member(),
        step.robots(),
        Stage.OPEN,
        issuedAt,
        deadline,
        null,
        null,
        null,
        null);
  }

  public Command withId(String id) {
    return new Command(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        goalM,
        goalYawDeg,
        goalTurnDeg,
        gripM,
        jawGapM,
        releaseM,
        shapeGoalDeg);
  }

  /**
   * The same step, with the entity to come to rest in this box, from a release with its shape
   * turned so.
   */
  public Command leaving(Box rest, @Nullable Vector releaseM, Vector shapeGoalDeg) {
    return new Command(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        rest.centerM(),
        rest.yawDeg(),
        goalTurnDeg,
        gripM,
        jawGapM,
        releaseM,
        shapeGoalDeg);
  }

  /** The same step, with the jaws closing or letting go at this pose. */
  public Command gripping(Pose tool, double jawGapM) {
    return new Command(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        goalM,
        goalYawDeg,
        tool.turnDeg(),
        tool.positionM(),
        jawGapM,
        releaseM,
        shapeGoalDeg);
  }

  /** The pose of the point between the jaws, if a grasp was planned. */
  public Optional<Pose> grip() {
    return gripM == null || goalTurnDeg == null
        ? Optional.empty()
        : Optional.of(Pose.turned(goalTurnDeg).movedTo(gripM));
  }

  /** The entity's frame when it is let go of, if the command says how it is turned. */
  public Optional<Pose> release() {
    return Optional.ofNullable(shapeGoalDeg)
        .map(
            turn -> Pose.turned(turn).movedTo(requireNonNull(releaseM != null ? releaseM : goalM)));
  }

  /** Whether it came from an outside planner's proposal rather than from the assembly plan. */
  public boolean isProposed() {
    return action != null;
  }

  /** What it handles. Every assembly command handles something. */
  public String handled() {
    return requireNonNull(member, id);
  }

  /** The step in a few words. */
  public String step() {
    return action != null ? action : Names.of(skill) + " " + member;
  }

  public Command withStage(Stage stage) {
    return new Command(
        id,
        robot,
        skill,
        member,
        robots,
        stage,
        issuedAt,
        deadline,
        action,
        target,
        goalM,
        goalYawDeg,
        goalTurnDeg,
        gripM,
        jawGapM,
        releaseM,
        shapeGoalDeg);
  }

  @Override
  public Instant at() {
    return issuedAt;
  }
}
