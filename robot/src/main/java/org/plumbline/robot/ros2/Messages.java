package org.plumbline.robot.ros2;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.motion.Trajectory;

/** The goals of the three ROS 2 actions, as rosbridge takes them. */
final class Messages {
  static final String FOLLOW = "control_msgs/action/FollowJointTrajectory";
  static final String GRIP = "control_msgs/action/GripperCommand";
  static final String NAVIGATE = "nav2_msgs/action/NavigateToPose";

  private static final long NANOS_PER_S = 1_000_000_000;

  private Messages() {}

  /**
   * Positions alone, so that the controller joins them by the straight lines that were checked.
   *
   * @param startNanos on the ROS clock, or 0 to start on arrival
   */
  static ObjectNode follow(List<String> joints, Trajectory trajectory, long startNanos) {
    ObjectNode goal = Rosbridge.object();
    ObjectNode message = goal.putObject("trajectory");
    // Rosbridge stamps a header with its own time unless the stamp is spelt out.
    message.putObject("header").set("stamp", time(startNanos));
    joints.forEach(message.putArray("joint_names")::add);
    ArrayNode points = message.putArray("points");
    // The first waypoint is where the arm is already.
    for (int i = 1; i < trajectory.size(); i++) {
      ObjectNode point = points.addObject();
      Arrays.stream(trajectory.joints(i)).forEach(point.putArray("positions")::add);
      point.set("time_from_start", time(Math.round(trajectory.timeS(i) * NANOS_PER_S)));
    }
    return goal;
  }

  static ObjectNode grip(double position, double effortN) {
    ObjectNode goal = Rosbridge.object();
    goal.putObject("command").put("position", position).put("max_effort", effortN);
    return goal;
  }

  static ObjectNode navigate(String frame, Pose stop) {
    ObjectNode goal = Rosbridge.object();
    ObjectNode stamped = goal.putObject("pose");
    stamped.putObject("header").put("frame_id", frame);
    ObjectNode pose = stamped.putObject("pose");
    pose.putObject("position")
        .put("x", stop.positionM().x())
        .put("y", stop.positionM().y())
        .put("z", stop.positionM().z());
    pose.putObject("orientation")
        .put("x", stop.x())
        .put("y", stop.y())
        .put("z", stop.z())
        .put("w", stop.w());
    return goal;
  }

  static long nanosOf(JsonNode time) {
    return time.path("sec").asLong() * NANOS_PER_S + time.path("nanosec").asLong();
  }

  static Vector vectorOf(JsonNode xyz) {
    return new Vector(xyz.path("x").asDouble(), xyz.path("y").asDouble(), xyz.path("z").asDouble());
  }

  private static ObjectNode time(long nanos) {
    return Rosbridge.object().put("sec", nanos / NANOS_PER_S).put("nanosec", nanos % NANOS_PER_S);
  }
}
