package org.plumbline.robot;

import java.util.Optional;
import org.plumbline.ontology.team.Command;

/**
 * Carries commands to the robots of one kind. It is called on the control thread, after the command
 * is on disk, and must not block. Results go back through {@link Workcell#report}.
 */
public interface Driver {
  /** After a restart this is called again for each command that is still open. */
  void start(Command command);

  void withdraw(Command command);

  /**
   * The robot's gripper is empty although it did not say so, as when an operator has emptied it.
   */
  default void emptied(String robot) {}

  /** The controller is stopping. This may block for a moment, to stop what is moving. */
  default void close() {}

  /** Its RGB-D camera, if it has one. A cell that is to use it asks once, before any event. */
  default Optional<RgbdCamera> camera() {
    return Optional.empty();
  }

  /**
   * What a robot has before it at this moment, for a planning model to see when the cell's own
   * camera has no frame. It is captured later, on another thread.
   */
  default Optional<RgbdCamera> viewOf(String robot) {
    return Optional.empty();
  }

  /** How the build went by a simulator's own truth. A driver of real robots has none. */
  default Optional<Verdict> verdict() {
    return Optional.empty();
  }
}
