package org.plumbline.kb.internal.site;

import java.text.Normalizer;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.internal.SiteKnowledge.Place;

/**
 * A row of a table that is not blank.
 *
 * @param cells those that are filled, by their column from 0
 */
record Row(Place place, NavigableMap<Integer, Cell> cells) {
  /**
   * {@code isNumber} says that a workbook holds it as one, so that its point is a decimal point.
   */
  record Cell(String text, boolean isNumber) {}

  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");

  Row(Place place) {
    this(place, new TreeMap<>());
  }

  void put(int column, String text, boolean isNumber) {
    String bare =
        Normalizer.normalize(PADDING.matcher(text).replaceAll(""), Normalizer.Form.NFC)
            .replace('\u00A0', ' ');
    if (!bare.isEmpty()) {
      cells.put(column, new Cell(bare, isNumber));
    }
  }

  BadInput refuse(int column, String problem) {
    return place.refuse("column " + letters(column) + ": " + problem);
  }

  /**
   * Which row has the headings. Above it may stand a title of one cell a row, or any narrower rows
   * that a blank one follows.
   */
  static int headingsIn(List<Row> rows) {
    int first = 0;
    while (first < rows.size() && rows.get(first).isTitle()) {
      first++;
    }
    if (first == rows.size()) {
      return 0;
    }
    for (int next = first + 1; next < Math.min(rows.size(), first + 10); next++) {
      Row row = rows.get(next);
      if (row.place.line() > rows.get(next - 1).place.line() + 1) {
        boolean isWider =
            rows.subList(first, next).stream().allMatch(it -> it.cells.size() < row.cells.size());
        return isWider && row.couldBeHeadings() ? next : first;
      }
    }
    return first;
  }

  boolean couldBeHeadings() {
    return cells.values().stream().allMatch(cell -> cell.text().matches("(?s)[^\\p{N}]*?\\p{L}.*"));
  }

  boolean isTotal() {
    return cells.firstEntry().getValue().text().matches("(?i)((grand )?totals?|sum):?");
  }

  private boolean isTitle() {
    return cells.size() == 1 || cells.firstEntry().getValue().text().startsWith("# ");
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
