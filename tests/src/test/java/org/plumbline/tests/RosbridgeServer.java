package org.plumbline.tests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.java_websocket.WebSocket;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;

/**
 * Speaks rosbridge's protocol on loopback for the arms {@code /left} and {@code /right}. As with
 * the real one, a goal outlives its connection, and an aborted goal has {@code result: true}.
 */
final class RosbridgeServer extends TestRobot {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, String> TYPES =
      Map.of(
          "follow",
          "control_msgs/action/FollowJointTrajectory",
          "grip",
          "control_msgs/action/GripperCommand",
          "navigate",
          "nav2_msgs/action/NavigateToPose");

  final Map<String, RosArm> arms =
      Map.of("left", new RosArm(0.8, complaints::add), "right", new RosArm(3.4, complaints::add));
  final List<JsonNode> destinations = new CopyOnWriteArrayList<>();
  final List<RosArm.Goal> trajectories = new CopyOnWriteArrayList<>();

  /** What the wrists feel on top of the tool's weight while the arm moves. */
  volatile double pushN;

  private final Map<WebSocket, Set<String>> subscriptions = new ConcurrentHashMap<>();
  private final long epochNanos = System.nanoTime() - 1_000_000_000_000L;
  private final CountDownLatch started = new CountDownLatch(1);
  private final Listener listener = new Listener();
  private final Relay relay;

  RosbridgeServer() throws Exception {
    listener.setTcpNoDelay(true);
    listener.start();
    started.await();
    relay = new Relay(listener.getPort());
    every(10, this::cycle);
  }

  String url() {
    return "ws://127.0.0.1:" + relay.port();
  }

  /** The {@code ros2} section for one arm, without its closing brace. */
  String settings(String arm) {
    return "driver: ros2, ros2: {url: '"
        + url()
        + "', silence_s: 20, "
        + "trajectory_action: /@/follow, joint_states: /@/joint_states, gripper: {action: /@/grip, joint: finger, open: 0.04, closed: 0, effort_n: 30}"
            .replace("@", arm);
  }

  @Override
  String keys() {
    return settings("left") + "}, " + ArmCells.arm(0.2, 4, "");
  }

  @Override
  synchronized boolean isMoving() {
    return arms.values().stream().anyMatch(RosArm::hasLeft);
  }

  @Override
  void setPlugged(boolean plugged) throws IOException {
    relay.setPlugged(plugged);
  }

  @Override
  public void close() throws Exception {
    super.close();
    relay.close();
    listener.stop();
  }

  private synchronized void cycle() {
    long now = System.nanoTime() - epochNanos;
    Map<String, Object> header =
        Map.of(
            "stamp",
            Map.of("sec", now / 1_000_000_000, "nanosec", now % 1_000_000_000),
            "frame_id",
            "");
    arms.forEach(
        (name, arm) -> {
          if (arm.moving != null) {
            arm.advance(now, mood == Mood.WILLING ? 1 : 0.3);
          }
          if (arm.hasLeft() && mood == Mood.FAILING) {
            arm.stop(RosArm.ABORTED, -4, "Aborted due to path tolerance violation");
          }
          // The broadcaster sorts the joints its own way, and the gripper has another publisher.
          List<String> names = RosArm.JOINTS.stream().sorted().toList();
          List<Double> positions =
              names.stream().map(joint -> arm.joints[RosArm.JOINTS.indexOf(joint)]).toList();
          publish(
              "/" + name + "/joint_states",
              Map.of(
                  "header",
                  header,
                  "name",
                  names,
                  "position",
                  positions,
                  "velocity",
                  List.of(),
                  "effort",
                  List.of()));
          publish(
              "/" + name + "/joint_states",
              Map.of(
                  "header",
                  header,
                  "name",
                  List.of("finger"),
                  "position",
                  List.of(arm.finger),
                  "effort",
                  Arrays.asList((Object) null)));
          double forceN = -25 + (arm.hasLeft() ? pushN * (now / 10_000_000 % 2) : 0);
          publish(
              "/" + name + "/wrench",
              Map.of(
                  "header",
                  header,
                  "wrench",
                  Map.of(
                      "force",
                      Map.of("x", 0, "y", 0, "z", forceN),
                      "torque",
                      Map.of("x", 0, "y", 0.4, "z", 0))));
        });
  }

