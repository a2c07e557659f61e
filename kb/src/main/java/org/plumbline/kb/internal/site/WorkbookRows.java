package org.plumbline.kb.internal.site;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.rules.internal.table.Workbook;

/** The rows of an .xlsx workbook's first sheet that has any. */
final class WorkbookRows implements Workbook.Cells {
  private static final int UNPACKED_LIMIT_MB = 32;

  private final Path file;
  private final Reading reading;
  private final NavigableMap<Integer, Row> rows = new TreeMap<>();

  /** The name of a sheet after the table's, until it has been warned of. */
  private Optional<String> unread = Optional.empty();

  private boolean isPastTable;

  private WorkbookRows(Path file, Reading reading) {
    this.file = file;
    this.reading = reading;
  }

  static List<Row> read(Path file, Reading reading) {
    WorkbookRows table = new WorkbookRows(file, reading);
    try {
      Workbook.read(
          TextFile.bytes(file, KnowledgeFolder.LIMIT_MB), UNPACKED_LIMIT_MB, table::nextSheet);
    } catch (Workbook.Unreadable e) {
      throw new BadInput(file + ": " + e.getMessage(), e);
    }
    return table.filled();
  }

  @Override
  public void put(int row, int column, String text, boolean isNumber) {
    if (isPastTable) {
      unread.ifPresent(
          name ->
              reading.warn(
                  new Place(file.toString(), 1),
                  "the sheet %s is not read, since a workbook is one table. Save it as a file of its own."
                      .formatted(Statements.quoted(name))));
      unread = Optional.empty();
    } else {
      reading.count(row(row).place(), text.length());
      row(row).put(column, text, isNumber);
    }
  }

  /** A cell that is merged over several rows holds for each of them. */
  @Override
  public void merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    Row.Cell cell = isPastTable ? null : row(firstRow).cells().get(firstColumn);
    if (cell != null) {
      for (Row row : rows.subMap(firstRow, false, lastRow, true).values()) {
        reading.count(row.place(), cell.text().length());
        row.cells().put(firstColumn, cell);
      }
    }
  }

  @Override
  public void fault(int row, int column, String problem) {
    if (!isPastTable) {
      throw row(row).refuse(column, problem);
    }
  }

  private WorkbookRows nextSheet(String name) {
    isPastTable = isPastTable || !filled().isEmpty();
    unread = Optional.of(name);
    return this;
  }

  private List<Row> filled() {
    return rows.values().stream().filter(row -> !row.cells().isEmpty()).toList();
  }

  private Row row(int number) {
    return rows.computeIfAbsent(number, key -> new Row(new Place(file.toString(), number)));
  }
}
