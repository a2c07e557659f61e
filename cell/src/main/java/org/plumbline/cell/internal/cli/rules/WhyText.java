package org.plumbline.cell.internal.cli.rules;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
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
}
