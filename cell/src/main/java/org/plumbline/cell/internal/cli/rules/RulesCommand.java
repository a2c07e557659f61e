package org.plumbline.cell.internal.cli.rules;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.json.RulesJson;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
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
public final class RulesCommand {
  static final String FOLDER = "A folder of .drl files, or a cell file that names one.";

  private RulesCommand() {}

  /** The rules folder that a path stands for: itself, or the one that its cell file names. */
  static Path folderOf(Path given) {
    Optional<Path> folder = cellOf(given).map(CellFile::rulesFolder).orElse(Optional.of(given));
    String remedy = "Add 'rules: rules/' to the cell file, or name a folder of .drl files.";
    return folder.orElseThrow(
        () -> BadInput.in(given, "this cell has no rules of its own. " + remedy));
  }

  static Optional<CellFile> cellOf(Path given) {
    boolean isCell =
        Files.isRegularFile(given)
            ? given.toString().matches("(?i).*\\.ya?ml")
            : Files.isRegularFile(given.resolve("cell.yaml"));
    return isCell ? Optional.of(new CellFile(given)) : Optional.empty();
  }

  @Command(name = "list", description = "Show each rule, its file, and whose it is.")
  static final class Listing extends Subcommand {
    @Parameters(paramLabel = "DIR", arity = "0..1", description = FOLDER)
    @Nullable Path folder;

    @Override
    public Integer call() {
      RuleBook book = folder == null ? RuleBook.builtIn() : RuleBook.withSite(folderOf(folder));
      if (json) {
        printJson(RulesJson.of(book));
        return DONE;
      }
      TextTable table = new TextTable("place", "whose", "rule");
      for (RuleBook.Entry rule : book.entries()) {
        String whose = (rule.isBuiltIn() ? "built in" : "site") + (rule.isOff() ? ", off" : "");
        table.row(rule.file() + ":" + rule.line(), whose, rule.name());
      }
      out().println(table);
      long on = book.entries().stream().filter(rule -> !rule.isOff()).count();
      out()
          .println(
              Wording.count(on, "rule", "rules") + " in force, version " + book.version() + ".");
      book.overrides().forEach(override -> out().println("  " + oneLine(override)));
      return DONE;
    }
  }

  @Command(name = "facts", description = "Show the facts that rules match, and their fields.")
  static final class Facts extends Subcommand {
    private record Reference(String markdown) {}

    @Parameters(
        paramLabel = "FACT",
        arity = "0..1",
        description = "One fact, such as Member (default: which facts come together).")
    @Nullable String name;

    @Override
    public Integer call() {
      String text = name == null ? FactReference.questions() : FactReference.of(name);
      print(new Reference(text), text);
      return DONE;
    }
  }

  @Command(
      name = "export",
      description =
          "Write the built-in rules and their scenarios into a folder, as a starting point.")
  static final class Export extends Subcommand {
    private record Written(List<Path> files) {}

    @Parameters(paramLabel = "DIR", description = "The folder to write to.")
    Path folder;

    @Override
    public Integer call() {
      List<Path> files = RuleExport.to(folder);
      print(
          new Written(files),
          "Wrote "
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
    private record Answer(boolean compiles, Optional<String> version, List<Found> mistakes) {}

    private record Found(String file, int line, String what, String source, boolean warning) {}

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
      Optional<RuleBook> book = check.rules().map(Rules::book);
      if (json) {
        List<Found> found =
            each(
                check.mistakes(),
                it -> new Found(it.file(), it.line(), it.what(), it.source(), it.isWarning()));
        printJson(new Answer(book.isPresent(), book.map(RuleBook::version), found));
      } else if (book.isPresent()) {
        book.get().overrides().forEach(override -> out().println(oneLine(override) + "."));
        String warnings = Wording.count(check.mistakes().size(), "warning", "warnings");
        String verdict =
            check.mistakes().isEmpty() ? "No mistakes" : "No errors, and " + warnings + ",";
        out()
            .printf("%s in %s. The rules are version %s.%n", verdict, folder, book.get().version());
      }
      return check.rules().isPresent() ? DONE : BAD_INPUT;
    }
  }
}
