package org.plumbline.robot;

import java.util.List;
import org.plumbline.ontology.team.Robot;

/** A kind of driver, found by {@link java.util.ServiceLoader}. */
public interface DriverProvider {
  /** The name that a robot's {@code driver} key gives. */
  String name();

  /** One driver for all these robots. */
  Driver connect(List<Robot> robots, Workcell cell);
}
