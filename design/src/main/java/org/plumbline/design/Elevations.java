package org.plumbline.design;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.rules.Rules;

/** Tells a file's format by its content, and has that format's reader outline the walls. */
final class Elevations {
  private static final int LIMIT_MB = 64;
  private static final int TELLING_BYTES = 1024;

  private Elevations() {}

  /** The shapes of each wall. */
  static List<List<Shape>> in(
      Path file,
      DesignOptions options,
      Supplier<Rules> rules,
      Effort effort,
      Consumer<String> warnings) {
    byte[] bytes = TextFile.bytes(file, LIMIT_MB);
    String start =
        TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, TELLING_BYTES)))
            .replaceFirst("^[^!-~]+", "")
            .toUpperCase(Locale.ROOT);
    refuseOtherFormats(file, start, bytes.length);
    boolean isXml = start.startsWith("<");
    if (!isXml && !start.startsWith("ISO-10303-21") && !start.startsWith("/*")) {
      return DrawingWalls.in(
          file,
          DxfReader.read(file, bytes, warnings),
          options,
          Timber.by(rules.get()),
          effort,
          warnings);
    }
    if (!options.layers().isEmpty()) {
      warnings.accept("Layers are chosen only in a DXF drawing, so the whole model was read.");
    }
    if (isXml && options.units() != null && options.units() != LengthUnit.MM) {
      warnings.accept("BTLx is always in mm, so the units that were given were not used.");
    }
    Omissions omissions = new Omissions();
    String text = TextFile.decode(bytes);
    Timber timber = Timber.by(rules.get());
    List<Part> parts =
        isXml
            ? BtlxReader.read(file, text, omissions, effort)
            : IfcReader.read(file, text, options.units(), timber, omissions, effort, warnings);
    return ModelWalls.in(file, parts, timber, omissions, effort, warnings);
  }

  private static void refuseOtherFormats(Path file, String start, int size) {
    if (start.isEmpty() && size <= TELLING_BYTES) {
      throw BadInput.in(file, "the file is empty. Export the design again.");
    }
    if (start.matches("(?s)AC\\d[\\d.]{2}.*")) {
      throw BadInput.in(file, "this is a DWG file. Save it as DXF in the CAD program.");
    }
    if (start.startsWith("PK")) {
      throw BadInput.in(file, "this is a zip archive. Unzip it, and name the file inside.");
    }
    if (start.startsWith("%PDF")) {
      throw BadInput.in(file, "this is a PDF file. Export DXF, IFC or BTLx from the CAD program.");
    }
  }
}
