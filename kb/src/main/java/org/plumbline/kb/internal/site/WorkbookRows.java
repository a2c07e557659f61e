package org.plumbline.kb.internal.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.Styles;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/** The rows of an .xlsx workbook's first sheet that has any. Only this class loads Apache POI. */
final class WorkbookRows implements XSSFSheetXMLHandler.SheetContentsHandler {
  private static final int UNPACKED_LIMIT_MB = 32;

  /** POI holds each part but the sheets and their texts in memory, at many times its size. */
  private static final int PART_LIMIT_MB = 2;

  private static final int MOST_PARTS = 1000;

  private final Path file;
  private final Reading reading;
  private final NavigableMap<Integer, Row> rows = new TreeMap<>();
  private boolean isNumber;
  private boolean lacksResult;

  private WorkbookRows(Path file, Reading reading) {
    this.file = file;
    this.reading = reading;
  }

  static List<Row> read(Path file, Reading reading) {
    try {
      requireSmallUnpacked(file);
      OPCPackage workbook = OPCPackage.open(file.toFile(), PackageAccess.READ);
      try {
        return firstTable(file, workbook, reading);
      } finally {
        workbook.revert();
      }
    } catch (BadInput named) {
      throw named;
    } catch (IOException
        | OpenXML4JException
        | SAXException
        | ParserConfigurationException
        | RuntimeException e) {
      throw new BadInput(
          file
              + ": this is not a whole .xlsx workbook, or it has a password. Save it again as .xlsx or as CSV.",
          e);
    }
  }

