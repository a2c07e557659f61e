package org.plumbline.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** The tags of an ASCII DXF file: a line with the group code, then a line with the value. */
final class DxfTextTags extends DxfTags {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int MOST_DIGITS_IN_A_LONG = 18;
  private static final int LONGEST_NUMBER = 400;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, MOST_DIGITS_IN_A_LONG)
          .mapToDouble(power -> Math.pow(10, power))
          .toArray();

  private final byte lineEnd;
  private int position;

  DxfTextTags(Path file, byte[] saved) {
    super(file, withoutMarks(saved));
    boolean hasLineFeeds =
        IntStream.range(0, Math.min(bytes.length, 4096)).anyMatch(i -> bytes[i] == '\n');
    lineEnd = (byte) (hasLineFeeds ? '\n' : '\r');
  }

  /** Only a file with a byte-order mark, or in UTF-16, is worth a copy. */
  private static byte[] withoutMarks(byte[] saved) {
    boolean plain = saved.length < 2 || (saved[0] > 0 && saved[1] != 0);
    return plain ? saved : TextFile.decode(saved).getBytes(UTF_8);
  }

  @Override
  boolean advance() {
    do {
      if (!readLine()) {
        return false;
      }
    } while (valueFrom == valueTo);
    code = 0;
    for (int i = valueFrom; i < valueTo; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9 || i - valueFrom > 4) {
        throw refuse(
            place,
            "a DXF group code belongs here. The file is damaged, or is not DXF, IFC or BTLx. Export it again.");
      }
      code = 10 * code + digit;
    }
    return readLine();
  }

  private boolean readLine() {
    if (position >= bytes.length) {
      return false;
    }
    int from = position;
    int to = from;
    while (to < bytes.length && bytes[to] != lineEnd) {
      to++;
    }
    position = to + 1;
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    valueFrom = from;
    valueTo = to;
    place++;
    return true;
  }

  private static boolean isBlank(byte character) {
    return character >= 0 && character <= ' ';
  }

  /** Plain decimals are most of a file, so they are read here without making a string. */
  @Override
  double number(int from, int to) {
    boolean negative = from < to && bytes[from] == '-';
    long mantissa = 0;
    int digits = 0;
    int digitsBeforePoint = -1;
    for (int i = negative ? from + 1 : from; i < to; i++) {
      byte character = bytes[i];
      if (character >= '0' && character <= '9' && digits < MOST_DIGITS_IN_A_LONG) {
        mantissa = 10 * mantissa + (character - '0');
        digits++;
      } else if ((character == '.' || character == ',') && digitsBeforePoint < 0) {
        digitsBeforePoint = digits;
      } else {
        return unusualNumber(from, to);
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    double size = mantissa / POWERS_OF_TEN[digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint];
    return negative ? -size : size;
  }

  private double unusualNumber(int from, int to) {
    String text = new String(bytes, from, to - from, ISO_8859_1).replace(',', '.');
    return text.length() <= LONGEST_NUMBER && NUMBER.matcher(text).matches()
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  @Override
  BadInput refuse(int line, String problem) {
    return BadInput.at(file, line, problem);
  }
}
