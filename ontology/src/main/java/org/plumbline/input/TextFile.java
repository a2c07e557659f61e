package org.plumbline.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as editors really save it: UTF-8, UTF-16 or Windows-1252, with any line ending. */
public final class TextFile {
  private static final int BYTES_PER_MB = 1 << 20;

  private TextFile() {}

  /** The file's text, with no byte-order mark and with every line ended by a line feed. */
  public static String read(Path file, int limitMb) {
    return decode(bytes(file, limitMb));
  }

  /** The file's bytes. A file over the limit is refused before it is read. */
  public static byte[] bytes(Path file, int limitMb) {
    if (Files.isDirectory(file)) {
      throw BadInput.in(file, "this is a folder. Name a file in it.");
    }
    int limit = limitMb * BYTES_PER_MB;
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= limit) {
        // A pipe has no size, so the read is bounded too.
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw BadInput.cannot("read", file, e);
    }
    throw BadInput.in(
        file, "the file is over the limit of " + limitMb + " MB. Remove what is not needed.");
  }

  public static String decode(byte[] bytes) {
    String text = characters(bytes);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /**
   * The text with a question mark for each lone surrogate, which JSON can carry and UTF-8 cannot.
   */
  public static String storable(String text) {
    return new String(text.getBytes(UTF_8), UTF_8);
  }

  /** A text that ships beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
      return decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String characters(byte[] bytes) {
    if (bytes.length >= 2) {
      int start = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
      // Without a mark, UTF-16 shows as a zero beside the first ASCII character.
      if (start == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, UTF_16LE);
      }
      if (start == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, UTF_16BE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return mixed(bytes);
    }
  }

  /**
   * One stray byte must not garble a file that is otherwise UTF-8. Each such byte is read as
   * Windows-1252.
   */
  private static String mixed(byte[] bytes) {
    Charset windows = Charset.forName("windows-1252");
    int soundOverStray =
        new String(bytes, UTF_8)
            .chars()
            .map(character -> character == '\uFFFD' ? -1 : character > 0x7F ? 1 : 0)
            .sum();
    if (soundOverStray <= 0) {
      return new String(bytes, windows);
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, windows));
    }
    return out.flip().toString();
  }
}
