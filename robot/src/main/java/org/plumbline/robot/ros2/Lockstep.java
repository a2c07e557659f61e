package org.plumbline.robot.ros2;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Keeps the threads of a crew on the same stage of their routine, and stops all when one stops. */
final class Lockstep {
  /** Time for every arm's trajectory to arrive before their common start. */
  static final Duration LEAD = Duration.ofMillis(300);

  private final int arms;
  private final Map<Integer, Integer> arrived = new HashMap<>();
  private final Map<Integer, Long> starts = new HashMap<>();
  private volatile boolean broken;

  Lockstep(int arms) {
    this.arms = arms;
  }

  synchronized void arriveAt(int stage) {
    arrived.merge(stage, 1, Integer::sum);
  }

  synchronized boolean allAreAt(int stage) {
    return arrived.getOrDefault(stage, 0) == arms;
  }

  /** When a stage starts on the ROS clock. The first arm to ask decides. */
  synchronized long startOf(int stage, long rosNanos) {
    return starts.computeIfAbsent(stage, key -> rosNanos + LEAD.toNanos());
  }

  void breakUp() {
    broken = true;
  }

  boolean isBroken() {
    return broken;
  }
}
