package org.plumbline.tests;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.plumbline.bench.Client;

/** A robot that fetches its commands over HTTP, as the docs tell it to. */
final class PollingRobot extends TestRobot {
  private final Set<String> begun = new HashSet<>();
  private volatile Client controller;
  private volatile boolean plugged = true;
  private volatile String doing;

  PollingRobot() {
    every(10, this::cycle);
  }

  @Override
  String keys() {
    return "driver: http";
  }

  @Override
  void attach(Client controller) {
    this.controller = controller;
  }

  @Override
  boolean isMoving() {
    return doing != null;
  }

  @Override
  void setPlugged(boolean plugged) {
    this.plugged = plugged;
  }

  private void cycle() {
    try {
      if (controller != null && plugged) {
        take(controller.get("/robots/left/command"));
      }
    } catch (UncheckedIOException controllerIsDown) {
      // It asks again in the next cycle.
    }
  }

  private void take(JsonNode command) {
    String id = command.path("id").asText(null);
    if (id != null && !id.equals(doing) && !begun.add(id)) {
      complaints.add(id + " came twice");
    }
    doing = id;
    if (id != null && mood != Mood.STUCK) {
      boolean picks = command.path("skill").asText().equals("pick");
      controller.post(
          "/commands/" + id + "/result",
          mood == Mood.FAILING
              ? Map.of("status", "failed", "stoppage", "robot_fault", "reason", "axis 3 overload")
              : picks
                  ? Map.of("status", "done", "holding", command.path("member"))
                  : Map.of("status", "done"));
      doing = null;
    }
  }
}
