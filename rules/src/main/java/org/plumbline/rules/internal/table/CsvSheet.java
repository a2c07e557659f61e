package org.plumbline.rules.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a decision table in CSV. Drools' own reader knows only commas, and cells of one line. */
final class CsvSheet {
  /** Code has commas and semicolons of its own, so the row of headings tells the separator. */
  private static final Pattern HEADINGS =
      Pattern.compile(
          "(?im)(?:^|[,;|\\t])[\\h\"]{0,9}(?:CONDITION|ACTION|NAME|C|A)(?: ?\\d+)?[ \\u00A0\"]*+([,;|\\t])");

  private CsvSheet() {}

  static Sheet read(String path, String text) {
    if (text.indexOf('\0') >= 0) {
      throw Sheet.refusal(
          path, "this is not text. Save it as CSV, or name it NAME.drl.xlsx if it is a workbook.");
    }
    int table = Math.max(0, text.toLowerCase(Locale.ROOT).indexOf("ruletable"));
    Matcher headings = HEADINGS.matcher(text);
    char separator =
        headings.find(Math.min(table, text.length())) ? headings.group(1).charAt(0) : ',';
    Sheet sheet = new Sheet(path, "", separator != ',', new Sheet.Budget());
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    int row = 1;
    // DOS ended a file with this character, and a table pasted from a chat comes fenced.
    String bare = text.replace("\u001A", "").replaceAll("(?m)^```\\w*$", "");
    try (CSVParser parser = CSVParser.parse(bare, format)) {
      for (CSVRecord record : parser) {
        for (int column = 0; column < record.size(); column++) {
          sheet.put(row, column, record.get(column));
        }
        row++;
      }
    } catch (IOException | UncheckedIOException e) {
      throw sheet.refuse(
          row,
          -1,
          "a quoted cell is not closed where it ends. Close it, and write a quote inside it as \"\".");
    }
    return sheet;
  }
}
