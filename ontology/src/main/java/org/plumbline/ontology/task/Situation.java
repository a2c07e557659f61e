package org.plumbline.ontology.task;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.team.Skill;

/**
 * How the running task stands, whenever its robot is free. More comes as the facts below.
 *
 * @param instructed it has an instruction, so a model plans it
 * @param divided it has goals, which an instruction gets from its first plan
 * @param goalsMet geometry shows every subtask and every goal met, and the gripper free
 * @param steps all its steps so far
 * @param stepsOnSubtask the planner's steps towards the current subtask
 * @param goalsOfSubtask how many goals that subtask has
 * @param looksInARow how many of the last steps were looks at one zone
 * @param rebuffs how many answers in a row have led nowhere
 * @param planned the question that the steps still planned answer; null if none are
 */
public record Situation(
    String robot,
    boolean instructed,
    boolean divided,
    boolean goalsMet,
    int steps,
    int stepsOnSubtask,
    int goalsOfSubtask,
    int looksInARow,
    int rebuffs,
    @Nullable Need planned) {

  /**
   * The step that ended last.
   *
   * @param zone where a look would show what came of it
   * @param scanned a scan of that zone has come since
   * @param unsettled its effects still wait for a scan to bear them out
   */
  public record LastStep(
      Skill skill, @Nullable String zone, double sinceS, boolean scanned, boolean unsettled) {}

  /** A recent scan of the zone where the robot works showed something that is no entity yet. */
  public record Glimpsed(String zone, int scansAgo) {}

  /**
   * A thing that the goals or a failed step name, and that the last scan did not vouch for.
   *
   * @param inSight the robot can look at its zone without going anywhere, and nothing shuts it in
   */
  public record Unvouched(String thing, String zone, boolean uncertain, boolean inSight) {}

  /**
   * A thing that the current goals name, and that is lost or was never seen.
   *
   * @param lastZone where it was last believed to be
   */
  public record Sought(String thing, @Nullable String lastZone) {}

  /** A name in the goals that several entities answer to. */
  public record Ambiguity(String name, String candidates) {}

  /**
   * A zone, while something is sought or a zone is still to be explored.
   *
   * @param toExplore a current goal asks for it to be explored, and it is not yet
   * @param justSeen the last step ended with a scan of it
   * @param glimpses things that were glimpsed there, and are not yet entities
   * @param missed entities that its last scan should have shown, and did not
   */
  public record Ground(
      String zone,
      boolean toExplore,
      boolean justSeen,
      int looks,
      int searchLooks,
      int glimpses,
      int missed) {}

  /** A drawer or a cupboard that is not open, while something is sought. */
  public record Unopened(String thing) {}

  /**
   * A failed step that no rule has dealt with yet.
   *
   * @param failures how often this action has failed since it last worked
   * @param effectHolds what the step was for is so all the same
   * @param sceneChanged its thing is lost, or something now stands at its goal
   * @param remainder the action again, or for a drawer or a door the motion that is left
   */
  public record Setback(
      String action,
      Skill skill,
      @Nullable String thing,
      @Nullable String zone,
      String cause,
      int failures,
      boolean effectHolds,
      boolean sceneChanged,
      String remainder,
      @Nullable Need need) {}

  /**
   * The gate will not pass the step that was to be next.
   *
   * @param remedy the remedy that all its violations share; null if they differ or name none
   */
  public record Refused(@Nullable String remedy) {}

  /** A place to look, as a goal that would reveal it. The lowest rank is tried first. */
  public record Lead(String goal, double rank) {}
}
