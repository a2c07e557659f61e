package org.plumbline.kb.internal.site;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one table, with a decimal point or a decimal comma. */
final class Numbers {
  private static final Pattern WITH_POINT = style("\\.", ",");
  private static final Pattern WITH_COMMA = style(",", "\\.");

  /** Whether the table's decimal mark is a point, if that can be told. */
  private final Optional<Boolean> hasPoints;

  private final boolean isPointUsual;

  /** {@code isPointUsual} decides where no cell does. */
  Numbers(Stream<Row.Cell> cells, boolean isPointUsual) {
    Set<Boolean> marks = new HashSet<>();
    cells
        .filter(cell -> !cell.isNumber())
        .forEach(
            cell -> {
              boolean point = withPoint(cell).isPresent();
              if (point != withComma(cell).isPresent()) {
                marks.add(point);
              }
            });
    hasPoints = marks.size() == 1 ? marks.stream().findFirst() : Optional.empty();
    this.isPointUsual = isPointUsual && marks.isEmpty();
  }

  static boolean isNumber(Row.Cell cell) {
    return withPoint(cell).isPresent() || withComma(cell).isPresent();
  }

  /** The number as Java writes it, or the text as it is if it is none. */
  String plain(Row.Cell cell) throws Statements.Misfit {
    Optional<String> point = withPoint(cell);
    Optional<String> comma = withComma(cell);
    if (cell.isNumber() || point.isEmpty() || comma.isEmpty() || point.equals(comma)) {
      return point.or(() -> comma).orElse(cell.text());
    } else if (hasPoints.isPresent()) {
      return (hasPoints.get() ? point : comma).get();
    } else if (isPointUsual && cell.text().contains(".")) {
      return point.get();
    }
    throw new Statements.Misfit(
        "is %s, which may mean %s or %s. Write it with no mark for thousands, or with a fourth decimal"
            .formatted(Statements.quoted(cell.text()), point.get(), comma.get()));
  }

  private static Optional<String> withPoint(Row.Cell cell) {
    return read(cell, WITH_POINT).map(text -> text.replace(",", ""));
  }

  private static Optional<String> withComma(Row.Cell cell) {
    return read(cell, WITH_COMMA).map(text -> text.replace(".", "").replace(',', '.'));
  }

  private static Optional<String> read(Row.Cell cell, Pattern style) {
    String text = cell.text().replace('\u2212', '-');
    return text.length() <= Statements.LONGEST_TEXT && style.matcher(text).matches()
        ? Optional.of(text.replaceAll("[\\p{Z}'\u2019]", ""))
        : Optional.empty();
  }

  private static Pattern style(String decimal, String thousands) {
    return Pattern.compile(
        "[-+]?(?=%1$s?\\d)(\\d*|[1-9]\\d{0,2}([%2$s\\p{Z}'\u2019]\\d{3}){1,6})(%1$s\\d+)?([eE][-+]?\\d{1,3})?"
            .formatted(decimal, thousands));
  }
}
