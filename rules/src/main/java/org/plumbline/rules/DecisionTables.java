package org.plumbline.rules;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.plumbline.rules.internal.SavedRules;

/** Turns a table file into rule files. A start that finds them in the cache loads no library. */
final class DecisionTables {
  /** The DRL of one sheet. */
  record Translation(String text, TableCells cells) implements Serializable {}

  private record Book(List<Translation> sheets) implements Serializable {}

  private DecisionTables() {}

  static List<RuleFile> filesOf(SavedRules.File file) {
    List<RuleFile> files = new ArrayList<>();
    for (Translation sheet :
        CompiledRuleCache.derived(
                Book.class, file.name() + '\0' + file.text(), () -> translate(file))
            .sheets()) {
      String name = files.isEmpty() ? file.name() : file.name() + " " + files.size();
      files.add(
          new RuleFile(name, file.path(), sheet.text(), RuleFile.Origin.ADDED, sheet.cells()));
    }
    return files;
  }

  private static Book translate(SavedRules.File file) {
    List<Sheet> sheets =
        file.name().endsWith(".xlsx")
            ? WorkbookSheets.read(file.path(), Base64.getDecoder().decode(file.text()))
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
    return new Book(tables);
  }
}