  private static List<Row> firstTable(Path file, OPCPackage workbook, Reading reading)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    XSSFReader parts = new XSSFReader(workbook);
    SharedStrings texts = textsOf(file, workbook);
    Styles styles = parts.getStylesTable();
    boolean from1904;
    try (InputStream in = parts.getWorkbookData()) {
      from1904 =
          Pattern.compile("date1904=\"(1|true)\"")
              .matcher(new String(in.readAllBytes(), UTF_8))
              .find();
    }
    List<Row> table = List.of();
    for (XSSFReader.SheetIterator sheets = parts.getSheetIterator(); sheets.hasNext(); ) {
      try (InputStream sheet = sheets.next()) {
        if (!table.isEmpty()) {
          if (Pattern.compile("[<:](v|is)>")
              .matcher(new String(sheet.readAllBytes(), ISO_8859_1))
              .find()) {
            reading.warn(
                new Place(file.toString(), 1),
                "the sheet %s is not read, since a workbook is one table. Save it as a file of its own."
                    .formatted(Statements.quoted(sheets.getSheetName())));
          }
          continue;
        }
        WorkbookRows found = new WorkbookRows(file, reading);
        XMLReader xml = XMLHelper.newXMLReader();
        xml.setContentHandler(found.handler(styles, texts, from1904));
        xml.parse(new InputSource(sheet));
        table = found.rows.values().stream().filter(row -> !row.cells().isEmpty()).toList();
      }
    }
    return table;
  }

  private static SharedStrings textsOf(Path file, OPCPackage workbook)
      throws IOException, SAXException {
    AtomicInteger seen = new AtomicInteger();
    return new ReadOnlySharedStringsTable(workbook, false) {
      @Override
      public void startElement(String uri, String name, String qualified, Attributes attributes)
          throws SAXException {
        if (name.equals("si") && seen.incrementAndGet() > Reading.MOST_VALUES) {
          throw Reading.overLimit(new Place(file.toString(), 1), Reading.MOST_VALUES + " texts");
        }
        // POI would make room for as many texts as an attribute claims.
        super.startElement(uri, name, qualified, new AttributesImpl());
      }
    };
  }

  /** The sizes that a zip file states may be wrong, so this unpacks it and keeps nothing. */
  private static void requireSmallUnpacked(Path file) throws IOException {
    long left = UNPACKED_LIMIT_MB << 20;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry part : zip.stream().limit(MOST_PARTS).toList()) {
        boolean isHeld =
            part.getName().matches("(?i).*(\\.rels|(styles|workbook|Types]|theme\\d*)\\.xml)");
        long allowed = isHeld ? Math.min(left, PART_LIMIT_MB << 20) : left;
        try (InputStream in = zip.getInputStream(part)) {
          long size = in.skip(allowed + 1);
          left -= size;
          if (size > allowed || zip.size() > MOST_PARTS) {
            throw BadInput.in(
                file,
                "the workbook is over the limit of %s MB unpacked, or %s MB of styles. Copy the table into a new one."
                    .formatted(UNPACKED_LIMIT_MB, PART_LIMIT_MB));
          }
        }
      }
    }
  }

  private ContentHandler handler(Styles styles, SharedStrings texts, boolean from1904) {
    // A number counts as it is held, and not as its format rounds it.
    DataFormatter exact =
        new DataFormatter(Locale.ROOT) {
          @Override
          public String formatRawCellContents(double value, int index, String format) {
            if (DateUtil.isADateFormat(index, format) && DateUtil.isValidExcelDate(value)) {
              LocalDateTime time = DateUtil.getLocalDateTime(value, from1904, true);
              return value < 1
                  ? time.toLocalTime().toString()
                  : value % 1 == 0 ? time.toLocalDate().toString() : time.toString();
            }
            // A code such as 007 is a number under the format 000.
            if (format.matches("00+")) {
              return super.formatRawCellContents(value, index, format);
            }
            isNumber = true;
            return BigDecimal.valueOf(value)
                .round(new MathContext(15))
                .stripTrailingZeros()
                .toPlainString();
          }
        };
    return new XSSFSheetXMLHandler(styles, texts, this, exact, false) {
      private String reference = "A1";
      private boolean isText;

      @Override
      public void startElement(String uri, String name, String qualified, Attributes attributes)
          throws SAXException {
        switch (name) {
          case "c" -> {
            reference = requireNonNullElse(attributes.getValue("r"), reference);
            String kind = requireNonNullElse(attributes.getValue("t"), "n");
            isText = kind.equals("str");
            // With no styles, POI formats nothing.
            isNumber = styles == null && kind.equals("n");
          }
          case "f" -> lacksResult = !isText;
          case "mergeCell" -> fillDown(CellRangeAddress.valueOf(attributes.getValue("ref")));
          default -> {}
        }
        super.startElement(uri, name, qualified, attributes);
      }

      @Override
      public void endElement(String uri, String name, String qualified) throws SAXException {
        super.endElement(uri, name, qualified);
        if (name.equals("c") && lacksResult) {
          CellAddress at = new CellAddress(reference);
          throw row(at.getRow())
              .refuse(
                  at.getColumn(),
                  "this formula has no saved result. Open the workbook in a spreadsheet, and save it.");
        }
      }
    };
  }

  @Override
  public void startRow(int number) {}

  @Override
  public void endRow(int number) {}

  @Override
  public void cell(String reference, @Nullable String text, @Nullable XSSFComment comment) {
    if (text != null && !text.isEmpty()) {
      lacksResult = false;
      CellAddress at = new CellAddress(reference);
      Row row = row(at.getRow());
      reading.count(row.place(), text.length());
      row.put(at.getColumn(), text.replaceFirst("^ERROR:#", "#"), isNumber);
    }
  }

  /** A cell that is merged over several rows holds for each of them. */
  private void fillDown(CellRangeAddress merged) {
    Row.Cell cell = row(merged.getFirstRow()).cells().get(merged.getFirstColumn());
    if (cell != null) {
      for (Row row : rows.subMap(merged.getFirstRow(), false, merged.getLastRow(), true).values()) {
        reading.count(row.place(), cell.text().length());
        row.cells().put(merged.getFirstColumn(), cell);
      }
    }
  }

  private Row row(int index) {
    return rows.computeIfAbsent(index, key -> new Row(new Place(file.toString(), index + 1)));
  }
}
