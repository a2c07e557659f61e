package org.plumbline.rules.internal.table;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.Styles;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the XML of one sheet of a workbook. */
final class SheetCells extends DefaultHandler {
  private static final MathContext EXCEL_DIGITS = new MathContext(15);

  private final Workbook.Cells cells;
  private final SharedStrings texts;
  private final @Nullable Styles styles;
  private final boolean from1904;
  private final StringBuilder value = new StringBuilder();
  private int row;
  private int column;
  private String type = "n";
  private int style;
  private boolean isInValue;
  private boolean isPhonetic;
  private boolean isFormula;

  SheetCells(Workbook.Cells cells, SharedStrings texts, @Nullable Styles styles, boolean from1904) {
    this.cells = cells;
    this.texts = texts;
    this.styles = styles;
    this.from1904 = from1904;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    String reference = attributes.getValue("r");
    switch (name) {
      case "row" -> {
        row = reference == null ? row + 1 : Integer.parseInt(reference);
        column = -1;
      }
      case "c" -> {
        column = reference == null ? column + 1 : new CellAddress(reference).getColumn();
        type = requireNonNullElse(attributes.getValue("t"), "n");
        style = Integer.parseInt(requireNonNullElse(attributes.getValue("s"), "0"));
        isFormula = false;
        value.setLength(0);
      }
      case "f" -> isFormula = true;
      case "v", "t" -> isInValue = !isPhonetic;
      case "rPh" -> isPhonetic = true;
      case "mergeCell" -> {
        CellRangeAddress range = CellRangeAddress.valueOf(attributes.getValue("ref"));
        cells.merge(
            range.getFirstRow() + 1,
            range.getLastRow() + 1,
            range.getFirstColumn(),
            range.getLastColumn());
      }
      default -> {}
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (isInValue) {
      value.append(text, start, length);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    isInValue = false;
    isPhonetic &= !name.equals("rPh");
    if (name.equals("c") && !value.isEmpty()) {
      put(value.toString());
    } else if (name.equals("c") && isFormula && !type.equals("str")) {
      cells.fault(
          row,
          column,
          "this formula has no saved result. Open the workbook in a spreadsheet, and save it.");
    }
  }

  private void put(String held) {
    switch (type) {
      case "n" -> putNumber(Double.parseDouble(held));
      case "s" -> putText(texts.getItemAt(Integer.parseInt(held.strip())).getString());
      case "b" -> putText(String.valueOf(held.strip().equals("1")));
      default -> putText(new XSSFRichTextString(held).getString());
    }
  }

  /** A number counts as it is held, and not as its format rounds it. */
  private void putNumber(double number) {
    XSSFCellStyle look = styles == null ? null : styles.getStyleAt(style);
    String format = look == null ? "" : requireNonNullElse(look.getDataFormatString(), "");
    String plain =
        BigDecimal.valueOf(number).round(EXCEL_DIGITS).stripTrailingZeros().toPlainString();
    if (look != null
        && DateUtil.isADateFormat(look.getDataFormat(), format)
        && DateUtil.isValidExcelDate(number)) {
      LocalDateTime time = DateUtil.getLocalDateTime(number, from1904, true);
      putText(
          String.valueOf(
              number < 1 ? time.toLocalTime() : number % 1 == 0 ? time.toLocalDate() : time));
    } else if (format.matches("00+") && plain.matches("\\d+")) {
      // A code such as 007 is a number under the format 000.
      putText("0".repeat(Math.max(0, format.length() - plain.length())) + plain);
    } else {
      cells.put(row, column, plain, true);
    }
  }

  private void putText(String text) {
    cells.put(row, column, text, false);
  }
}
