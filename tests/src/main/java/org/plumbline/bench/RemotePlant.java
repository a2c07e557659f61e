package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Robots that never fail and a camera that sees everything, on the far side of HTTP. */
public final class RemotePlant {
  private final Client client;
  private final List<String> robots = new ArrayList<>();
  private final Set<String> installed = new TreeSet<>();
  private final Set<String> missing = new TreeSet<>();

  /** The time that each piece of evidence took that showed a new member. */
  final Samples evidenceMs = new Samples();

  public RemotePlant(Client client) {
    this.client = client;
    client.get("/status").path("robots").forEach(robot -> robots.add(robot.path("id").asText()));
    JsonNode assembly = client.get("/assembly");
    assembly.path("installed").forEach(id -> installed.add(id.asText()));
    assembly.path("uninstalled").forEach(id -> missing.add(id.asText()));
  }

  /** Works until this many members are in, or all are. */
  public void buildUntil(int members) {
    while (installed.size() < members && !missing.isEmpty()) {
      look();
      Map<String, JsonNode> commands = new LinkedHashMap<>();
      robots.forEach(robot -> commands.put(robot, client.get("/robots/" + robot + "/command")));
      commands.values().removeIf(JsonNode::isMissingNode);
      if (commands.isEmpty()) {
        throw new IllegalStateException("no robot has a command: " + client.get("/status"));
      }
      commands.values().stream()
          .collect(
              Collectors.groupingBy(
                  command -> command.path("skill") + " " + command.path("member"),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .values()
          .forEach(this::carryOut);
    }
  }

  /** Someone clears the table. */
  void clear() {
    missing.addAll(installed);
    installed.clear();
    look();
  }

  private void carryOut(List<JsonNode> commands) {
    String skill = commands.get(0).path("skill").asText();
    String member = commands.get(0).path("member").asText();
    for (JsonNode command : commands) {
      client.post(
          "/commands/" + command.path("id").asText() + "/result",
          skill.equals("pick")
              ? Map.of("status", "done", "holding", member)
              : Map.of("status", "done"));
    }
    if (skill.equals("install")) {
      installed.add(member);
      missing.remove(member);
      evidenceMs.time(this::look);
    }
  }

  private JsonNode look() {
    return client.post("/evidence", Map.of("present", installed, "absent", missing));
  }
}
