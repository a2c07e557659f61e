package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.rules.FactReference;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.RuleExport;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The tools of the engineer who edits the rules. */
@Command(
    name = "rules",
    description = "List, export, check, test and replay a site's rules.",
    mixinStandardHelpOptions = true,
    subcommands = {
      RulesCommand.Listing.class,
      RulesCommand.Facts.class,
      RulesCommand.Export.class,
      RulesCommand.Check.class,
      RulesTestCommand.class,
      RulesReplayCommand.class
    })
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
final class RulesCommand {
  static final String FOLDER = "A folder of .drl files, or a cell file that names one.";

  private RulesCommand() {}

  /** The rules folder that a path stands for: itself, or the one that its cell file names. */
  static Path folderOf(Path given) {
    return cellOf(given)
        .map(
            cell ->
                cell.rulesFolder()
                    .orElseThrow(
                        () ->
                            BadInput.in(
                                given,
                                "this cell has no rules of its own. Add 'rules: rules/' to the cell file, or name a folder of .drl files.")))
        .orElse(given);
  }

  static Optional<CellFile> cellOf(Path given) {
    boolean isCell =
        Files.isRegularFile(given)
            ? given.toString().matches("(?i).*\\.ya?ml")
            : Files.isRegularFile(given.resolve("cell.yaml"));
    return isCell ? Optional.of(new CellFile(given)) : Optional.empty();
  }

  static ObjectNode json(RuleBook book) {
    ObjectNode json = Json.object().put("version", book.version());
    json.set("overrides", Json.texts(book.overrides()));
    return json.set("rules", Json.array(book.entries(), RulesCommand::json));
  }

  static ObjectNode json(RuleBook.Entry rule) {
    return Json.object()
        .put("name", rule.name())
        .put("file", rule.file())
        .put("line", rule.line())
        .put("origin", rule.isBuiltIn() ? "built_in" : "site")
        .put("off", rule.isOff())
        .put("why", rule.why());
  }

  @Command(name = "list", description = "Show each rule, its file, and whose it is.")
  static final class Listing extends Subcommand {
    @Parameters(paramLabel = "DIR", arity = "0..1", description = FOLDER)
    @Nullable Path folder;

    @Override
    public Integer call() {
      RuleBook book = folder == null ? RuleBook.builtIn() : RuleBook.withSite(folderOf(folder));
      if (json) {
        out().println(json(book));
        return DONE;
      }
      TextTable table = new TextTable("place", "whose", "rule");
      book.entries()
          .forEach(
              rule ->
                  table.row(
                      rule.file() + ":" + rule.line(),
                      (rule.isBuiltIn() ? "built in" : "site") + (rule.isOff() ? ", off" : ""),
                      rule.name()));
      out().println(table);
      out()
          .println(
              Wording.count(
                      book.entries().stream().filter(rule -> !rule.isOff()).count(),
                      "rule",
                      "rules")
                  + " in force, version "
                  + book.version()
                  + ".");
      book.overrides().forEach(override -> out().println("  " + TextTable.oneLine(override)));
      return DONE;
    }
  }

  @Command(name = "facts", description = "Show the facts that rules match, and their fields.")
  static final class Facts extends Subcommand {
    @Parameters(
        paramLabel = "FACT",
        arity = "0..1",
        description = "One fact, such as Member (default: which facts come together).")
    @Nullable String name;

    @Override
    public Integer call() {
      String text = name == null ? FactReference.questions() : FactReference.of(name);
      out().println(json ? Json.object().put("markdown", text) : text);
      return DONE;
    }
  }

  @Command(
      name = "export",
      description =
          "Write the built-in rules and their scenarios into a folder, as a starting point.")
  static final class Export extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to write to.")
    Path folder;

    @Override
    public Integer call() {
      List<String> files = RuleExport.to(folder).stream().map(Path::toString).toList();
      out()
          .println(
              json
                  ? Json.object().set("files", Json.texts(files)).toString()
                  : "Wrote "
                      + files.size()
                      + " files to "
                      + folder
                      + ". Name it in the cell file with 'rules:'.\n"
                      + "Delete the files that you do not change, so that those stay up to date with Plumbline.");
      return DONE;
    }
  }

  @Command(
      name = "check",
      description = "Check a site's rules, and report each mistake as file:line: what.")
  static final class Check extends Subcommand {
    @Parameters(paramLabel = "DIR", description = FOLDER)
    Path folder;

    @Override
    public Integer call() {
      RuleCheck check = RuleCheck.of(folderOf(folder));
      check.mistakes().forEach(err()::println);
      if (check.rules().isPresent()) {
        // Only a cell can show a cycle in its order, or a name that it does not have.
        cellOf(folder)
            .ifPresent(cell -> Controller.dryStart(cell.cell(warning -> {}), Instant.EPOCH));
      }
      if (json) {
        ObjectNode answer =
            Json.object()
                .put("compiles", check.rules().isPresent())
                .put("version", check.rules().map(rules -> rules.book().version()).orElse(null));
        answer.set(
            "mistakes",
            Json.array(
                check.mistakes(),
                mistake ->
                    Json.object()
                        .put("file", mistake.file())
                        .put("line", mistake.line())
                        .put("what", mistake.what())
                        .put("source", mistake.source())
                        .put("warning", mistake.isWarning())));
        out().println(answer);
      } else {
        check
            .rules()
            .map(Rules::book)
            .ifPresent(
                book -> {
                  book.overrides()
                      .forEach(override -> out().println(TextTable.oneLine(override) + "."));
                  out()
                      .println(
                          (check.mistakes().isEmpty()
                                  ? "No mistakes"
                                  : "No errors, and "
                                      + Wording.count(
                                          check.mistakes().size(), "warning", "warnings")
                                      + ",")
                              + " in "
                              + folder
                              + ". The rules are version "
                              + book.version()
                              + ".");
                });
      }
      return check.rules().isPresent() ? DONE : BAD_INPUT;
    }
  }
}
