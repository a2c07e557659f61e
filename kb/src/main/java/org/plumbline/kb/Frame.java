package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * One commit on disk: an RDF Patch transaction behind the comment line {@code #commit CRC NUMBER
 * MILLIS LENGTH}. The CRC-32C covers all that follows it.
 *
 * @param body where what follows the comment line starts
 * @param end where the next frame starts
 */
record Frame(long number, Instant at, int body, int end) {
  private static final byte[] MARK = "#commit ".getBytes(US_ASCII);
  private static final int CHECKED_FROM = MARK.length + 9;
  private static final int LONGEST_HEADER = 80;

  static byte[] encode(long number, Instant at, byte[] patch) {
    byte[] fields =
        (number + " " + at.toEpochMilli() + " " + patch.length + "\n").getBytes(US_ASCII);
    ByteBuffer frame = ByteBuffer.allocate(CHECKED_FROM + fields.length + patch.length);
    frame.position(CHECKED_FROM).put(fields).put(patch);
    frame.rewind().put(MARK).put(checksum(frame.array(), 0, frame.capacity()));
    return frame.array();
  }

  /** The frame that starts here, if it is whole and its checksum is right. */
  static Optional<Frame> at(byte[] bytes, int start) {
    if (!isMarked(bytes, start)) {
      return Optional.empty();
    }
    int limit = Math.min(bytes.length, start + LONGEST_HEADER);
    long[] fields = new long[3];
    int position = start + CHECKED_FROM;
    for (int i = 0; i < fields.length; i++, position++) {
      while (position < limit && bytes[position] >= '0' && bytes[position] <= '9') {
        fields[i] = fields[i] * 10 + bytes[position++] - '0';
      }
    }
    if (fields[2] < 0 || fields[2] > bytes.length - position) {
      return Optional.empty();
    }
    int end = position + (int) fields[2];
    byte[] checksum = checksum(bytes, start, end);
    return Arrays.equals(
            checksum, 0, checksum.length, bytes, start + MARK.length, start + CHECKED_FROM)
        ? Optional.of(new Frame(fields[0], Instant.ofEpochMilli(fields[1]), position, end))
        : Optional.empty();
  }

  /** Whether a whole frame starts anywhere past this point, which a torn write cannot leave. */
  static boolean anyAfter(byte[] bytes, int start) {
    return IntStream.range(start + 1, bytes.length)
        .anyMatch(position -> at(bytes, position).isPresent());
  }

  private static boolean isMarked(byte[] bytes, int start) {
    return start + CHECKED_FROM <= bytes.length
        && Arrays.equals(MARK, 0, MARK.length, bytes, start, start + MARK.length);
  }

  private static byte[] checksum(byte[] bytes, int start, int end) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, start + CHECKED_FROM, end - start - CHECKED_FROM);
    return (HexFormat.of().toHexDigits((int) crc.getValue()) + " ").getBytes(US_ASCII);
  }
}
