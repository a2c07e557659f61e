package org.plumbline.rules.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.drools.decisiontable.parser.ActionType;
import org.drools.decisiontable.parser.DefaultRuleSheetListener;
import org.drools.template.model.Consequence;
import org.drools.template.model.DRLOutput;
import org.drools.template.model.Package;
import org.drools.template.model.Rule;
import org.drools.template.parser.DataListener;
import org.drools.template.parser.DecisionTableParseException;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.TableCells;
import org.plumbline.rules.internal.drl.TableCells.Place;

/**
 * Has Drools turn one sheet into DRL, and notes the cells behind each line. Drools is given the
 * rows with no gaps, since it would drop every rule after an empty row without a word.
 */
final class TableTranslator {
  private static final int MOST_RULES = 2000;
  private static final int MOST_CHARACTERS = RuleFile.LIMIT_MB << 20;
  private static final Pattern SETTING =
      Pattern.compile(
          "(?i)RuleSet|Import|Variables|Functions|Queries|Declare|Dialect|Unit|Notes|EscapeQuotes|Sequential\\w*|NumericDisabled|IgnoreNumericFormat");

  /** A row of the sheet that is a rule. */
  private record Source(int row, TableLayout table) {}

  private final Sheet sheet;
  private final DefaultRuleSheetListener drools = new DefaultRuleSheetListener();

  /** By the row that Drools was told, from 1. */
  private final Map<Integer, Source> sources = new HashMap<>();

  private final NavigableMap<Integer, Integer> settings = new TreeMap<>();
  private final StringBuilder text = new StringBuilder();
  private final List<Place> lines = new ArrayList<>();
  private int told;
  private long characters;

  /** With several sheets, the sheet's name goes into those of its rules. */
  TableTranslator(Sheet sheet, boolean isOneOfSeveral) {
    this.sheet = sheet;
    if (isOneOfSeveral) {
      drools.setWorksheetName(sheet.name);
    }
  }

  DecisionTables.Translation translate() {
    List<TableLayout> tables = new ArrayList<>();
    sheet.rows.forEach(
        (row, cells) ->
            TableLayout.startIn(cells)
                .ifPresent(column -> tables.add(new TableLayout(sheet, row, column))));
    if (tables.isEmpty()) {
      throw sheet.refuse(sheet.rows.firstKey(), -1, TableLayout.NO_TABLE);
    }
    List<Source> rules = sortRows(tables);
    Package ruleSet;
    try {
      tellSettings();
      for (TableLayout table : tables) {
        tellHead(table);
        rules.stream().filter(rule -> rule.table().equals(table)).forEach(this::tellRule);
      }
      drools.finishSheet();
      ruleSet = drools.getRuleSet();
    } catch (DecisionTableParseException e) {
      throw sheet.refuse(settings.isEmpty() ? 1 : settings.firstKey(), -1, wordsOf(e));
    }
    write(ruleSet);
    return new DecisionTables.Translation(text.toString(), new TableCells(sheet.name, lines));
  }

  /** Notes the rows that are settings, and returns those that are rules. */
  private List<Source> sortRows(List<TableLayout> tables) {
    List<Source> rules = new ArrayList<>();
    @Nullable TableLayout table = null;
    for (int row : sheet.rows.keySet()) {
      Optional<TableLayout> starting = tables.stream().filter(each -> each.row == row).findFirst();
      Map.Entry<Integer, String> first = sheet.row(row).firstEntry();
      if (starting.isPresent()) {
        table = starting.get();
      } else if (table == null
          || (row > table.lastRow
              && sheet.row(row - 1).isEmpty()
              && SETTING.matcher(first.getValue()).matches())) {
        table = null;
        settings.put(row, first.getKey());
      } else if (row > table.lastRow && sheet.row(row).lastKey() >= table.firstColumn) {
        rules.add(new Source(row, table));
      }
      if (rules.size() > MOST_RULES) {
        throw sheet.refuse(
            row,
            -1,
            "the sheet is over the limit of "
                + MOST_RULES
                + " rules. Put the values in a table of the site's knowledge, and match them with one rule.");
      }
    }
    return rules;
  }

  private void tellSettings() {
    for (int row : settings.keySet()) {
      nextRow();
      sheet
          .row(row)
          .forEach(
              (column, value) -> {
                if (!sheet.isMerged(row, column)) {
                  tell(row, column, value, DataListener.NON_MERGED);
                }
              });
    }
    if (drools.getProperties().getProperty(DefaultRuleSheetListener.RULESET_TAG) == null) {
      nextRow();
      tell(1, 0, DefaultRuleSheetListener.RULESET_TAG, DataListener.NON_MERGED);
      tell(1, 1, Contents.USUAL_PACKAGE, DataListener.NON_MERGED);
    }
  }

  private void tellHead(TableLayout table) {
    nextRow();
    tell(
        table.row,
        table.firstColumn,
        sheet.cell(table.row, table.firstColumn).replaceAll("\\s+", " "),
        DataListener.NON_MERGED);
    nextRow();
    table.columns.forEach(
        (at, column) ->
            tell(table.headings, at, column.kind().getColHeader(), DataListener.NON_MERGED));
    nextRow();
    table.columns.forEach((at, column) -> tell(table.factRow, at, column.fact(), column.group()));
    nextRow();
    table.columns.forEach(
        (at, column) -> tell(table.codeRow, at, column.code(), DataListener.NON_MERGED));
    nextRow();
  }

