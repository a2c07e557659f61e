package org.plumbline.ontology.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.team.Skill;

/**
 * The action of an ERT. What was measured about it comes as the facts below.
 *
 * @param subject the entity that it handles
 * @param target the entity or the zone that it aims at
 */
public record Step(String robot, Skill skill, @Nullable String subject, @Nullable String target) {
  /** What a name stands for. A member that is not in the wall is no entity yet. */
  public enum Meaning {
    ENTITY,
    ZONE,
    MEMBER,
    NOTHING
  }

  /** A name that the ERT uses as an entity, as a zone, or as either. */
  public record Name(
      String text, boolean mayBeEntity, boolean mayBeZone, Meaning meaning, String suggestion) {}

  /**
   * An entity that the ERT names.
   *
   * @param openShare how far its most open joint is open, or 1 if it has none
   */
  public record Thing(
      String id,
      Entity entity,
      Life life,
      double unseenS,
      @Nullable String zone,
      @Nullable String heldBy,
      double gripWidthM,
      double openShare) {}

  /** {@code upper} stands on {@code lower}, or lies in it. */
  public record Load(String upper, String lower, boolean inside) {}

  /** A stated belief, whether geometry bears it out, and what is so instead. */
  public record Hypothesis(String text, List<String> about, boolean holds, String instead) {}

  /** A stated outcome, whether the skill would bring it about, and what the skill does. */
  public record Prediction(String text, boolean follows, String effect) {}

  /** The search for free space at the target, and what was in the way if there was none. */
  public record Room(boolean found, @Nullable String blocker) {}

  /** How the subject would go into the target, and how far it would have to turn to line up. */
  public record Fit(boolean narrowEnough, boolean aligned, long turnDeg) {}

  /** Where the gripper has to go. A robot with no base is at no distance from anything. */
  public record Workplace(@Nullable String zone, double distanceM) {}

  /** Whether the zones lead from where the robot is to the target. */
  public record Way(String from, String to, boolean exists) {}

  /** A person is where the robot's proposed step would take it. */
  public record PersonInTheWay(String robot) {}

  /** The mass of the subject together with what lies in it. */
  public record Contents(double totalKg) {}

  /** How far the ERT shifts the aim of a pick, a place or an insert. */
  public record Nudge(double lengthM) {}

  /** The robot grips the handle of this entity. */
  public record Handle(String of) {}

  /**
   * The part that a MoveTo names.
   *
   * @param known the names of the parts and joints that the target has
   */
  public record Feature(String name, boolean exists, boolean movesJoint, String known) {}

  /**
   * The motion of an Operate. There is none while nothing says where the tool is.
   *
   * @param tiltDeg how far it tips what is upright
   * @param blocker the first thing that the tool or its load would run into
   */
  public record Sweep(double lengthM, long tiltDeg, @Nullable String blocker) {}

  /**
   * An Operate against the joint whose handle is gripped.
   *
   * @param pastStopShare how far it goes past an end, as a share of the travel
   * @param offPathM how far it ends from the handle's path
   * @param twistDeg how far it turns the handle in a way that the joint does not give
   * @param toOpen the Operate that would open it fully
   * @param toShut the Operate that would shut it
   */
  public record Guide(
      String of,
      double pastStopShare,
      double offPathM,
      long twistDeg,
      String toOpen,
      String toShut) {}

  /** The search for a place where a mobile base can stand by the target. */
  public record Dock(boolean found, double clearanceM) {}
}
