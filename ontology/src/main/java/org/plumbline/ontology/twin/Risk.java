package org.plumbline.ontology.twin;

/**
 * The rules' reason to put a step to the twin first. What was measured for them comes as the facts
 * below.
 */
public record Risk(String reason) {
  /**
   * How a Place or an Insert would leave its subject, by the boxes.
   *
   * @param footM the narrower side of the subject's footprint
   * @param supportM the narrower side of what carries it, where the two overlap
   * @param carriedShare the share of its footprint that is over the target
   * @param roomM the least gap between it and the target's sides, were it in the middle
   * @param looseBelow how many things that could move are stacked under it
   * @param turnedOver it is to lie another way up than it does
   * @param wished the ERT asks for an end state that no relation expresses
   * @param asked the ERT asks for a rehearsal
   */
  public record Placement(
      double heightM,
      double footM,
      double supportM,
      double carriedShare,
      double roomM,
      int looseBelow,
      boolean turnedOver,
      boolean wished,
      boolean asked) {}

  /** The shape library has a mesh for an entity that the step names. */
  public record Meshed(String entity) {}

  /**
   * The robot's latest rehearsal, if it was of this step.
   *
   * @param driftM how far anything in its scene has moved since; infinite if something has come or
   *     gone
   * @param turnedDeg how far the subject has turned since
   * @param graspsLeft how many of its grasps have not been tried
   */
  public record Rehearsed(
      Rehearsal rehearsal, double ageS, double driftM, double turnedDeg, int graspsLeft) {}

  /** The rules' word that the latest rehearsal still speaks for the step. */
  public record Trusted(Rehearsal rehearsal) {}

  /** The rules' order for a rehearsal, with the numbers of {@link TwinOrder}. */
  public record Rehearse(int candidates, int trials, double errorM, double errorDeg) {}
}