  private synchronized void take(WebSocket client, JsonNode message) {
    switch (message.path("op").asText()) {
      case "subscribe" ->
          subscriptions
              .computeIfAbsent(client, key -> new HashSet<>())
              .add(message.path("topic").asText());
      case "unsubscribe" -> subscriptions.get(client).remove(message.path("topic").asText());
      case "send_action_goal" -> start(client, message);
      case "cancel_action_goal" -> cancel(goal -> goal.id().equals(message.path("id").asText()));
      case "call_service" -> {
        cancel(
            goal ->
                message.path("service").asText().equals(goal.action() + "/_action/cancel_goal"));
        send(
            client,
            Map.of(
                "op",
                "service_response",
                "service",
                message.path("service"),
                "values",
                Map.of("return_code", 0),
                "result",
                true));
      }
      default -> complaints.add("unknown operation: " + message);
    }
  }

  private void start(WebSocket client, JsonNode message) {
    String action = message.path("action").asText();
    BiConsumer<Integer, Object> end =
        (status, values) ->
            send(
                client,
                Map.of(
                    "op",
                    "action_result",
                    "id",
                    message.path("id"),
                    "action",
                    action,
                    "values",
                    values,
                    "status",
                    status,
                    "result",
                    status != 0));
    String[] parts = action.split("/", -1);
    if (parts.length != 3
        || !arms.containsKey(parts[1])
        || !message.path("action_type").asText().equals(TYPES.get(parts[2]))) {
      end.accept(0, "No action server available");
      return;
    }
    RosArm.Goal goal =
        new RosArm.Goal(
            message.path("id").asText(),
            action,
            message.path("args"),
            System.nanoTime() - epochNanos,
            end);
    switch (parts[2]) {
      case "grip" -> arms.get(parts[1]).grip(goal);
      case "follow" -> {
        trajectories.add(goal);
        arms.get(parts[1]).follow(goal);
      }
      default -> {
        destinations.add(goal.args().path("pose"));
        end.accept(RosArm.SUCCEEDED, Map.of("error_code", 0, "error_msg", ""));
      }
    }
  }

  private void cancel(Predicate<RosArm.Goal> which) {
    arms.values().stream()
        .filter(arm -> arm.moving != null && which.test(arm.moving))
        .forEach(arm -> arm.stop(RosArm.CANCELED, 0, ""));
  }

  private void publish(String topic, Object message) {
    subscriptions.forEach(
        (client, topics) -> {
          if (topics.contains(topic)) {
            send(client, Map.of("op", "publish", "topic", topic, "msg", message));
          }
        });
  }

  private void send(WebSocket client, Object message) {
    try {
      client.send(JSON.valueToTree(message).toString());
    } catch (WebsocketNotConnectedException gone) {
      subscriptions.remove(client);
    }
  }

  private final class Listener extends WebSocketServer {
    Listener() {
      super(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1);
    }

    @Override
    public void onStart() {
      started.countDown();
    }

    @Override
    public void onMessage(WebSocket client, String text) {
      try {
        take(client, JSON.readTree(text));
      } catch (IOException e) {
        complaints.add("not JSON: " + text);
      }
    }

    @Override
    public void onOpen(WebSocket client, ClientHandshake handshake) {}

    @Override
    public void onClose(WebSocket client, int code, String reason, boolean remote) {}

    @Override
    public void onError(WebSocket client, Exception error) {
      if (!(error instanceof IOException)) {
        complaints.add(error.toString());
      }
    }
  }
}
