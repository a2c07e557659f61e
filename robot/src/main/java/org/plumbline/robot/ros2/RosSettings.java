package org.plumbline.robot.ros2;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.robot.Settings;

/**
 * A robot's {@code ros2} section.
 *
 * @param jointPrefix what ROS puts before each of the arm's joint names
 * @param silence with no joint states for this long, the connection counts as lost
 * @param grace how much longer than planned a motion may take
 */
record RosSettings(
    URI url,
    String trajectoryAction,
    String jointStates,
    String jointPrefix,
    Gripper gripper,
    @Nullable String wrench,
    @Nullable String navigateAction,
    String mapFrame,
    Duration silence,
    Duration grace) {
  /** The positions are those of its joint, in whatever unit its controller takes. */
  record Gripper(String action, String joint, double open, double closed, double effortN) {
    /** Within this share of its stroke from either end, it holds nothing. */
    private static final double END_OF_STROKE = 0.04;

    boolean holdsAt(double position) {
      return shareOpen(position) > END_OF_STROKE && !isOpenAt(position);
    }

    boolean isOpenAt(double position) {
      return shareOpen(position) >= 1 - END_OF_STROKE;
    }

    private double shareOpen(double position) {
      return (position - closed) / (open - closed);
    }
  }

  static RosSettings read(YamlValue section) {
    section.allowing(
        "url",
        "trajectory_action",
        "joint_states",
        "joint_prefix",
        "gripper",
        "wrench",
        "navigate_action",
        "map_frame",
        "silence_s",
        "grace_s");
    return new RosSettings(
        Settings.address(section.get("url"), List.of("ws", "wss"), "ws://HOST:9090"),
        section.get("trajectory_action").text(),
        section.get("joint_states").map(YamlValue::text).orElse("/joint_states"),
        section.get("joint_prefix").map(YamlValue::text).orElse(""),
        gripper(section.get("gripper")),
        section.get("wrench").map(YamlValue::text).orElse(null),
        section.get("navigate_action").map(YamlValue::text).orElse(null),
        section.get("map_frame").map(YamlValue::text).orElse("map"),
        Settings.seconds(section.get("silence_s"), 2),
        Settings.seconds(section.get("grace_s"), 10));
  }

  private static Gripper gripper(YamlValue section) {
    if (!section.isGiven()) {
      throw section.refuse(
          "the gripper is missing. Add gripper: {action, joint, open, closed, effort_n}.");
    }
    section.allowing("action", "joint", "open", "closed", "effort_n");
    Gripper gripper =
        new Gripper(
            section.get("action").text(),
            section.get("joint").text(),
            section.get("open").between(-1000, 1000),
            section.get("closed").between(-1000, 1000),
            section.get("effort_n").between(0, 100_000));
    if (gripper.open() == gripper.closed()) {
      throw section.refuse(
          "open and closed are the same. Give the joint's position at each end of its stroke.");
    }
    return gripper;
  }
}
