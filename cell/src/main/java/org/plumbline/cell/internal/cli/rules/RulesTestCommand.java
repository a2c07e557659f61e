package org.plumbline.cell.internal.cli.rules;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.cell.internal.json.RulesJson;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.RuleTest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "test",
    description = "Run a site's scenarios and the built-in ones against its rules.")
final class RulesTestCommand extends Subcommand {
  private record Answer(
      long passed,
      int failed,
      long skipped,
      List<Failure> failures,
      List<RulesJson.Rule> unfired,
      List<RulesJson.Rule> unneeded) {}

  private record Failure(String name, String file, int line, List<Row> rows) {}

  private record Row(boolean met, String expected, String actual, String rule) {}

  private static final int COLUMN = 48;

  @Parameters(paramLabel = "DIR", arity = "0..1", description = RulesCommand.FOLDER)
  @Nullable Path given;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  @Nullable Path junit;

  @Mixin SiteOption site = new SiteOption();

  @Override
  public Integer call() {
    SiteFolders folders = site.required(given);
    RuleTest test = RuleTest.of(folders.compile(), folders.rules());
    if (junit != null) {
      write(junit, JunitXml.of(test, RulesTestCommand::sideBySide));
    }
    long skipped = test.outcomes().stream().filter(RuleTest.Outcome::isSkipped).count();
    long passed = test.outcomes().size() - skipped - test.failures().size();
    if (json) {
      printJson(
          new Answer(
              passed,
              test.failures().size(),
              skipped,
              each(test.failures(), RulesTestCommand::failure),
              each(test.unfired(), RulesJson::rule),
              each(test.unneeded(), RulesJson::rule)));
    } else {
      for (RuleTest.Outcome it : test.failures()) {
        out().println(oneLine(it.file() + ":" + it.line() + ": failed: " + it.name()));
        out().println(sideBySide(it));
      }
      list("No scenario fires these rules:", test.unfired());
      list("These rules fire, but every scenario would pass without them:", test.unneeded());
      out()
          .println(
              "Scenarios: %s passed, %s failed%s."
                  .formatted(
                      passed,
                      test.failures().size(),
                      skipped == 0 ? "" : ", " + skipped + " skipped because their rules are off"));
    }
    return test.failures().isEmpty() ? DONE : ANSWER_IS_NO;
  }

  private void list(String heading, List<RuleBook.Entry> rules) {
    if (!rules.isEmpty()) {
      out().println(heading);
      rules.forEach(
          it -> out().println(oneLine("  " + it.file() + ":" + it.line() + ": " + it.name())));
      out().println();
    }
  }

  private static Failure failure(RuleTest.Outcome outcome) {
    List<Row> rows =
        each(outcome.rows(), it -> new Row(it.isMet(), it.expected(), it.actual(), it.rule()));
    return new Failure(outcome.name(), outcome.file(), outcome.line(), rows);
  }

  private static String sideBySide(RuleTest.Outcome outcome) {
    TextTable table = new TextTable("", "expected", "actual");
    for (RuleTest.Row row : outcome.rows()) {
      List<String> expected = wrapped(row.expected());
      List<String> actual = wrapped(row.actual());
      if (!row.isMet() && !row.rule().isEmpty()) {
        actual.addAll(wrapped("by \"" + row.rule() + "\""));
      }
      for (int line = 0; line < Math.max(expected.size(), actual.size()); line++) {
        table.row(
            line > 0 ? "" : row.isMet() ? "ok" : "WRONG",
            line < expected.size() ? expected.get(line) : "",
            line < actual.size() ? actual.get(line) : "");
      }
    }
    return table.toString().indent(2);
  }

  private static List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : text.split(" ", -1)) {
      String last = lines.get(lines.size() - 1);
      if (!last.isEmpty() && last.length() + word.length() >= COLUMN) {
        lines.add("  " + word);
      } else {
        lines.set(lines.size() - 1, last.isEmpty() ? word : last + " " + word);
      }
    }
    return lines;
  }
}
