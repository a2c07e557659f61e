package org.plumbline.rules.internal.table;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.decisiontable.parser.ActionType;
import org.plumbline.input.Spelling;

/** The head of one RuleTable: what each column is for, and how its cells are to be read. */
final class TableLayout {
  /**
   * One column.
   *
   * @param group the first of the columns that share its fact
   */
  record Column(ActionType.Code kind, String fact, int group, String code) {
    boolean isCode() {
      return kind == ActionType.Code.CONDITION || kind == ActionType.Code.ACTION;
    }
  }

  static final String NO_TABLE =
      "there is no decision table here. One starts with a cell that says RuleTable and a name, above the row of CONDITION and ACTION.";

  private static final Pattern START = Pattern.compile("(?is)RuleTable(\\s.*)?");
  private static final Pattern WHOLE_PATTERN =
      Pattern.compile(
          "(?s).*(?:(?<![\\w.$])\\p{Lu}[\\w.]*(?<!\\.[a-z]\\w{0,40})|\\beval)\\s*\\(.*|\\$param|.*;\\s*\\).*");
  private static final Pattern IS_CODE = Pattern.compile("\\$param|\\$1|;");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");
  private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?]|#+)|Err:\\d+");
  private static final Pattern TAKES_LIST = Pattern.compile("\\$1|forall|\\bin\\s*\\(");

  final int row;
  final int firstColumn;
  final int headings;
  final int factRow;
  final int codeRow;

  /** The row of labels, after which come the rules. */
  final int lastRow;

  final NavigableMap<Integer, Column> columns = new TreeMap<>();
  private final Sheet sheet;

  TableLayout(Sheet sheet, int row, int firstColumn) {
    this.sheet = sheet;
    this.row = row;
    this.firstColumn = firstColumn;
    Integer next = sheet.rows.higherKey(row);
    if (next == null) {
      throw sheet.refuse(
          row, firstColumn, "this table has no row of CONDITION and ACTION under it.");
    }
    headings =
        sheet.rows.tailMap(row, false).keySet().stream()
            .takeWhile(each -> startIn(sheet.row(each)).isEmpty())
            .filter(
                each ->
                    sheet.row(each).containsValue("ACTION")
                        || sheet.row(each).containsValue("CONDITION"))
            .findFirst()
            .orElse(next);
    // Some exports leave an empty line after every row.
    int step =
        sheet.rows.keySet().stream().anyMatch(each -> sheet.rows.containsKey(each + 1)) ? 1 : 2;
    // The row of facts may be empty, and then the first with anything in it is that of the code.
    int first = filledAfter(headings);
    boolean lacksFacts =
        first > headings + step
            && sheet.row(first).values().stream().anyMatch(IS_CODE.asPredicate());
    factRow = lacksFacts ? headings + step : first;
    codeRow = lacksFacts ? first : filledAfter(first);
    lastRow = codeRow + step;
    sheet.row(headings).tailMap(firstColumn).keySet().forEach(this::addColumn);
    if (columns.values().stream().noneMatch(column -> column.kind() == ActionType.Code.ACTION)) {
      throw sheet.refuse(
          headings, -1, "this table has no ACTION column, so it concludes nothing. Add one.");
    }
    for (int column : columns.keySet()) {
      if (NUMBER.matcher(sheet.cell(lastRow, column)).matches()) {
        throw sheet.refuse(
            lastRow,
            column,
            "this row is for labels, so its values would make no rule. Under the headings come a row of facts, a row of code and a row of labels.");
      }
    }
  }

  /** Other sheets may hold notes, or lists for formulas. */
  static boolean isMeantAsRules(Sheet sheet) {
    return sheet.rows.values().stream()
        .anyMatch(
            row ->
                startIn(row).isPresent()
                    || (row.containsValue("CONDITION") && row.containsValue("ACTION")));
  }

  /** The column in which a table starts in this row. */
  static Optional<Integer> startIn(Map<Integer, String> row) {
    return row.entrySet().stream()
        .filter(cell -> START.matcher(cell.getValue()).matches())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** A rule's cell as DRL wants it, whatever the language of the spreadsheet that saved it. */
  String value(int at, int column) {
    String text = sheet.cell(at, column);
    Column head = columns.get(column);
    if (head == null) {
      throw sheet.refuse(
          at,
          column,
          "this column has no heading. Give it one, such as DESCRIPTION for notes. If a value has the separator in it, put it in quotes.");
    } else if (ERROR.matcher(text).matches()) {
      throw sheet.refuse(at, column, "this cell holds a spreadsheet's error. Mend its formula.");
    } else if (head.kind() == ActionType.Code.DESCRIPTION) {
      return text.replace("*/", "* /");
    } else if (!head.isCode()) {
      return text;
    } else if (head.code().contains("\"$param\"")
        || head.code().matches("(?s)[^\"]*\"[^\"]*\\$param[^\"]*\"[^\"]*")) {
      return text;
    } else if (text.matches("TRUE|FALSE|True|False")) {
      return text.toLowerCase(Locale.ROOT);
    }
    String number = text.replace('\u2212', '-');
    if (!NUMBER.matcher(number).matches() || TAKES_LIST.matcher(head.code()).find()) {
      return text;
    } else if (number.matches(
        sheet.hasDecimalCommas ? "-?[1-9]\\d{0,2}[.,]\\d{3}" : "-?[1-9]\\d{0,2},\\d{3}")) {
      throw sheet.refuse(
          at,
          column,
          "the mark in this number may be for thousands or for decimals. Leave it out for thousands, or add a 0 at the end.");
    }
    // Java reads 010 as eight.
    return (head.code().contains("$param") ? number.replaceFirst("^(-?)0+(?=\\d)", "$1") : number)
        .replace(',', '.');
  }

  private int filledAfter(int above) {
    return requireNonNullElse(sheet.rows.higherKey(above), above + 1);
  }

  private void addColumn(int column) {
    ActionType.Code kind = kindOf(column);
    String written = sheet.cell(factRow, column);
    String fact = written.replaceFirst("(\\.\\.\\.|\u2026)$", "");
    String code = kind == ActionType.Code.DESCRIPTION ? "" : sheet.cell(codeRow, column);
    Column left = columns.isEmpty() ? null : columns.lastEntry().getValue();
    // A CSV file marks a merged cell with three dots, or shows it as empty.
    boolean isJoined =
        left != null
            && left.kind() == kind
            && !left.fact().isEmpty()
            && (sheet.isMerged(factRow, column)
                || (!written.equals(fact) && (fact.isEmpty() || fact.equals(left.fact())))
                || (written.isEmpty()
                    && kind == ActionType.Code.CONDITION
                    && !WHOLE_PATTERN.matcher(code).matches()));
    Column head =
        left != null && isJoined
            ? new Column(kind, left.fact(), left.group(), code)
            : new Column(kind, fact, column, code);
    if (fact.contains("$param") || fact.contains("$1")) {
      throw sheet.refuse(
          factRow,
          column,
          "this row names the facts, and the code goes in the next. Put a row above it, even an empty one.");
    } else if (code.isEmpty()
        && (kind == ActionType.Code.ACTION || (head.isCode() && fact.isEmpty()))) {
      throw sheet.refuse(
          codeRow,
          column,
          "this column has no code. Write it here, with $param for each rule's value.");
    } else if (!code.isEmpty() && !head.isCode() && kind != ActionType.Code.METADATA) {
      throw sheet.refuse(
          codeRow,
          column,
          "a " + kind.getColHeader() + " column takes no code. Leave this cell empty.");
    }
    columns.put(column, head);
  }

  /** Drools goes by the first letter, and so would take Comment for CONDITION. */
  private ActionType.Code kindOf(int column) {
    String heading = sheet.cell(headings, column).toUpperCase(Locale.ROOT);
    if (heading.matches("(NOTE|COMMENT|REMARK)S?")) {
      return ActionType.Code.DESCRIPTION;
    }
    List<String> known =
        Stream.of(ActionType.Code.values()).map(ActionType.Code::getColHeader).toList();
    return Stream.of(ActionType.Code.values())
        .filter(
            kind -> heading.startsWith(kind.getColHeader()) || heading.equals(kind.getColShort()))
        .findFirst()
        .orElseThrow(
            () ->
                sheet.refuse(
                    headings,
                    column,
                    "this is no kind of column. " + Spelling.suggest(heading, known)));
  }
}
