package org.plumbline.rules.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.Styles;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.drl.Mistakes;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Streams the sheets of an .xlsx workbook, for decision tables and for a site's tables. Drools' own
 * reader has POI build the whole workbook, which takes many times its unpacked size.
 */
public final class Workbook {
  /** Takes the cells of one sheet. Rows count from 1, and columns from 0. */
  public interface Cells {
    /** A date comes as ISO text, and a number with a decimal point. */
    void put(int row, int column, String text, boolean isNumber);

    /** It comes after all the cells. */
    void merge(int firstRow, int lastRow, int firstColumn, int lastColumn);

    /** The cell cannot be read. */
    void fault(int row, int column, String problem);
  }

  /** What is wrong with a workbook as a whole, in words that can follow its name. */
  public static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String problem, @Nullable Throwable cause) {
      super(problem, cause);
    }
  }

  /** POI holds each part but the sheets and their texts in memory, at many times its size. */
  private static final int HELD_PART_LIMIT_MB = 2;

  private static final Pattern HELD_PART =
      Pattern.compile("(?i).*(\\.rels|\\.psmdcp|(styles|workbook|core|Types]|theme\\d*)\\.xml)");
  private static final Pattern FROM_1904 = Pattern.compile("date1904=\"(1|true)\"");
  private static final int MOST_PARTS = 1000;
  private static final int MOST_TEXTS = 250_000;

  private Workbook() {}

  /** Gives each sheet, in order, to what {@code sheets} returns for its name. */
  public static void read(byte[] bytes, int unpackedLimitMb, Function<String, Cells> sheets)
      throws Unreadable {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      requireSmallUnpacked(zip, unpackedLimitMb);
      OPCPackage workbook = OPCPackage.open(new ZipFileZipEntrySource(zip));
      try {
        readSheets(workbook, sheets);
      } finally {
        workbook.revert();
      }
    } catch (BadInput | Mistakes named) {
      throw named;
    } catch (IOException
        | OpenXML4JException
        | SAXException
        | ParserConfigurationException
        | RuntimeException e) {
      throw e instanceof SAXException xml && xml.getException() instanceof Unreadable named
          ? named
          : new Unreadable(
              "this is not a whole .xlsx workbook, or it has a password. Save it again as .xlsx or as CSV.",
              e);
    }
  }

  private static void readSheets(OPCPackage workbook, Function<String, Cells> sheets)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    XSSFReader parts = new XSSFReader(workbook);
    SharedStrings texts = textsOf(workbook);
    Styles styles = parts.getStylesTable();
    boolean from1904;
    try (InputStream in = parts.getWorkbookData()) {
      from1904 = FROM_1904.matcher(new String(in.readAllBytes(), UTF_8)).find();
    }
    for (XSSFReader.SheetIterator each = parts.getSheetIterator(); each.hasNext(); ) {
      try (InputStream sheet = each.next()) {
        XMLReader xml = XMLHelper.newXMLReader();
        xml.setContentHandler(
            new SheetCells(sheets.apply(each.getSheetName()), texts, styles, from1904));
        xml.parse(new InputSource(sheet));
      }
    }
  }

  private static SharedStrings textsOf(OPCPackage workbook) throws IOException, SAXException {
    AtomicInteger seen = new AtomicInteger();
    return new ReadOnlySharedStringsTable(workbook, false) {
      @Override
      public void startElement(String uri, String name, String qualified, Attributes attributes)
          throws SAXException {
        if (name.equals("si") && seen.incrementAndGet() > MOST_TEXTS) {
          throw new SAXException(overLimit(MOST_TEXTS + " texts"));
        }
        // POI would make room for as many texts as an attribute claims.
        super.startElement(uri, name, qualified, new AttributesImpl());
      }
    };
  }

  /** The sizes that a zip file states may be wrong, so this unpacks it and keeps nothing. */
  private static void requireSmallUnpacked(ZipFile zip, int limitMb)
      throws IOException, Unreadable {
    long left = (long) limitMb << 20;
    List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
    if (parts.size() > MOST_PARTS) {
      throw overLimit(MOST_PARTS + " parts");
    }
    for (ZipArchiveEntry part : parts) {
      try (InputStream in = zip.getInputStream(part)) {
        // POI reserves what a part says that it holds.
        long size = Math.max(part.getSize(), in.skip(left + 1));
        left -= size;
        if (left < 0) {
          throw overLimit(limitMb + " MB unpacked");
        } else if (size > HELD_PART_LIMIT_MB << 20 && HELD_PART.matcher(part.getName()).matches()) {
          throw overLimit(HELD_PART_LIMIT_MB + " MB of styles or settings");
        }
      }
    }
  }

  private static Unreadable overLimit(String limit) {
    return new Unreadable(
        "the workbook is over the limit of " + limit + ". Copy what is needed into a new one.",
        null);
  }
}
