package org.plumbline.cell;

import org.plumbline.cell.internal.text.TextTable;

/** Rows of text, printed in columns that line up. */
public final class Table {
  private final TextTable table;

  public Table(String... headings) {
    table = new TextTable(headings);
  }

  public void row(Object... cells) {
    table.row(cells);
  }

  /** A number with this many decimals, the same in every locale. */
  public static String fixed(double number, int decimals) {
    return TextTable.fixed(number, decimals);
  }

  @Override
  public String toString() {
    return table.toString();
  }
}
