package org.plumbline.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.rules.internal.SavedRules;

/**
 * The text of one {@code .drl} file, or the rules of one sheet of a decision table.
 *
 * @param name its file name in lower case
 * @param path what messages call it
 * @param cells where its lines come from, if it was made from a decision table
 */
record RuleFile(String name, String path, String text, Origin origin, TableCells cells) {
  /** A copy is a site's file with the name and the text of a built-in one. */
  enum Origin {
    BUILT_IN,
    COPY,
    REPLACES,
    ADDED
  }

  /** Of rules with the same salience, those of an earlier file fire first. */
  private static final List<String> BUILT_IN =
      List.of(
          "timber.drl",
          "labels.drl",
          "strays.drl",
          "posture.drl",
          "roles.drl",
          "openings.drl",
          "order.drl",
          "flaws.drl",
          "handling.drl",
          "perception.drl",
          "looks.drl",
          "reconciliation.drl",
          "attribution.drl",
          "gate.drl",
          "people.drl",
          "signals.drl",
          "operations.drl",
          "diagnosis.drl",
          "stoppages.drl",
          "follow-up.drl",
          "retries.drl",
          "hand-over.drl",
          "tolerances.drl",
          "reliability.drl",
          "tracking.drl",
          "lifecycle.drl",
          "ert.drl",
          "skills.drl",
          "tools.drl",
          "rehearsal.drl",
          "effects.drl",
          "tasks.drl",
          "search.drl",
          "recovery.drl");

  RuleFile(String name, String path, String text, Origin origin) {
    this(name, path, text, origin, TableCells.NONE);
  }

  static List<RuleFile> builtIn() {
    return BUILT_IN.stream().map(RuleFile::builtIn).toList();
  }

  /** The files that the site adds, then the built-in ones or what replaces them. */
  static List<RuleFile> withSite(SavedRules saved) {
    List<RuleFile> added = new ArrayList<>();
    List<RuleFile> usual = new ArrayList<>(builtIn());
    Set<String> names = new HashSet<>();
    for (SavedRules.File file : saved.files()) {
      String name = file.name();
      String path = file.path();
      if (name.equals(SiteFolder.OFF)) {
        continue;
      }
      if (!names.add(name)) {
        throw BadInput.in(path, "another file has this name in other letter case. Keep one.");
      }
      if (name.matches(SiteFolder.TABLE)) {
        added.addAll(DecisionTables.filesOf(file));
        continue;
      }
      // Rules pasted from a page or a document are indented with no-break spaces.
      String text = file.text().replace('\u00A0', ' ');
      int place = BUILT_IN.indexOf(name);
      if (place < 0) {
        added.add(new RuleFile(name, path, text, Origin.ADDED));
      } else {
        boolean isCopy = text.equals(usual.get(place).text);
        usual.set(place, new RuleFile(name, path, text, isCopy ? Origin.COPY : Origin.REPLACES));
      }
    }
    SiteTypes.file(saved).ifPresent(added::add);
    added.addAll(usual);
    return added;
  }

  boolean isEdited() {
    return origin == Origin.REPLACES || origin == Origin.ADDED;
  }

  RuleFile withText(String text) {
    return new RuleFile(name, path, text, origin, cells);
  }

  /** The line that a person would look at, which in a table is the row. */
  int shownLine(int line) {
    return cells.row(line);
  }

  /** For a site's file, its folder's name and its own, which mean the same on any machine. */
  String shortPath() {
    if (origin == Origin.BUILT_IN) {
      return name;
    }
    Path full = Path.of(path).toAbsolutePath().normalize();
    return full.subpath(Math.max(0, full.getNameCount() - 2), full.getNameCount()).toString();
  }

  String place(int line) {
    return (origin == Origin.BUILT_IN ? "the built-in " : "") + shortPath() + ":" + shownLine(line);
  }

  private static RuleFile builtIn(String name) {
    return new RuleFile(name, name, TextFile.resource(RuleFile.class, name), Origin.BUILT_IN);
  }
}
