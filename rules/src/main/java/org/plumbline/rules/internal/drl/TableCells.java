package org.plumbline.rules.internal.drl;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.rules.Mistake;

/**
 * Where in a decision table each line of its rules comes from.
 *
 * @param sheet empty for a CSV file
 */
public record TableCells(String sheet, List<Place> lines) implements Serializable {
  /** A row from 1, and its columns from 0. The first is -1 for the row as a whole. */
  public record Place(int row, int firstColumn, int lastColumn) implements Serializable {
    public static Place ofRow(int row) {
      return new Place(row, -1, -1);
    }

    public String words(String sheet) {
      String columns =
          firstColumn < 0
              ? ""
              : firstColumn == lastColumn
                  ? ", column " + letters(firstColumn)
                  : ", columns " + letters(firstColumn) + " to " + letters(lastColumn);
      return (sheet.isEmpty() ? "" : "sheet '" + sheet + "', ") + "row " + row + columns + ": ";
    }

    private static String letters(int column) {
      return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
  }

  /** Of a file that is no table. */
  static final TableCells NONE = new TableCells("", List.of());

  private static final Pattern ROW = Pattern.compile("^(sheet '.*?', )?row \\d+(?=[,:])");

  /** A mistake in a column's heading is in every row's rule, and is told for the first. */
  public static Stream<Mistake> oncePerColumn(Stream<Mistake> mistakes) {
    Set<String> told = new HashSet<>();
    return mistakes.filter(
        mistake -> {
          Matcher row = ROW.matcher(mistake.what());
          return !row.find() || told.add(mistake.file() + row.replaceFirst("$1"));
        });
  }

  int row(int line) {
    return lines.isEmpty() ? line : place(line).row();
  }

  /** What a message about this line starts with. */
  String words(int line) {
    return lines.isEmpty() ? "" : place(line).words(sheet);
  }

  private Place place(int line) {
    return lines.get(Math.max(1, Math.min(line, lines.size())) - 1);
  }
}
