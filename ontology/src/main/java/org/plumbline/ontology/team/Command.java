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
 * @param target the entity or the zone that a proposed step aims at, or the id of an operation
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

  /** Starts an open command for one robot, which gets its id when it is issued. */
  public static Builder to(String robot, Skill skill, Instant issuedAt, Instant deadline) {
    return new Command(
            "",
            robot,
            skill,
            null,
            List.of(robot),
            Stage.OPEN,
            issuedAt,
            deadline,
            null,
            null,
            null,
            null)
        .toBuilder();
  }

  /** The command for a step of an assembly. It gets its id when it is issued. */
  public static Command of(Proposal step, Instant issuedAt, Instant deadline) {
    return to(step.robot(), step.skill(), issuedAt, deadline)
        .member(step.member())
        .robots(step.robots())
        .build();
  }

  public Builder toBuilder() {
    return new Builder(this);
  }

  public Command withId(String id) {
    return toBuilder().id(id).build();
  }

  public Command withStage(Stage stage) {
    return toBuilder().stage(stage).build();
  }

  /**
   * The same step, with the entity to come to rest in this box, from a release with its shape
   * turned so.
   */
  public Command leaving(Box rest, @Nullable Vector releaseM, Vector shapeGoalDeg) {
    return toBuilder().goal(rest.centerM(), rest.yawDeg()).release(releaseM, shapeGoalDeg).build();
  }

  /** The same step, with the jaws closing or letting go at this pose. */
  public Command gripping(Pose tool, double jawGapM) {
    return toBuilder().goalTurnDeg(tool.turnDeg()).grip(tool.positionM(), jawGapM).build();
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
    if (skill == Skill.OPERATION && target != null) {
      return target.replaceFirst(":", " ").replace(":", " to ");
    }
    return action != null ? action : Names.of(skill) + " " + member;
  }

  @Override
  public Instant at() {
    return issuedAt;
  }

  /** Makes a command that differs from another in what is set here. */
  public static final class Builder {
    private final Command from;
    private String id;
    private @Nullable String member;
    private List<String> robots;
    private Stage stage;
    private @Nullable String action;
    private @Nullable String target;
    private @Nullable Vector goalM;
    private @Nullable Double goalYawDeg;
    private @Nullable Vector goalTurnDeg;
    private @Nullable Vector gripM;
    private @Nullable Double jawGapM;
    private @Nullable Vector releaseM;
    private @Nullable Vector shapeGoalDeg;

    private Builder(Command from) {
      this.from = from;
      id = from.id;
      member = from.member;
      robots = from.robots;
      stage = from.stage;
      action = from.action;
      target = from.target;
      goalM = from.goalM;
      goalYawDeg = from.goalYawDeg;
      goalTurnDeg = from.goalTurnDeg;
      gripM = from.gripM;
      jawGapM = from.jawGapM;
      releaseM = from.releaseM;
      shapeGoalDeg = from.shapeGoalDeg;
    }

    public Builder id(String id) {
      this.id = id;
      return this;
    }

    public Builder member(@Nullable String member) {
      this.member = member;
      return this;
    }

    public Builder robots(List<String> robots) {
      this.robots = robots;
      return this;
    }

    public Builder stage(Stage stage) {
      this.stage = stage;
      return this;
    }

    /** Makes it a proposed step. */
    public Builder action(String action, @Nullable String target) {
      this.action = action;
      this.target = target;
      return this;
    }

    public Builder target(String target) {
      this.target = target;
      return this;
    }

    public Builder goal(@Nullable Vector goalM, @Nullable Double goalYawDeg) {
      this.goalM = goalM;
      this.goalYawDeg = goalYawDeg;
      return this;
    }

    public Builder goalTurnDeg(@Nullable Vector goalTurnDeg) {
      this.goalTurnDeg = goalTurnDeg;
      return this;
    }

    public Builder grip(Vector gripM, double jawGapM) {
      this.gripM = gripM;
      this.jawGapM = jawGapM;
      return this;
    }

    public Builder release(@Nullable Vector releaseM, Vector shapeGoalDeg) {
      this.releaseM = releaseM;
      this.shapeGoalDeg = shapeGoalDeg;
      return this;
    }

    public Command build() {
      return new Command(
          id,
          from.robot,
          from.skill,
          member,
          robots,
          stage,
          from.issuedAt,
          from.deadline,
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
  }
}
