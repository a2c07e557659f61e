package org.plumbline.cell.internal.cli.operate;

import static org.plumbline.cell.internal.text.TextTable.oneLine;

import com.fasterxml.jackson.databind.JsonNode;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;

/** The status route's answer, for a person. */
final class StatusText {
  private StatusText() {}

  static String of(JsonNode status) {
    boolean running = status.path("mode").asText().equals("running");
    StringBuilder text =
        new StringBuilder(
            status.path("serving").asBoolean()
                ? ""
                : "No controller is serving this folder. As last recorded:\n");
    String mode =
        running && status.path("complete").asBoolean() ? "complete" : status.path("mode").asText();
    int installed = status.path("installed").asInt();
    int members = status.path("members").asInt();
    text.append(
        "The job is " + mode + ": " + installed + " of " + members + " members installed.\n\n");
    TextTable robots = new TextTable("robot", "state", "holding", "command");
    for (JsonNode robot : status.path("robots")) {
      JsonNode command = robot.path("command");
      String aim = command.path("member").asText(command.path("target").asText(""));
      String order = command.path("id").asText() + " " + command.path("skill").asText() + " " + aim;
      robots.row(
          robot.path("id").asText(),
          robot.path("withdrawn").asBoolean() ? "withdrawn" : robot.path("phase").asText(),
          robot.path("holding").asText("-"),
          command.isNull() ? "-" : order);
    }
    text.append(robots).append(status.path("waiting_for").isEmpty() ? "" : "\n");
    status.path("waiting_for").forEach(reason -> text.append(reason.asText()).append('\n'));
    text.append(status.path("alerts").isEmpty() ? "" : "\n");
    for (JsonNode alert : status.path("alerts")) {
      text.append(
              oneLine("Alert " + alert.path("key").asText() + ": " + alert.path("text").asText()))
          .append('\n');
    }
    text.append(status.path("people").isEmpty() ? "" : "\n");
    for (JsonNode person : status.path("people")) {
      text.append(
          Wording.format(
              "%s reports a person from %s to %s m.\n",
              oneLine(person.path("source").asText()), person.path("min_m"), person.path("max_m")));
    }
    JsonNode rules = status.path("rules");
    if (!rules.path("overrides").isEmpty() || rules.hasNonNull("problem")) {
      text.append("\nThe rules are version ").append(rules.path("version").asText()).append(".\n");
      rules
          .path("overrides")
          .forEach(override -> text.append("  ").append(oneLine(override.asText())).append('\n'));
    }
    if (rules.hasNonNull("problem")) {
      text.append("The saved rules are refused:\n")
          .append(rules.path("problem").asText().indent(2));
    }
    JsonNode mirror = status.path("mirror");
    if (!mirror.isMissingNode()) {
      String problem =
          mirror.path("problem").isNull() ? "" : ": " + mirror.path("problem").asText();
      text.append("\nThe mirror is ")
          .append(Wording.count(mirror.path("commits_behind").asLong(), "commit", "commits"))
          .append(" behind")
          .append(problem)
          .append(".\n");
    }
    if (status.has("clock")) {
      text.append('\n').append(status.path("clock").path("problem").asText()).append('\n');
    }
    return text.toString();
  }
}
