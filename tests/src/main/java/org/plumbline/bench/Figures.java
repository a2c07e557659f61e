package org.plumbline.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.Table;

/** Collects what a benchmark measured, beside its targets. */
final class Figures {
  /** A target, in words, and whether it was met; both are null for a figure that has none. */
  record Figure(
      String name, double value, String unit, @Nullable String target, @Nullable Boolean met) {}

  private final List<Figure> figures = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  void add(String name, double value, String unit) {
    figures.add(new Figure(name, value, unit, null, null));
  }

  void atMost(String name, double value, double limit, String unit) {
    figures.add(new Figure(name, value, unit, "at most " + rounded(limit), value <= limit));
  }

  void atLeast(String name, double value, double limit, String unit) {
    figures.add(new Figure(name, value, unit, "at least " + rounded(limit), value >= limit));
  }

  /** A table or a remark, such as how to install a peer that was skipped. */
  void note(Object text) {
    notes.add(text.toString());
  }

  boolean allMet() {
    return figures.stream().noneMatch(figure -> Objects.equals(figure.met(), false));
  }

  Map<String, Object> asJson(String benchmark) {
    return Map.of("benchmark", benchmark, "figures", figures, "notes", notes);
  }

  @Override
  public String toString() {
    Table table = new Table("figure", "measured", "unit", "target", "");
    for (Figure figure : figures) {
      table.row(
          figure.name(),
          rounded(figure.value()),
          figure.unit(),
          Objects.requireNonNullElse(figure.target(), ""),
          figure.met() == null ? "" : figure.met() ? "met" : "MISSED");
    }
    return notes.stream().map(note -> note + "\n").collect(Collectors.joining()) + table;
  }

  private static String rounded(double value) {
    return java.math.BigDecimal.valueOf(value)
        .round(new java.math.MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