  private void tellRule(Source rule) {
    nextRow();
    sources.put(told, rule);
    for (int column : sheet.row(rule.row()).tailMap(rule.table().firstColumn).keySet()) {
      String value = rule.table().value(rule.row(), column);
      TableLayout.Column head = requireNonNull(rule.table().columns.get(column));
      characters +=
          head.fact().length()
              + head.code().length()
              + value.length() * (1 + head.code().chars().filter(each -> each == '$').count());
      if (characters > MOST_CHARACTERS) {
        throw sheet.refuse(
            rule.row(),
            column,
            "the sheet's rules are over the limit of "
                + RuleFile.LIMIT_MB
                + " MB. Move long code into a function.");
      }
      tell(rule.row(), column, value, DataListener.NON_MERGED);
    }
  }

  private void nextRow() {
    drools.newRow(told++, 0);
  }

  private void tell(int row, int column, String value, int mergedFrom) {
    try {
      drools.newCell(told - 1, column, value, mergedFrom);
    } catch (DecisionTableParseException e) {
      throw sheet.refuse(row, column, wordsOf(e));
    }
  }

  /** The cells that Drools names are those that it was told, and not the sheet's. */
  private static String wordsOf(DecisionTableParseException e) {
    return String.valueOf(e.getMessage())
        .replaceAll(",? (in|at|above) cells? (\\[.*]|[A-Z]+\\d+)", "")
        .replaceFirst("\\.?$", ".");
  }

  private void write(Package ruleSet) {
    // Drools starts each table with a rule, even if it has no row.
    List<Rule> rules =
        ruleSet.getRules().stream()
            .filter(rule -> sources.containsKey(rule.getSpreadsheetRowNumber()))
            .toList();
    ruleSet.getRules().clear();
    DRLOutput head = new DRLOutput();
    ruleSet.renderDRL(head);
    for (String line : (head.getDRL() + "\n").lines().toList()) {
      text.append(line).append('\n');
      lines.add(settingBehind(line));
    }
    rules.forEach(rule -> write(rule, requireNonNull(sources.get(rule.getSpreadsheetRowNumber()))));
  }

  private Place settingBehind(String line) {
    String words =
        line.replaceFirst("^(package|import|global|unit|dialect) ", "")
            .replaceAll(";$", "")
            .strip();
    return settings.entrySet().stream()
        .filter(each -> sheet.cell(each.getKey(), each.getValue() + 1).contains(words))
        .map(each -> new Place(each.getKey(), each.getValue() + 1, each.getValue() + 1))
        .findFirst()
        .orElse(Place.ofRow(1));
  }

  private void write(Rule rule, Source source) {
    int row = source.row();
    List<String> descriptions = new ArrayList<>();
    boolean isNamed = false;
    for (Map.Entry<Integer, TableLayout.Column> column : source.table().columns.entrySet()) {
      String cell = sheet.cell(row, column.getKey());
      isNamed |= column.getValue().kind() == ActionType.Code.NAME && !cell.isEmpty();
      if (column.getValue().kind() == ActionType.Code.DESCRIPTION) {
        descriptions.add(cell);
      }
    }
    if (!isNamed) {
      rule.setName(rule.getName().replaceFirst("_\\d+\"$", "_" + row + "\""));
    }
    rule.setComment(String.join(" ", descriptions).replaceAll("\\s+", " ").strip());
    DRLOutput out = new DRLOutput();
    rule.renderDRL(out);
    List<Place> body =
        new ArrayList<>(
            places(
                source,
                ActionType.Code.CONDITION,
                rule.getConditions().stream().map(each -> each.getSnippet()).toList()));
    body.add(Place.ofRow(row));
    body.addAll(
        places(
            source,
            ActionType.Code.ACTION,
            rule.getConsequences().stream().map(Consequence::getSnippet).toList()));
    body.add(Place.ofRow(row));
    String drl = out.getDRL().stripTrailing();
    text.append(drl).append('\n');
    lines.addAll(
        Collections.nCopies(
            Math.max(0, drl.split("\n", -1).length - body.size()), Place.ofRow(row)));
    lines.addAll(body);
  }

  /** Drools makes one snippet of each group of columns that has a value in the row. */
  private List<Place> places(Source source, ActionType.Code kind, List<String> snippets) {
    NavigableMap<Integer, Place> groups = new TreeMap<>();
    source
        .table()
        .columns
        .forEach(
            (at, column) -> {
              if (column.kind() == kind && !sheet.cell(source.row(), at).isEmpty()) {
                groups.merge(
                    column.group(),
                    new Place(source.row(), at, at),
                    (first, next) -> new Place(first.row(), first.firstColumn(), at));
              }
            });
    List<Place> places = new ArrayList<>();
    for (String snippet : snippets) {
      Place place =
          groups.isEmpty() ? Place.ofRow(source.row()) : groups.pollFirstEntry().getValue();
      places.addAll(Collections.nCopies(snippet.split("\n", -1).length, place));
    }
    return places;
  }
}
