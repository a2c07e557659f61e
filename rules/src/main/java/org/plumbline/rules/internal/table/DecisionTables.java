package org.plumbline.rules.internal.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.plumbline.rules.internal.drl.BuildCache;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.drl.TableCells;

/** Turns a table file into rule files. A start that finds them in the cache loads no library. */
public final class DecisionTables {
  /** The DRL of one sheet. */
  record Translation(String text, TableCells cells) implements Serializable {}

  private record Translations(List<Translation> sheets) implements Serializable {}

  private static final int UNPACKED_LIMIT_MB = 8;

  private DecisionTables() {}

  public static List<RuleFile> filesOf(SavedRules.File file) {
    List<RuleFile> files = new ArrayList<>();
    for (Translation sheet :
        BuildCache.derived(
                Translations.class, file.name() + '\0' + file.text(), () -> translate(file))
            .sheets()) {
      String name = files.isEmpty() ? file.name() : file.name() + " " + files.size();
      files.add(
          new RuleFile(name, file.path(), sheet.text(), RuleFile.Origin.ADDED, sheet.cells()));
    }
    return files;
  }

  private static Translations translate(SavedRules.File file) {
    List<Sheet> sheets =
        file.name().endsWith(".xlsx")
            ? sheetsOf(file)
            : List.of(CsvSheet.read(file.path(), file.text()));
    List<Translation> tables =
        sheets.stream()
            .filter(TableLayout::isMeantAsRules)
            .map(
                sheet ->
                    new TableTranslator(
                            sheet, sheets.stream().filter(TableLayout::isMeantAsRules).count() > 1)
                        .translate())
            .toList();
    if (tables.isEmpty()) {
      throw Sheet.refusal(file.path(), TableLayout.NO_TABLE);
    }
    return new Translations(tables);
  }

  private static List<Sheet> sheetsOf(SavedRules.File file) {
    Sheet.Budget budget = new Sheet.Budget();
    List<Sheet> sheets = new ArrayList<>();
    try {
      Workbook.read(
          Base64.getDecoder().decode(file.text()),
          UNPACKED_LIMIT_MB,
          name -> {
            Sheet sheet = new Sheet(file.path(), name, false, budget);
            sheets.add(sheet);
            return sheet;
          });
    } catch (Workbook.Unreadable e) {
      throw Sheet.refusal(file.path(), requireNonNull(e.getMessage()));
    }
    return sheets;
  }
}
