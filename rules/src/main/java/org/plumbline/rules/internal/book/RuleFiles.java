package org.plumbline.rules.internal.book;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.table.DecisionTables;

/** Which files are in force, and in which order. */
public final class RuleFiles {
  public static final String RESOURCES = "/org/plumbline/rules/";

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
          "failed-operations.drl",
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

  private RuleFiles() {}

  public static List<RuleFile> builtIn() {
    return BUILT_IN.stream().map(RuleFiles::builtIn).toList();
  }

  /** The files that the site adds, then the built-in ones or what replaces them. */
  static List<RuleFile> withSite(SavedRules saved) {
    List<RuleFile> added = new ArrayList<>();
    List<RuleFile> usual = new ArrayList<>(builtIn());
    Set<String> names = new HashSet<>();
    for (SavedRules.File file : saved.files()) {
      String name = file.name();
      String path = file.path();
      if (name.equals(RuleFolder.OFF)) {
        continue;
      }
      if (!names.add(name)) {
        throw BadInput.in(path, "another file has this name in other letter case. Keep one.");
      }
      if (name.matches(RuleFolder.TABLE)) {
        added.addAll(DecisionTables.filesOf(file));
        continue;
      }
      // Rules pasted from a page or a document are indented with no-break spaces.
      String text = file.text().replace('\u00A0', ' ');
      int place = BUILT_IN.indexOf(name);
      if (place < 0) {
        added.add(new RuleFile(name, path, text, RuleFile.Origin.ADDED));
      } else {
        boolean isCopy = text.equals(usual.get(place).text());
        usual.set(
            place,
            new RuleFile(
                name, path, text, isCopy ? RuleFile.Origin.COPY : RuleFile.Origin.REPLACES));
      }
    }
    SiteTypes.file(saved).ifPresent(added::add);
    added.addAll(usual);
    return added;
  }

  private static RuleFile builtIn(String name) {
    return new RuleFile(
        name, name, TextFile.resource(RuleFiles.class, RESOURCES + name), RuleFile.Origin.BUILT_IN);
  }
}
