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
}
