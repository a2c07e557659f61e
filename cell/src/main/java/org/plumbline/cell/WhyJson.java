package org.plumbline.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.planning.CrewScore;
import org.plumbline.rules.Reasoning;

/** The answers of {@code why} as JSON, and that JSON as text for a person. */
final class WhyJson {
  private WhyJson() {}

  static ObjectNode of(String id, List<Why.Answer> answers) {
    return Json.object().put("id", id).set("answers", Json.array(answers, WhyJson::of));
  }

  static String text(JsonNode json) {
    StringJoiner text =
        new StringJoiner("\n")
            .setEmptyValue(
                "Nothing on that is on record for "
                    + TextTable.oneLine(json.path("id").asText())
                    + ".\n");
    for (JsonNode answer : json.path("answers")) {
      StringBuilder part =
          new StringBuilder(TextTable.oneLine(answer.path("text").asText())).append('\n');
      part.append(
          answer.path("crews").isEmpty() ? "" : crews(answer.path("crews")).toString().indent(2));
      answer.path("chain").forEach(link -> part.append(link(link)));
      if (answer.hasNonNull("rules_version")) {
        part.append("  Decided at ")
            .append(answer.path("at").asText())
            .append(" under the rules ")
            .append(answer.path("rules_version").asText())
            .append(".\n");
      }
      text.add(part);
    }
    return text.toString();
  }

  private static String link(JsonNode link) {
    String indent = "    ".repeat(link.path("depth").asInt()) + "  ";
    String fact = indent + TextTable.oneLine(link.path("fact").asText()) + "\n";
    return link.path("rule").isNull()
        ? fact
        : fact
            + indent
            + TextTable.oneLine(
                "  by \""
                    + link.path("rule").asText()
                    + "\"  "
                    + link.path("file").asText()
                    + ":"
                    + link.path("line").asInt())
            + "\n";
  }

  private static TextTable crews(JsonNode crews) {
    TextTable table = new TextTable("crew", "wall done in s", "score", "");
    for (JsonNode crew : crews) {
      List<String> broken = texts(crew.path("broken"));
      table.row(
          Wording.crew(texts(crew.path("robots"))),
          broken.isEmpty() ? TextTable.fixed(crew.path("finish_s").asDouble(), 1) : "",
          crew.path("score").asText(),
          Stream.concat(
                  crew.path("chosen").asBoolean() ? Stream.of("chosen") : Stream.empty(),
                  broken.stream().map(name -> "breaks \"" + name + "\""))
              .collect(Collectors.joining(", ")));
    }
    return table;
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private static JsonNode of(Why.Answer answer) {
    Reason reason = answer.reason();
    ObjectNode json =
        Json.object()
            .put("topic", Names.of(answer.topic()))
            .put("text", answer.text())
            .put("rules_version", reason == null ? null : reason.rulesVersion())
            .put(
                "at",
                reason == null ? null : reason.at().truncatedTo(ChronoUnit.MILLIS).toString());
    json.set("chain", Json.array(answer.chain().links(), WhyJson::of));
    return json.set("crews", Json.array(answer.crews(), WhyJson::of));
  }

  private static JsonNode of(Reasoning.Link link) {
    boolean isGiven = link.rule().isEmpty();
    return Json.object()
        .put("depth", link.depth())
        .put("fact", link.fact())
        .put("rule", isGiven ? null : link.rule())
        .put("file", isGiven ? null : link.file())
        .put("line", isGiven ? null : Integer.valueOf(link.line()));
  }

  private static JsonNode of(CrewScore crew) {
    ObjectNode json =
        Json.object()
            .put("chosen", crew.isChosen())
            .put("score", crew.score())
            .put("finish_s", crew.finishS());
    json.set("robots", Json.texts(crew.robots()));
    crew.constraints().forEach(json.putObject("constraints")::put);
    return json.set("broken", Json.texts(crew.broken()));
  }
}
