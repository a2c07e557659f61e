package org.plumbline.cell.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Rows of text, printed in columns that line up. */
public final class TextTable {
  private static final Pattern NUMBER = Pattern.compile("|[-+]?[\\d.]+%?");

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    row((Object[]) headings);
  }

  public void row(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> oneLine(String.valueOf(cell))).toList());
  }

  /** Text with nothing in it that a terminal would act on. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** A number with this many decimals, the same in every locale. */
  public static String fixed(double number, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", number);
  }

  @Override
  public String toString() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      boolean numeric =
          rows.stream().skip(1).allMatch(row -> NUMBER.matcher(row.get(column)).matches());
      for (int line = 0; line < rows.size(); line++) {
        String cell = rows.get(line).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(line).append(numeric ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing() + "\n").collect(joining());
  }
}
