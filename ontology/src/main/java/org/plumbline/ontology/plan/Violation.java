package org.plumbline.ontology.plan;

/** A reason why the gate refuses the robot's proposal. */
public record Violation(String robot, Stage stage, String message) {
  /** The gate's stages. Only the first at which a proposal fails is reported. */
  public enum Stage {
    SYNTACTIC,
    SEMANTIC,
    PHYSICAL
  }

  /** A physical violation. */
  public Violation(String robot, String message) {
    this(robot, Stage.PHYSICAL, message);
  }
}
