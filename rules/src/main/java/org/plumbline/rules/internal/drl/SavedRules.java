package org.plumbline.rules.internal.drl;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.plumbline.ontology.internal.SiteKnowledge;

/**
 * The text of a site's rules folder at one moment, and the knowledge that it goes with.
 *
 * @param folder empty for a site that has only knowledge
 * @param files the {@code .drl} files, the decision tables and {@code off.txt}, in the order of
 *     their names
 */
public record SavedRules(String folder, List<File> files, SiteKnowledge knowledge) {
  /** The text of one file. That of a workbook is its bytes in Base64. */
  public record File(String path, String text) {
    /** Its file name in lower case. */
    public String name() {
      return Path.of(path).getFileName().toString().toLowerCase(Locale.ROOT);
    }
  }

  public static final SavedRules NONE = new SavedRules("", List.of());

  public SavedRules(String folder, List<File> files) {
    this(folder, files, SiteKnowledge.NONE);
  }

  public SavedRules with(SiteKnowledge knowledge) {
    return new SavedRules(folder, files, knowledge);
  }
}
