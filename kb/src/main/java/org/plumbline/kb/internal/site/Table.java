package org.plumbline.kb.internal.site;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteType;

/** A table as a type of fact: a field for each column, and a fact for each row. */
final class Table {
  private static final Pattern NO_VALUE = Pattern.compile("(?i)n/?a|null|none|nan|[-\u2013\u2014]");
  private static final Pattern FAILED_FORMULA =
      Pattern.compile("#(N/A|REF!|VALUE!|DIV/0!|NAME\\?|NUM!|NULL!|SPILL!|##+)");

  /** A leading zero, or more digits than a number keeps. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "-?\\p{Sc} ?-?[\\d.,]+|-?[\\d.,]+ ?(\\p{Sc}|%|[mck]?m|k?[gN]|s|min|h|\u00B0C?)");
  private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no");
  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:[\\d:.]+(Z|[-+]\\d\\d:\\d\\d)");

  private final Reading reading;
  private final Row headings;
  private final List<Row> rows;
  private final Map<Integer, SiteType.Field> columns = new TreeMap<>();
  private final boolean isPointUsual;
  private final SiteType type;

  /** Adds its type to the reading, unless a class of that IRI is there. */
  Table(String iri, List<Row> all, boolean isPointUsual, Reading reading) {
    this.reading = reading;
    this.isPointUsual = isPointUsual;
    int at = Row.headingsIn(all);
    headings = all.get(at);
    if (at > 0) {
      reading.warn(
          all.get(0).place(),
          "what stands above the headings in row %s is taken for a title."
              .formatted(headings.place().line()));
    }
    // A long table may repeat its headings on each page.
    rows =
        all.stream()
            .skip(at)
            .filter(row -> !row.cells().equals(headings.cells()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (rows.size() > 1 && rows.get(rows.size() - 1).isTotal()) {
      reading.warn(
          rows.remove(rows.size() - 1).place(), "this row is taken for a total, and is no fact.");
    }
    if (headings.cells().size() > Reading.MOST_FIELDS) {
      throw Reading.overLimit(headings.place(), Reading.MOST_FIELDS + " fields in a type");
    }
    Optional<SiteType> declared = reading.typeOf(iri);
    String namespace = iri.replaceFirst("[^/#:]*$", "");
    headings.cells().keySet().forEach(column -> readHeading(column, namespace, declared));
    type =
        declared.orElseGet(
            () ->
                new SiteType(
                    List.of(iri), List.of(), List.copyOf(columns.values()), "", headings.place()));
    if (declared.isEmpty()) {
      reading.add(type);
    }
  }

  void addFacts() {
    FactMaker maker =
        new FactMaker(reading.types, key -> Optional.ofNullable(reading.facts.get(key)));
    Numbers numbers =
        new Numbers(
            columns.keySet().stream().filter(this::holdsNumbers).flatMap(this::cells),
            isPointUsual);
    String file = Path.of(headings.place().file()).getFileName().toString();
    Optional<Integer> ids =
        columns.keySet().stream().filter(it -> field(it).name().equals(SiteType.ID)).findFirst();
    int number = 0;
    for (Row row : rows) {
      List<SiteFact.Statement> values = new ArrayList<>();
      row.cells()
          .keySet()
          .forEach(column -> value(row, column, numbers, maker).ifPresent(values::add));
      // The tables of a class and of its subclass share their ids.
      String counted = (type.parent().isPresent() ? type.name() + "-" : "") + ++number;
      String id = ids.map(column -> idIn(row, column)).orElse(counted);
      reading.add(maker.fact(type, id, file, values), row.place());
    }
  }

  private void readHeading(int column, String namespace, Optional<SiteType> declared) {
    String heading = requireNonNull(headings.cells().get(column)).text();
    String name = FieldNames.ofHeading(heading);
    Optional<String> flaw = FieldNames.flawOfField(name);
    if (flaw.isPresent()) {
      throw headings.refuse(column, "the heading " + Statements.quoted(heading) + " " + flaw.get());
    }
    Optional<SiteType.Field> known =
        declared.stream()
            .flatMap(it -> it.fields().stream())
            .filter(it -> isSame(it.name(), name))
            .findFirst();
    if (declared.isPresent() && known.isEmpty() && !name.equals(SiteType.ID)) {
      throw headings.refuse(
          column,
          "the class %s has no property '%s'. %s"
              .formatted(
                  declared.get().name(),
                  name,
                  Spelling.suggest(name, declared.get().fieldNames())));
    } else if (columns.values().stream().anyMatch(earlier -> isSame(earlier.name(), name))) {
      throw headings.refuse(column, "an earlier column is named '" + name + "' too. Rename one.");
    }
    columns.put(
        column,
        known.orElseGet(
            () ->
                new SiteType.Field(
                    namespace + name,
                    SiteType.XSD + (name.equals(SiteType.ID) ? "string" : datatypeOf(column)),
                    "")));
  }

  /**
   * What half of the cells or more are, so that a slip in one is refused and makes no text of all.
   */
  private String datatypeOf(int column) {
    List<Row.Cell> cells = cells(column).filter(cell -> !is(NO_VALUE, cell)).toList();
    Predicate<Predicate<Row.Cell>> mostAre =
        kind -> !cells.isEmpty() && 2 * cells.stream().filter(kind).count() >= cells.size();
    if (mostAre.test(Numbers::isNumber) && cells.stream().noneMatch(cell -> is(CODE, cell))) {
      return "double";
    } else if (mostAre.test(cell -> is(WITH_UNIT, cell))) {
      reading.warn(
          headings.place(),
          "the column %s is read as text, since its cells have units. To have numbers, move the unit into the heading."
              .formatted(Statements.quoted(requireNonNull(headings.cells().get(column)).text())));
    }
    return mostAre.test(cell -> is(TRUTH, cell))
        ? "boolean"
        : mostAre.test(cell -> is(TIME, cell)) ? "dateTime" : "string";
  }

  private Optional<SiteFact.Statement> value(
      Row row, int column, Numbers numbers, FactMaker maker) {
    Row.Cell cell = requireNonNull(row.cells().get(column));
    SiteType.Field field = columns.get(column);
    if (field == null) {
      throw row.refuse(
          column,
          "%s stands under no heading. Give the column one, or quote a cell that holds the separator."
              .formatted(Statements.quoted(cell.text())));
    } else if (is(FAILED_FORMULA, cell)) {
      throw row.refuse(
          column, "the cell holds the error " + cell.text() + ". Correct its formula.");
    } else if (field.kind() != SiteType.Kind.TEXT && is(NO_VALUE, cell)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          maker.value(field, holdsNumbers(column) ? numbers.plain(cell) : cell.text()));
    } catch (Statements.Misfit misfit) {
      throw row.refuse(
          column,
          "'%s' %s. Correct the cell, or give the column another range in a .ttl file."
              .formatted(field.name(), misfit.getMessage()));
    }
  }

  private static String idIn(Row row, int column) {
    String id = Optional.ofNullable(row.cells().get(column)).map(Row.Cell::text).orElse("");
    try {
      FactMaker.requireId(id);
      return id;
    } catch (Statements.Misfit misfit) {
      throw row.refuse(column, "the id " + misfit.getMessage() + ". Give the row one.");
    }
  }

  private boolean holdsNumbers(int column) {
    return Number.class.isAssignableFrom(field(column).kind().javaType);
  }

  private SiteType.Field field(int column) {
    return requireNonNull(columns.get(column));
  }

  private Stream<Row.Cell> cells(int column) {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.cells().get(column)));
  }

  private static boolean is(Pattern kind, Row.Cell cell) {
    return kind.matcher(cell.text()).matches();
  }

  private static boolean isSame(String name, String other) {
    return name.replace("_", "").equalsIgnoreCase(other.replace("_", ""));
  }
}
