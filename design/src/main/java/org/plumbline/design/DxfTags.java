package org.plumbline.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;

/** A cursor over a DXF file's tags. A value stays as bytes until it is asked for. */
abstract sealed class DxfTags permits DxfTextTags, DxfBinaryTags {
  private static final Pattern ESCAPE = Pattern.compile("\\\\[Uu]\\+(\\p{XDigit}{4})");
  private static final Pattern CODE_PAGE = Pattern.compile("(?:ANSI_?|DOS)(\\d{3,4})");

  final Path file;
  final byte[] bytes;
  int code;
  int valueFrom;
  int valueTo;

  /** The value's line in a text file, or its offset in a binary one. */
  int place;

  private final Map<ByteBuffer, String> names = new HashMap<>();
  private Charset codePage = Charset.forName("windows-1252");

  DxfTags(Path file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  static DxfTags of(Path file, byte[] bytes) {
    return DxfBinaryTags.isBinary(bytes)
        ? new DxfBinaryTags(file, bytes)
        : new DxfTextTags(file, bytes);
  }

  /** Moves to the next tag, and says whether there was one. */
  abstract boolean advance();

  /** The number in these bytes, or NaN if there is none. */
  abstract double number(int from, int to);

  abstract BadInput refuse(int place, String problem);

  /** Takes a value of $DWGCODEPAGE. An unknown one leaves Windows-1252, as CAD programs do. */
  void useCodePage(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    Matcher number = CODE_PAGE.matcher(upper);
    List<String> charsets =
        number.matches()
            ? List.of("windows-" + number.group(1), "cp" + number.group(1))
            : List.of(
                upper.startsWith("MAC") ? "x-MacRoman" : "x" + upper.replaceAll("\\W", ""),
                upper.matches("ISO8859-\\d") ? upper.replace("ISO", "ISO-") : "windows-1252");
    charsets.stream()
        .filter(Charset::isSupported)
        .findFirst()
        .ifPresent(known -> codePage = Charset.forName(known));
  }

  /** A text that recurs, as an entity's type and layer do, decoded once. */
  String name(int from, int to) {
    return names.computeIfAbsent(ByteBuffer.wrap(bytes, from, to - from), key -> text(from, to));
  }

  String text(int from, int to) {
    // An editor may have saved an old file as UTF-8, so the code page comes second.
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text = new String(bytes, from, to - from, codePage);
    }
    return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll(DxfTags::unescaped);
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }
}
