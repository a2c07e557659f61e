package org.plumbline.cell.internal.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.QueryJson;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Csv;
import org.plumbline.input.TextFile;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.kb.Answer;
import org.plumbline.kb.BuiltInQuery;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.RecentHistory;
import org.plumbline.kb.Sparql;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Ask the record a SPARQL question.")
public final class QueryCommand extends Subcommand {
  enum Format {
    TABLE,
    CSV,
    JSON,
    TURTLE
  }

  private static final int LIMIT_MB = 1;

  @Parameters(
      paramLabel = "QUERY",
      arity = "0..1",
      description =
          "SPARQL text, a file, or the name of a built-in query. With none, the built-in ones are listed.")
  @Nullable String query;

  @Mixin RecordOptions record;

  @Option(names = "--history", description = "Include the old records that only the journal keeps.")
  boolean wholeHistory;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv or json; turtle for CONSTRUCT and DESCRIBE.")
  @Nullable Format format;

  @Option(
      names = "--timeout-s",
      paramLabel = "X",
      description = "Give up after this long (default: 60).")
  Double timeoutS = 60.0;

  @Override
  public Integer call() {
    if (query == null) {
      list();
      return DONE;
    }
    if (!(timeoutS >= 0.001 && timeoutS <= 1e6)) {
      throw new BadInput("--timeout-s is in seconds. Give a number from 0.001 to 1000000.");
    }
    Sparql sparql = parse(query).within(Duration.ofMillis(Math.round(timeoutS * 1000)));
    sparql.hints().forEach(this::warn);
    try (KnowledgeBase knowledge = record.read(wholeHistory)) {
      if (!wholeHistory && RecentHistory.isPartial(knowledge.world())) {
        err()
            .println(
                "Note: this covers the present and the recent records. Add --history for the older ones.");
      }
      Answer answer = knowledge.query(sparql);
      try {
        out().print(printed(answer));
      } catch (OutOfMemoryError e) {
        throw new BadInput(
            "The answer is too large to print. Narrow it, or " + HeapShare.REMEDY + ".", e);
      }
    }
    return DONE;
  }

  private void list() {
    TextTable table = new TextTable("query", "answers");
    BuiltInQuery.ALL.forEach(each -> table.row(each.name(), each.about()));
    out().print(json ? Json.write(QueryJson.all()) + "\n" : table);
  }

  private static Sparql parse(String query) {
    Optional<BuiltInQuery> builtIn = BuiltInQuery.named(query);
    if (builtIn.isPresent()) {
      return Sparql.parse(builtIn.get().text());
    }
    if (new java.io.File(query).isFile()) {
      String text = TextFile.read(Path.of(query), LIMIT_MB);
      try {
        return Sparql.parse(text);
      } catch (BadInput e) {
        throw BadInput.in(query, String.valueOf(e.getMessage()));
      }
    }
    if (!query.contains("{") && !query.contains(" ")) {
      throw BadInput.in(
          query, "there is no such file or built-in query. " + BuiltInQuery.suggestFor(query));
    }
    return Sparql.parse(query);
  }

  private String printed(Answer answer) {
    Optional<List<List<Answer.Cell>>> rows = answer.table();
    Format chosen =
        json
            ? Format.JSON
            : format != null ? format : rows.isPresent() ? Format.TABLE : Format.TURTLE;
    if (chosen == Format.JSON) {
      return new String(answer.as(answer.negotiate("application/json").orElseThrow()), UTF_8);
    }
    if ((chosen == Format.TURTLE) == rows.isPresent()) {
      throw new BadInput(
          rows.isPresent()
              ? "Turtle is for CONSTRUCT and DESCRIBE. Use --format table, csv or json."
              : "This query makes a graph. Use --format turtle or json.");
    }
    return switch (chosen) {
      case TABLE -> table(rows.orElseThrow());
      case CSV -> rows.orElseThrow().stream().map(QueryCommand::csv).collect(joining());
      default -> new String(answer.as("text/turtle"), UTF_8);
    };
  }

  public static String table(List<List<Answer.Cell>> rows) {
    TextTable table =
        new TextTable(rows.get(0).stream().map(Answer.Cell::text).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.stream().map(Answer.Cell::text).toArray()));
    return table.toString();
  }

  private static String csv(List<Answer.Cell> row) {
    return row.stream()
        .map(cell -> cell.isNumber() ? cell.text() : Csv.cell(cell.text()))
        .collect(joining(",", "", "\r\n"));
  }
}
