package org.plumbline.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.plumbline.input.BadInput;

/** The tags of a binary DXF file, where the group code gives the value's type and size. */
final class DxfBinaryTags extends DxfTags {
  private static final byte[] SENTINEL = "AutoCAD Binary DXF\r\n\u001a\0".getBytes(UTF_8);
  private static final int WIDE_CODE_FOLLOWS = 255;

  private final ByteBuffer buffer;

  /** Up to R12 a group code takes one byte, so the first one is followed directly by its text. */
  private final boolean narrowCodes;

  DxfBinaryTags(Path file, byte[] bytes) {
    super(file, bytes);
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(SENTINEL.length);
    narrowCodes = buffer.remaining() > 1 && bytes[SENTINEL.length + 1] != 0;
  }

  static boolean isBinary(byte[] bytes) {
    return bytes.length >= SENTINEL.length
        && Arrays.equals(bytes, 0, SENTINEL.length, SENTINEL, 0, SENTINEL.length);
  }

  @Override
  boolean advance() {
    if (buffer.remaining() < 4) {
      return false;
    }
    code = narrowCodes ? Byte.toUnsignedInt(buffer.get()) : Short.toUnsignedInt(buffer.getShort());
    if (narrowCodes && code == WIDE_CODE_FOLLOWS) {
      code = Short.toUnsignedInt(buffer.getShort());
    }
    place = buffer.position();
    valueFrom = place;
    int size =
        within(310, 319) || code == 1004 ? 1 + Byte.toUnsignedInt(bytes[place]) : numberSize();
    valueTo = valueFrom + size;
    while (size == 0 && valueTo < bytes.length && bytes[valueTo] != 0) {
      valueTo++;
    }
    int next = size == 0 ? valueTo + 1 : valueTo;
    buffer.position(Math.min(next, bytes.length));
    return next <= bytes.length;
  }

  /** Zero for a text, which runs to a zero byte. */
  private int numberSize() {
    if (within(10, 59)
        || within(110, 149)
        || within(160, 169)
        || within(210, 239)
        || within(460, 469)
        || within(1010, 1059)) {
      return Double.BYTES;
    }
    if (within(90, 99) || within(420, 429) || within(440, 459) || code == 1071) {
      return Integer.BYTES;
    }
    if (within(60, 79)
        || within(170, 179)
        || within(270, 289)
        || within(370, 389)
        || within(400, 409)
        || within(1060, 1070)) {
      return Short.BYTES;
    }
    return within(290, 299) ? Byte.BYTES : 0;
  }

  private boolean within(int first, int last) {
    return code >= first && code <= last;
  }

  @Override
  double number(int from, int to) {
    return switch (to - from) {
      case Double.BYTES -> buffer.getDouble(from);
      case Integer.BYTES -> buffer.getInt(from);
      case Short.BYTES -> buffer.getShort(from);
      default -> Double.NaN;
    };
  }

  @Override
  BadInput refuse(int offset, String problem) {
    return BadInput.in(file, "at byte " + offset + ", " + problem);
  }
}
