package org.plumbline.robot.ros2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one robot connected, and knows where its joints are. Its own thread drives it, and any
 * thread may read the joints.
 */
final class RosLink {
  private record Reading(double position, long atNanos) {}

  private static final Logger LOG = LoggerFactory.getLogger(RosLink.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** An arm is at rest when no joint has moved by this much for this long. */
  private static final double STILL = 1e-3;

  private static final Duration STILL_FOR = Duration.ofMillis(250);

  final RosSettings settings;
  final WrenchPeaks wrench = new WrenchPeaks();
  private final String robot;
  private final HttpClient client;

  /** The arm's joints by their ROS names, and then the gripper's. */
  private final List<String> names;

  private final Map<String, Reading> readings = new ConcurrentHashMap<>();
  private volatile @Nullable Rosbridge bridge;
  private volatile long clockOffsetNanos;
  private volatile boolean settled;
  private long dialledAt = System.nanoTime() - RETRY.toNanos();
  private double[] restingAt = {};
  private long restingSince;
  private String lastWarning = "";

  RosLink(String robot, RosSettings settings, List<String> joints, HttpClient client) {
    this.robot = robot;
    this.settings = settings;
    this.client = client;
    names =
        Stream.concat(
                joints.stream().map(settings.jointPrefix()::concat),
                Stream.of(settings.gripper().joint()))
            .toList();
  }

  List<String> jointNames() {
    return names.subList(0, names.size() - 1);
  }

  Rosbridge bridge() {
    return requireNonNull(bridge);
  }

  /** Connects if need be. True once it is connected, and has been seen at rest since any doubt. */
  boolean isReady() {
    if (trouble().isPresent()) {
      settled = false;
      restingAt = new double[0];
      if (System.nanoTime() - dialledAt >= RETRY.toNanos()) {
        dial();
      }
    } else if (!settled && missing().isEmpty()) {
      watchForRest();
    }
    return settled;
  }

  /** Something went wrong, so the arm has to be seen at rest before it is ready again. */
  void doubt() {
    settled = false;
    restingAt = new double[0];
  }

  /** Why the connection cannot be used. Silence breaks it, since a dead peer may never close it. */
  Optional<String> trouble() {
    Rosbridge present = bridge;
    if (present == null) {
      return Optional.of("it is not connected");
    }
    if (System.nanoTime() - dialledAt > settings.silence().toNanos() && !missing().isEmpty()) {
      present.breakOff(
          settings.jointStates() + " has no position for " + String.join(", ", missing()));
    }
    present.trouble().filter(why -> !why.equals(lastWarning)).ifPresent(this::warn);
    return present.trouble();
  }

  /** The arm's joints, unless they are in doubt. */
  Optional<double[]> joints() {
    return settled && missing().isEmpty() ? Optional.of(lastJoints()) : Optional.empty();
  }

  /** The arm's joints as they were last heard of. */
  double[] lastJoints() {
    return jointNames().stream().mapToDouble(this::position).toArray();
  }

  double gripperPosition() {
    return position(settings.gripper().joint());
  }

  /** The time on the ROS clock, going by the stamps of the joint states. */
  long rosNanos() {
    return System.nanoTime() + clockOffsetNanos;
  }

  void close() {
    Optional.ofNullable(bridge).ifPresent(Rosbridge::close);
  }

  private void warn(String why) {
    lastWarning = why;
    LOG.warn("{} cannot be reached at {}: {}. Trying again.", robot, settings.url(), why);
  }

  private void dial() {
    readings.replaceAll(
        (name, last) ->
            new Reading(last.position(), System.nanoTime() - 2 * settings.silence().toNanos()));
    Rosbridge fresh = new Rosbridge(client, settings.url(), settings.silence());
    dialledAt = System.nanoTime();
    bridge = fresh;
    fresh.cancelAll(settings.trajectoryAction());
    Optional.ofNullable(settings.navigateAction()).ifPresent(fresh::cancelAll);
    fresh.subscribe(settings.jointStates(), "sensor_msgs/msg/JointState", this::take);
    Optional.ofNullable(settings.wrench())
        .ifPresent(
            topic -> fresh.subscribe(topic, "geometry_msgs/msg/WrenchStamped", wrench::take));
  }

  /** Several nodes may publish on one topic, each with some of the joints, in any order. */
  private void take(JsonNode state) {
    long now = System.nanoTime();
    for (int i = 0; i < state.path("name").size(); i++) {
      String name = state.path("name").path(i).asText();
      JsonNode position = state.path("position").path(i);
      if (names.contains(name) && position.isNumber() && Double.isFinite(position.asDouble())) {
        readings.put(name, new Reading(position.asDouble(), now));
        if (name.equals(names.get(0))) {
          clockOffsetNanos = Messages.nanosOf(state.path("header").path("stamp")) - now;
        }
      }
    }
  }

  private void watchForRest() {
    long heardAt =
        names.stream()
            .mapToLong(name -> requireNonNull(readings.get(name)).atNanos())
            .min()
            .orElseThrow();
    double[] now = names.stream().mapToDouble(this::position).toArray();
    if (restingAt.length == 0
        || IntStream.range(0, now.length).anyMatch(i -> Math.abs(now[i] - restingAt[i]) > STILL)) {
      restingAt = now;
      restingSince = System.nanoTime();
    } else if (heardAt - restingSince >= STILL_FOR.toNanos()) {
      settled = true;
      lastWarning = "";
    }
  }

  private List<String> missing() {
    long oldest = System.nanoTime() - settings.silence().toNanos();
    return names.stream()
        .filter(
            name ->
                Optional.ofNullable(readings.get(name))
                    .filter(last -> last.atNanos() - oldest > 0)
                    .isEmpty())
        .toList();
  }

  private double position(String name) {
    return requireNonNull(readings.get(name), name).position();
  }
}
