package org.plumbline.cell.internal.cli.rules;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.json.RulesJson;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;
import org.plumbline.rules.FactReference;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.RuleExport;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.SavedRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Command(name = "list", description = "Show each rule, its file, and whose it is.")
  static final class Listing extends Subcommand {
    @Parameters(paramLabel = "DIR", arity = "0..1", description = FOLDER)
    @Nullable Path folder;

    @Mixin SiteOption site = new SiteOption();

    @Override
    public Integer call() {
      SavedRules saved = site.required(folder).read();
      Book book = Loading.outline(saved);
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
      if (!saved.knowledge().types().isEmpty()) {
        out()
            .println(
                "  the site's own facts are "
                    + String.join(", ", each(saved.knowledge().types(), SiteType::name)));
      }
      return DONE;
    }
  }

  @Command(name = "facts", description = "Show the facts that rules match, and their fields.")
  static final class Facts extends Subcommand {
    private record Reference(String markdown) {}

    @Parameters(
        paramLabel = "FACT|DIR",
        arity = "0..2",
        description =
            "One fact, such as Member (default: which facts come together). A cell file or a rules folder adds the site's own (default: the cell in this folder).")
    List<String> words = new ArrayList<>();

    @Mixin SiteOption site = new SiteOption();

    @Override
    public Integer call() {
      Map<Boolean, List<String>> arePaths =
          words.stream().collect(Collectors.partitioningBy(Facts::isPath));
      List<String> paths = requireNonNull(arePaths.get(true));
      List<String> names = requireNonNull(arePaths.get(false));
      if (paths.size() > 1 || names.size() > 1) {
        throw new BadInput("Name at most one fact, and one cell file or folder.");
      }
      SiteKnowledge knowledge = paths.isEmpty() ? ofThisFolder() : of(Path.of(paths.get(0)));
      String text =
          names.isEmpty()
              ? FactReference.questions() + KnowledgeText.summary(knowledge)
              : one(names.get(0), knowledge);
      print(new Reference(text), text);
      return DONE;
    }

    private SiteKnowledge of(Path given) {
      if (!Files.exists(given)) {
        throw BadInput.in(given, "there is no such file or folder. Check the path.");
      }
      return site.of(given).readKnowledge();
    }

    /** A cell that was not asked about must not keep the reference from being shown. */
    private SiteKnowledge ofThisFolder() {
      Path cell = Path.of("cell.yaml");
      if (site.knowledge != null || !Files.exists(cell)) {
        return site.of(null).readKnowledge();
      }
      try {
        return of(cell);
      } catch (BadInput mistake) {
        warn("The site's own facts are left out: " + mistake.getMessage());
        return SiteKnowledge.NONE;
      }
    }

    /** The name of a nested fact has a dot too. */
    private static boolean isPath(String word) {
      return word.matches("(?i).*[/\\\\].*|.*\\.ya?ml")
          || (!word.matches("[A-Z].*") && new File(word).isDirectory());
    }

    private static String one(String name, SiteKnowledge knowledge) {
      return knowledge.types().stream()
          .filter(type -> type.name().equalsIgnoreCase(name))
          .findFirst()
          .map(type -> KnowledgeText.of(type, knowledge))
          .orElseGet(() -> FactReference.of(name));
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

    @Mixin SiteOption site = new SiteOption();

    @Override
    public Integer call() {
      RuleCheck check = Loading.check(site.required(folder).read(), Set.of());
      check.mistakes().forEach(err()::println);
      if (check.rules().isPresent()) {
        // Only a cell can show a cycle in its order, or a name that it does not have.
        SiteFolders.cellAt(folder)
            .map(cell -> cell.withRules(check.rules().get()))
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
