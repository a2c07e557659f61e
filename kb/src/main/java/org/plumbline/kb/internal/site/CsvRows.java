package org.plumbline.kb.internal.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.internal.SiteKnowledge.Place;

/**
 * The rows of a CSV file, whichever separator it has.
 *
 * @param hasCommas whether commas separate its cells, so that a point is a decimal point
 */
record CsvRows(List<Row> rows, boolean hasCommas) {
  private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?[,;]*(?=\n)");
  private static final int SAMPLE_ROWS = 40;
  private static final int LONGEST_LINE = 200_000;

  static CsvRows read(Path file, String whole, Reading reading) {
    Matcher stated = STATED.matcher(whole);
    boolean isStated = stated.lookingAt();
    // DOS ended a file with this character, and a table pasted from a chat comes fenced.
    String text =
        whole
            .substring(isStated ? stated.end() : 0)
            .replace("\u001A", "")
            .replaceAll("(?m)^```\\w*$", "");
    if (text.lines().anyMatch(line -> line.length() > LONGEST_LINE) || text.indexOf('\0') >= 0) {
      throw BadInput.in(
          file,
          "this is not a table in text. Save it as CSV, or name it .xlsx if it is a workbook.");
    }
    char separator = isStated ? stated.group(1).charAt(0) : separatorOf(file, text);
    List<Row> rows = new ArrayList<>();
    parse(
        file,
        text,
        separator,
        row -> {
          row.cells().values().forEach(cell -> reading.count(row.place(), cell.text().length()));
          return rows.add(row);
        });
    return new CsvRows(rows, separator == ',');
  }

  /** The one that gives headings, and the most rows that fit under them. */
  private static char separatorOf(Path file, String text) {
    char best = ';';
    long bestScore = 0;
    for (char separator : new char[] {'\t', ';', ',', '|'}) {
      List<Row> rows = new ArrayList<>();
      try {
        parse(file, text, separator, row -> rows.add(row) && rows.size() < SAMPLE_ROWS);
      } catch (BadInput brokenQuote) {
        // The rows before it still count.
      }
      if (rows.isEmpty()) {
        continue;
      }
      int at = Row.headingsIn(rows);
      Row headings = rows.get(at);
      long fitting =
          rows.stream()
              .skip(at)
              .filter(row -> row.cells().size() > 1)
              .filter(row -> headings.cells().keySet().containsAll(row.cells().keySet()))
              .count();
      boolean isWhole =
          headings.cells().values().stream().noneMatch(it -> it.text().matches("(?s).*[;\t].*"));
      long score =
          headings.couldBeHeadings() ? fitting + (isWhole && fitting > 0 ? SAMPLE_ROWS : 0) : 0;
      if (score > bestScore || (bestScore == 0 && at == 0 && headings.cells().size() > 1)) {
        best = separator;
        bestScore = score;
      }
    }
    return best;
  }

  private static void parse(Path file, String text, char separator, Predicate<Row> wantsMore) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Row row = new Row(new Place(file.toString(), line));
        for (int column = 0; column < record.size(); column++) {
          if (!record.get(column).isEmpty()) {
            row.put(column, record.get(column), false);
          }
        }
        if (!row.cells().isEmpty() && !wantsMore.test(row)) {
          return;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw BadInput.at(
          file,
          line,
          "a quoted cell in this row is not closed where it ends. Close it, and write a quote inside it as \"\".");
    }
  }
}
