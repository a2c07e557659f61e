package org.plumbline.design;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a DXF file's sections, and gives what model space shows. */
final class DxfReader {
  private static final int FROZEN = 1;

  private final DxfTags tags;
  private final DxfRecord record;
  private final DxfExpansion expansion;
  private final DxfBlock modelSpace = new DxfBlock();
  private Optional<LengthUnit> unit = Optional.empty();
  private boolean hasEntities;

  private DxfReader(DxfTags tags) {
    this.tags = tags;
    this.record = new DxfRecord(tags);
    this.expansion = new DxfExpansion(tags);
  }

  static Drawing read(Path file, byte[] bytes, Consumer<String> warnings) {
    DxfReader reader = new DxfReader(DxfTags.of(file, bytes));
    reader.readSections();
    return new Drawing(reader.expansion.expand(reader.modelSpace, warnings), reader.unit);
  }

  private void readSections() {
    for (record.next(); !record.is("EOF") && !record.is(""); record.next()) {
      if (record.is("SECTION")) {
        readSection(record.text(2, "").toUpperCase(Locale.ROOT));
      }
    }
    if (!hasEntities) {
      throw record.refuse(
          "the file ends with no ENTITIES section. It is cut short or holds no drawing. Export it again.");
    }
  }

  private void readSection(String name) {
    if (name.equals("HEADER")) {
      readHeader();
    }
    hasEntities |= name.equals("ENTITIES");
    record.next();
    while (continuesBefore("ENDSEC")) {
      if (name.equals("ENTITIES")) {
        modelSpace.read(record);
      } else if (name.equals("BLOCKS") && record.is("BLOCK")) {
        readBlock();
      } else {
        if (name.equals("TABLES") && record.is("LAYER")) {
          // A layer is switched off by giving it a negative colour.
          expansion.addLayer(record.text(2, ""), record.flag(70, FROZEN), record.number(62, 0) < 0);
        }
        record.next();
      }
    }
  }

  private void readHeader() {
    for (int i = record.find(9, 0); i + 1 < record.size(); i = record.find(9, i + 1)) {
      if (record.textAt(i).equalsIgnoreCase("$INSUNITS")) {
        unit = LengthUnit.ofDxfCode((int) record.numberAt(i + 1));
      } else if (record.textAt(i).equalsIgnoreCase("$DWGCODEPAGE")) {
        tags.useCodePage(record.textAt(i + 1));
      }
    }
  }

  private void readBlock() {
    DxfBlock block = new DxfBlock(record);
    expansion.addBlock(record.text(2, ""), block);
    record.next();
    while (continuesBefore("ENDBLK") && !record.is("ENDSEC")) {
      block.read(record);
    }
  }

  private boolean continuesBefore(String end) {
    if (record.is("") || record.is("EOF")) {
      throw record.refuse(
          "the file ends before " + end + ", so it is cut short. Copy or export it again.");
    }
    return !record.is(end);
  }
}
