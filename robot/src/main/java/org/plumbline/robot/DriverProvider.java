package org.plumbline.robot;

import java.util.List;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.team.Robot;

/** A kind of driver, found by {@link java.util.ServiceLoader}. */
public interface DriverProvider {
  /** The name that a robot's {@code driver} key gives. */
  String name();

  /**
   * Refuses a set-up that it could not drive, before anything is recorded or connected.
   *
   * @param settings the robot's section that is named after this driver
   */
  default void check(YamlValue settings, boolean hasArm) {
    if (settings.isGiven()) {
      throw settings.refuse("the " + name() + " driver has no settings. Remove them.");
    }
  }

  /** One driver for all these robots. */
  Driver connect(List<Robot> robots, Workcell cell);
}
