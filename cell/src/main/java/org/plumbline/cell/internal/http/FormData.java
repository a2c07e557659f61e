package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.Spelling;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.vision.frame.Blob;

/** A {@code multipart/form-data} body (RFC 7578), as {@code curl -F} sends it. */
public record FormData(List<FormData.Part> parts) {
  /** {@code file} is the name of the file that it came from, or empty. */
  record Part(String field, String file, Blob content) {}

  /** Two forms may be in hand, and each is held twice while it is split. */
  private static final int LIMIT_MB = (int) Math.min(64, HeapShare.heapOver(14) >> 20);

  private static final int LONGEST_HEADERS = 8192;
  private static final int MOST_PARTS = 250;
  private static final byte[] BLANK_LINE = {'\r', '\n', '\r', '\n'};
  private static final byte[] LAST = {'-', '-'};
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "(?i)multipart/form-data\\s*;.*?boundary=(?:\"([^\"]{1,70})\"|([^;\\s]{1,70})).*");

  public static FormData of(Request request) {
    Matcher type = BOUNDARY.matcher(request.header("Content-Type"));
    if (!type.matches()) {
      throw new Refusal(
          415, "Send multipart/form-data, as in curl -F color=@a.jpg -F depth=@a.png.");
    }
    byte[] delimiter =
        ("\r\n--" + requireNonNullElse(type.group(1), type.group(2))).getBytes(ISO_8859_1);
    String remedy = LIMIT_MB < 64 ? " Send smaller images, or " + HeapShare.REMEDY + "." : "";
    // The route admits few forms, so they need not compete with other bodies for memory.
    byte[] body = request.bytes(LIMIT_MB, remedy, arrived -> {});
    List<Part> parts = new ArrayList<>();
    // The first delimiter needs no line break before it.
    byte[] opening = Arrays.copyOfRange(delimiter, 2, delimiter.length);
    int found = has(body, 0, opening) ? -2 : indexOf(body, delimiter, 0);
    while (found == -1 || !has(body, found + delimiter.length, LAST)) {
      int at = found + delimiter.length;
      int end = found == -1 ? -1 : indexOf(body, delimiter, at);
      int content = indexOf(body, BLANK_LINE, at);
      if (end < 0 || content < 0 || content + 4 > end || parts.size() >= MOST_PARTS) {
        throw new Refusal(400, "The form is cut short, or has more than " + MOST_PARTS + " parts.");
      }
      String headers = new String(body, at, Math.min(content - at, LONGEST_HEADERS), UTF_8);
      String field = parameter("name", headers);
      parts.add(
          new Part(
              field,
              parameter("filename", headers),
              new Blob("'" + field + "'", Arrays.copyOfRange(body, content + 4, end))));
      found = end;
    }
    return new FormData(parts);
  }

  private static int indexOf(byte[] body, byte[] wanted, int from) {
    for (int at = from; at < body.length; at++) {
      if (body[at] == wanted[0] && has(body, at, wanted)) {
        return at;
      }
    }
    return -1;
  }

  private static boolean has(byte[] body, int at, byte[] wanted) {
    return at + wanted.length <= body.length
        && Arrays.equals(body, at, at + wanted.length, wanted, 0, wanted.length);
  }

  public FormData allowing(String... fields) {
    for (Part part : parts) {
      if (!List.of(fields).contains(part.field())) {
        throw new Refusal(
            400,
            "Unknown field '%s'. %s"
                .formatted(part.field(), Spelling.suggest(part.field(), List.of(fields))));
      }
    }
    return this;
  }

  public Optional<Blob> find(String field) {
    return parts.stream().filter(part -> part.field().equals(field)).map(Part::content).findFirst();
  }

  public Blob get(String field) {
    return find(field)
        .orElseThrow(() -> new Refusal(400, "The form has no '" + field + "'. Add it."));
  }

  /** The part that came from a file of this name. */
  public Blob file(String name) {
    return parts.stream()
        .filter(part -> part.file().equals(name))
        .map(part -> new Blob(name, part.content().bytes()))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(400, "The form has no file named '" + name + "'. Add it as a 'mask'."));
  }

  private static String parameter(String name, String headers) {
    Matcher value =
        Pattern.compile("(?i);\\s*" + name + "=(?:\"([^\"]{0,200})\"|([^;\\s]{1,200}))")
            .matcher(headers);
    return value.find() ? requireNonNullElse(value.group(1), value.group(2)) : "";
  }
}
