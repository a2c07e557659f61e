package org.plumbline.rules.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.TableCells;

/** The cells of one sheet that hold something, as text. Rows count from 1, and columns from 0. */
final class Sheet implements Workbook.Cells {
  /** Counts what the sheets of one file hold. */
  static final class Budget {
    private static final int MOST_CELLS = 50_000;
    private static final int MOST_CHARACTERS = RuleFile.LIMIT_MB << 20;

    private int cells;
    private long characters;

    private boolean allows(long length) {
      characters += length;
      return ++cells <= MOST_CELLS && characters <= MOST_CHARACTERS;
    }
  }

  private static final int MOST_MERGED = 10_000;

  final String path;
  final String name;

  /** Whether it was saved where a comma may be the decimal mark. */
  final boolean hasDecimalCommas;

  final NavigableMap<Integer, NavigableMap<Integer, String>> rows = new TreeMap<>();
  private final Set<List<Integer>> merged = new HashSet<>();
  private final Budget budget;

  Sheet(String path, String name, boolean hasDecimalCommas, Budget budget) {
    this.path = path;
    this.name = name;
    this.hasDecimalCommas = hasDecimalCommas;
    this.budget = budget;
  }

  static Mistakes refusal(String path, String what) {
    return Mistakes.of(List.of(new Mistake(path, 1, what, "", false)));
  }

  void put(int row, int column, String text) {
    String plain =
        text.replaceAll("[\\u00A0\\u202F]", " ").replaceAll("[\\u200B\\uFEFF\\r]", "").strip();
    if (!plain.isEmpty()) {
      if (!budget.allows(text.length())) {
        throw refuse(
            row,
            column,
            "the file is over the limit of "
                + Budget.MOST_CELLS
                + " cells or "
                + RuleFile.LIMIT_MB
                + " MB of text. Remove what is not needed.");
      }
      rows.computeIfAbsent(row, key -> new TreeMap<>()).put(column, plain);
    }
  }

  @Override
  public void put(int row, int column, String text, boolean isNumber) {
    put(row, column, text);
  }

  /** A merged cell holds for each cell that it covers. */
  @Override
  public void merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    String text = cell(firstRow, firstColumn);
    if (text.isEmpty()) {
      return;
    }
    if ((lastRow + 1L - firstRow) * (lastColumn + 1L - firstColumn) > MOST_MERGED) {
      throw refuse(
          firstRow,
          firstColumn,
          "this is merged over more than " + MOST_MERGED + " cells. Unmerge it.");
    }
    for (int row = firstRow; row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        put(row, column, text);
        if (column > firstColumn) {
          merged.add(List.of(row, column));
        }
      }
    }
  }

  @Override
  public void fault(int row, int column, String problem) {
    throw refuse(row, column, problem);
  }

  /** Whether the cell is one with that on its left. */
  boolean isMerged(int row, int column) {
    return merged.contains(List.of(row, column));
  }

  NavigableMap<Integer, String> row(int row) {
    return rows.getOrDefault(row, new TreeMap<>());
  }

  String cell(int row, int column) {
    return row(row).getOrDefault(column, "");
  }

  /** A mistake in a cell, or in a whole row if the column is -1. */
  Mistakes refuse(int row, int column, String what) {
    return Mistakes.of(
        List.of(
            new Mistake(
                path,
                row,
                new TableCells.Place(row, column, column).words(name) + what,
                cell(row, column),
                false)));
  }
}
