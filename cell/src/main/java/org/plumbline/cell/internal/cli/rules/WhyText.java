package org.plumbline.cell.internal.cli.rules;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;

/**
 * The answers of {@code why}, as text for a person. It reads JSON, since a controller may send
 * them.
 */
final class WhyText {
  private WhyText() {}

  static String of(JsonNode json) {
    StringJoiner text =
        new StringJoiner("\n")
            .setEmptyValue(
                "Nothing on that is on record for %s.\n"
                    .formatted(oneLine(json.path("id").asText())));
    for (JsonNode answer : json.path("answers")) {
      StringBuilder part = new StringBuilder(oneLine(answer.path("text").asText())).append('\n');
      part.append(
          answer.path("crews").isEmpty() ? "" : crews(answer.path("crews")).toString().indent(2));
      answer.path("chain").forEach(link -> part.append(link(link)));
      if (answer.hasNonNull("rules_version")) {
        String version = answer.path("rules_version").asText();
        part.append(
            "  Decided at " + answer.path("at").asText() + " under the rules " + version + ".\n");
      }
      text.add(part);
    }
    return text.toString();
  }

  private static String link(JsonNode link) {
    String indent = "    ".repeat(link.path("depth").asInt()) + "  ";
    String fact = indent + oneLine(link.path("fact").asText()) + "\n";
    String place = link.path("file").asText() + ":" + link.path("line").asInt();
    String by = oneLine("  by \"" + link.path("rule").asText() + "\"  " + place);
    return link.path("rule").isNull() ? fact : fact + indent + by + "\n";
  }

  private static TextTable crews(JsonNode crews) {
    TextTable table = new TextTable("crew", "wall done in s", "score", "");
    for (JsonNode crew : crews) {
      List<String> broken = texts(crew.path("broken"));
      table.row(
          Wording.crew(texts(crew.path("robots"))),
          broken.isEmpty() ? fixed(crew.path("finish_s").asDouble(), 1) : "",
          crew.path("score").asText(),
          Stream.concat(
                  crew.path("chosen").asBoolean() ? Stream.of("chosen") : Stream.empty(),
                  broken.stream().map(name -> "breaks \"" + name + "\""))
              .collect(joining(", ")));
    }
    return table;
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
