package org.plumbline.tests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.plumbline.bench.DenseCheck;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** The example arm as ros2_control would present it, but many times as fast. */
final class RosArm {
  /** An action's goal under way, and how to end it with a status and a result. */
  record Goal(
      String id, String action, JsonNode args, long sentAtNanos, BiConsumer<Integer, Object> end) {}

  static final List<String> JOINTS =
      List.of("rail", "pan", "lift", "elbow", "wrist_1", "wrist_2", "wrist_3");
  static final double OPEN = 0.04;
  static final int SUCCEEDED = 4;
  static final int CANCELED = 5;
  static final int ABORTED = 6;

  private static final double[] TOP_SPEEDS = {1, 2.094, 2.094, 3.141, 3.141, 3.141, 3.141};
  private static final double PACE = 60;

  final double[] joints;
  double finger = OPEN;
  Goal moving;

  /** Where the palm was each time the gripper let go of something. */
  final List<Pose> releases = new CopyOnWriteArrayList<>();

  private final Consumer<String> complain;

  private double[] from;

  RosArm(double railM, Consumer<String> complain) {
    this.complain = complain;
    joints = new double[] {railM, 1.05, 2, -1.62, -1.95, -1.57, 0.52};
  }

  Pose palm() {
    return palmAt(joints);
  }

  static Pose palmAt(double[] joints) {
    return Pose.fromRollPitchYaw(new Vector(joints[0], 0.4, 1.3), Math.PI, 0, 0)
        .compose(DenseCheck.palmAt(Arrays.copyOfRange(joints, 1, 7)));
  }

  boolean holds() {
    return finger > 0 && finger < OPEN;
  }

  /** The jaws find something whenever they close at the height of the stock. */
  void grip(Goal goal) {
    boolean closes = goal.args().at("/command/position").asDouble() < OPEN;
    boolean stalls = closes && palm().positionM().z() < 0.145;
    if (holds() && !closes) {
      releases.add(palm());
    }
    finger = stalls ? 0.019 : closes ? 0 : OPEN;
    double effort = stalls ? goal.args().at("/command/max_effort").asDouble() : 0;
    goal.end()
        .accept(
            stalls ? ABORTED : SUCCEEDED,
            Map.of(
                "position", finger, "effort", effort, "stalled", stalls, "reached_goal", !stalls));
  }

  void follow(Goal goal) {
    JsonNode trajectory = goal.args().path("trajectory");
    if (!trajectory.path("joint_names").equals(new ObjectMapper().valueToTree(JOINTS))) {
      end(goal, ABORTED, -2, "Joints on incoming trajectory don't match the controller joints.");
      return;
    }
    if (moving != null) {
      complain.accept("a trajectory came while the arm was on another");
    }
    double[] before = joints.clone();
    double beforeS = 0;
    for (JsonNode point : trajectory.path("points")) {
      double timeS = seconds(point.path("time_from_start"));
      for (int i = 0; i < joints.length; i++) {
        double position = point.path("positions").path(i).asDouble();
        if (timeS <= beforeS
            || Math.abs(position - before[i]) > 1.001 * TOP_SPEEDS[i] * (timeS - beforeS)) {
          complain.accept(JOINTS.get(i) + " would have to jump at " + timeS + " s");
        }
        before[i] = position;
      }
      beforeS = timeS;
    }
    from = joints.clone();
    moving = goal;
  }

  /** Moves on to this moment, but no further than this share of the trajectory's time. */
  void advance(long nowNanos, double mostShare) {
    JsonNode points = moving.args().at("/trajectory/points");
    double stampS = seconds(moving.args().at("/trajectory/header/stamp"));
    double wholeS = seconds(points.path(points.size() - 1).path("time_from_start"));
    double timeS =
        Math.min(
            mostShare * wholeS,
            PACE * (nowNanos / 1e9 - (stampS > 0 ? stampS : moving.sentAtNanos() / 1e9)));
    double[] before = from.clone();
    double beforeS = 0;
    for (JsonNode point : points) {
      double atS = seconds(point.path("time_from_start"));
      for (int i = 0; i < joints.length && timeS >= beforeS; i++) {
        double position = point.path("positions").path(i).asDouble();
        joints[i] =
            before[i] + Math.min(1, (timeS - beforeS) / (atS - beforeS)) * (position - before[i]);
        before[i] = position;
      }
      beforeS = atS;
    }
    if (timeS >= wholeS) {
      stop(SUCCEEDED, 0, "Goal successfully reached!");
    }
  }

  boolean hasLeft() {
    return moving != null && !Arrays.equals(from, joints);
  }

  void stop(int status, int errorCode, String words) {
    if (moving != null) {
      end(moving, status, errorCode, words);
      moving = null;
    }
  }

  private static void end(Goal goal, int status, int errorCode, String words) {
    goal.end().accept(status, Map.of("error_code", errorCode, "error_string", words));
  }

  private static double seconds(JsonNode time) {
    return time.path("sec").asLong() + time.path("nanosec").asLong() / 1e9;
  }
}
