package org.plumbline.cell.internal.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.plumbline.input.BadInput;
import org.plumbline.kb.internal.site.KnowledgeFolder;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.drl.SavedRules;

/**
 * Where a site keeps its rules and its knowledge. The rules are compiled with the knowledge's
 * types.
 */
public record SiteFolders(Optional<Path> rules, Optional<Path> knowledge) {
  private static final String CELL_FILE = "cell.yaml";

  /**
   * Those of a cell file or its folder. A folder of rules goes with the knowledge of the cell file
   * beside it, or else with a folder beside it that is named knowledge.
   */
  public static SiteFolders of(Path given) {
    return cellAt(given)
        .map(CellFile::site)
        .orElseGet(() -> new SiteFolders(Optional.of(given), knowledgeBeside(given)));
  }

  public static Optional<CellFile> cellAt(Path given) {
    boolean isCell =
        Files.isRegularFile(given)
            ? given.toString().matches("(?i).*\\.ya?ml")
            : Files.isRegularFile(given.resolve(CELL_FILE));
    return isCell ? Optional.of(new CellFile(given)) : Optional.empty();
  }

  public boolean isEmpty() {
    return rules.isEmpty() && knowledge.isEmpty();
  }

  public SiteKnowledge readKnowledge() {
    return knowledge.map(folder -> new KnowledgeFolder(folder).read()).orElse(SiteKnowledge.NONE);
  }

  public SavedRules read() {
    return rules
        .map(RuleFolder::new)
        .map(RuleFolder::read)
        .orElse(SavedRules.NONE)
        .with(readKnowledge());
  }

  public Rules compile() {
    return isEmpty() ? Rules.builtIn() : Loading.compile(read());
  }

  /** What tells one save from another. */
  public String stamp() {
    return rules.map(folder -> new RuleFolder(folder).stamp()).orElse("")
        + knowledge.map(folder -> new KnowledgeFolder(folder).stamp()).orElse("");
  }

  private static Optional<Path> knowledgeBeside(Path rules) {
    Path above = rules.resolve("..").normalize();
    try {
      Optional<Path> named = cellAt(above).flatMap(cell -> cell.site().knowledge());
      if (named.isPresent()) {
        return named;
      }
    } catch (BadInput unreadable) {
      // Only the rules were asked about.
    }
    return Optional.of(above.resolve("knowledge")).filter(Files::isDirectory);
  }
}
