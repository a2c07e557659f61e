package org.plumbline.design;

import java.nio.file.Path;
import java.util.Iterator;
import org.plumbline.input.BadInput;

/** The group code and value pairs of an ASCII DXF file, one at a time. */
final class DxfTags {
  /** One pair, with the line of its code. */
  record Tag(int code, String value, int line) {
    boolean is(int code, String value) {
      return this.code == code && this.value.equalsIgnoreCase(value);
    }
  }

  private static final int COMMENT = 999;

  private final Path file;
  private final Iterator<String> lines;
  private int line;

  DxfTags(Path file, String text) {
    this.file = file;
    this.lines = text.lines().iterator();
  }

  Tag next() {
    while (true) {
      String code = nextLine();
      if (code.isEmpty() && line == 1) {
        code = nextLine();
      }
      int number;
      try {
        number = Integer.parseInt(code);
      } catch (NumberFormatException e) {
        throw BadInput.at(
            file,
            line,
            "this is not a DXF drawing, or it is damaged: a group code should stand here. Export the elevation as ASCII DXF.");
      }
      Tag tag = new Tag(number, nextLine(), line - 1);
      if (number != COMMENT) {
        return tag;
      }
    }
  }

  double number(Tag tag) {
    try {
      double number = Double.parseDouble(tag.value().replace(',', '.'));
      if (Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below, together with NaN and the infinities.
    }
    throw BadInput.at(
        file, tag.line() + 1, "group " + tag.code() + " needs a number. Export the drawing again.");
  }

  private String nextLine() {
    if (!lines.hasNext()) {
      throw BadInput.at(
          file, line, "the file ends in the middle of the drawing. Copy or export it again.");
    }
    line++;
    return lines.next().strip();
  }
}
