package org.plumbline.rules;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Streams the sheets of an .xlsx workbook. Drools' own reader has POI build the whole workbook,
 * which takes many times its unpacked size, and reads only the first sheet.
 */
final class WorkbookSheets extends DefaultHandler {
  private static final int UNPACKED_LIMIT_MB = 8;

  /** POI builds a tree of each part that only describes the others. */
  private static final int INDEX_LIMIT_BYTES = 256 << 10;

  private static final int MOST_PARTS = 500;
  private static final int MOST_MERGED = 10_000;
  private static final MathContext EXCEL_DIGITS = new MathContext(15);

  private final Sheet sheet;
  private final SharedStrings texts;
  private final StringBuilder value = new StringBuilder();
  private int row;
  private int column;
  private String type = "n";
  private boolean isInValue;
  private boolean isPhonetic;
  private boolean isFormula;

  private WorkbookSheets(Sheet sheet, SharedStrings texts) {
    this.sheet = sheet;
    this.texts = texts;
  }

  static List<Sheet> read(String path, byte[] bytes) {
    try {
      requireSmallUnpacked(path, bytes);
      OPCPackage workbook = OPCPackage.open(new ByteArrayInputStream(bytes));
      try {
        return sheetsOf(path, workbook);
      } finally {
        workbook.revert();
      }
    } catch (Mistakes named) {
      throw named;
    } catch (IOException
        | OpenXML4JException
        | SAXException
        | ParserConfigurationException
        | RuntimeException e) {
      throw Sheet.refusal(
          path,
          "this is not a whole .xlsx workbook, or it has a password. Save it again as .xlsx or as CSV.");
    }
  }

  private static List<Sheet> sheetsOf(String path, OPCPackage workbook)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    SharedStrings texts = new ReadOnlySharedStringsTable(workbook, false);
    Sheet.Budget budget = new Sheet.Budget();
    List<Sheet> sheets = new ArrayList<>();
    for (XSSFReader.SheetIterator parts = new XSSFReader(workbook).getSheetIterator();
        parts.hasNext(); ) {
      try (InputStream part = parts.next()) {
        Sheet sheet = new Sheet(path, parts.getSheetName(), false, budget);
        XMLReader xml = XMLHelper.newXMLReader();
        xml.setContentHandler(new WorkbookSheets(sheet, texts));
        xml.parse(new InputSource(part));
        sheets.add(sheet);
      }
    }
    return sheets;
  }

  /** The sizes that a zip file states may be wrong, so this unpacks it and keeps nothing. */
  private static void requireSmallUnpacked(String path, byte[] bytes) throws IOException {
    long left = UNPACKED_LIMIT_MB << 20;
    int parts = 0;
    try (ZipArchiveInputStream zip = new ZipArchiveInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipArchiveEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
        boolean isIndex =
            part.getName().matches("(?i).*(\\.rels|\\.psmdcp|core\\.xml|Types]\\.xml)");
        long allowed = isIndex ? Math.min(left, INDEX_LIMIT_BYTES) : left;
        // POI reserves what a part says that it holds.
        long size = Math.max(part.getSize(), zip.skip(allowed + 1));
        left -= size;
        if (size > allowed || ++parts > MOST_PARTS) {
          throw Sheet.refusal(
              path,
              "the workbook is over the limit of "
                  + UNPACKED_LIMIT_MB
                  + " MB unpacked. Copy the tables into a new one.");
        }
      }
    }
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
        isFormula = false;
        value.setLength(0);
      }
      case "f" -> isFormula = true;
      case "v", "t" -> isInValue = !isPhonetic;
      case "rPh" -> isPhonetic = true;
      case "mergeCell" -> spread(CellRangeAddress.valueOf(attributes.getValue("ref")));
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
      sheet.put(row, column, shown(value.toString()));
    } else if (name.equals("c") && isFormula && !type.equals("str")) {
      throw sheet.refuse(
          row,
          column,
          "this formula has no saved result. Open the workbook in a spreadsheet, and save it.");
    }
  }

  /** A number counts as it is held, and not as its format rounds it. */
  private String shown(String held) {
    return switch (type) {
      case "s" -> texts.getItemAt(Integer.parseInt(held.strip())).getString();
      case "b" -> String.valueOf(held.strip().equals("1"));
      case "n" ->
          BigDecimal.valueOf(Double.parseDouble(held))
              .round(EXCEL_DIGITS)
              .stripTrailingZeros()
              .toPlainString();
      default -> new XSSFRichTextString(held).getString();
    };
  }

  /** A merged cell holds for each cell that it covers. */
  private void spread(CellRangeAddress merged) {
    int top = merged.getFirstRow() + 1;
    String text = sheet.cell(top, merged.getFirstColumn());
    if (text.isEmpty()) {
      return;
    }
    if ((merged.getLastRow() + 2L - top) * (merged.getLastColumn() + 1L - merged.getFirstColumn())
        > MOST_MERGED) {
      throw sheet.refuse(
          top,
          merged.getFirstColumn(),
          "this is merged over more than " + MOST_MERGED + " cells. Unmerge it.");
    }
    for (int each = top; each <= merged.getLastRow() + 1; each++) {
      sheet.merge(each, merged.getFirstColumn(), merged.getLastColumn(), text);
    }
  }
}
