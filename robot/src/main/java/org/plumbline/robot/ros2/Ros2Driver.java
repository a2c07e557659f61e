package org.plumbline.robot.ros2;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Driver;
import org.plumbline.robot.DriverProvider;
import org.plumbline.robot.ThreadedDriver;
import org.plumbline.robot.Workcell;

/** The {@code ros2} driver: Plumbline plans each motion, and sends it through rosbridge. */
public final class Ros2Driver implements DriverProvider {
  @Override
  public String name() {
    return "ros2";
  }

  @Override
  public void check(YamlValue settings, boolean hasArm) {
    if (!hasArm || !settings.isGiven()) {
      throw settings.refuse(
          "the ros2 driver needs 'arm:' with a URDF, and 'ros2:' with rosbridge's url, the trajectory_action and the gripper. Add them.");
    }
    RosSettings.read(settings);
  }

  @Override
  public Driver connect(List<Robot> robots, Workcell cell) {
    Fleet fleet = new Fleet(robots, cell);
    Map<String, RosArm> arms = new LinkedHashMap<>();
    fleet.links.forEach((robot, link) -> arms.put(robot, new RosArm(fleet, link)));
    return new ThreadedDriver(arms, cell);
  }

  private record RosArm(Fleet fleet, RosLink link) implements ThreadedDriver.Device {
    @Override
    public void carryOut(ThreadedDriver.Order order) {
      new Errand(order, fleet, link).run();
    }

    @Override
    public void idle() {
      link.isReady();
    }

    @Override
    public void close() {
      link.close();
    }
  }
}
