package org.plumbline.ontology.plan;

import org.jspecify.annotations.Nullable;

/**
 * A reason why the gate refuses the robot's proposal.
 *
 * @param remedy what would put it right, for goal search to try: an action such as Pick(a), a goal
 *     such as Open(a), or Wait
 */
public record Violation(String robot, Stage stage, String message, @Nullable String remedy) {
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

  public Violation(String robot, Stage stage, String message) {
    this(robot, stage, message, null);
  }

  public Violation mendedBy(@Nullable String remedy) {
    return new Violation(robot, stage, message, remedy);
  }
}
