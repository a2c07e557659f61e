package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.Spelling;
import org.plumbline.vision.frame.Blob;

/** A {@code multipart/form-data} body (RFC 7578), as {@code curl -F} sends it. */
public record FormData(List<FormData.Part> parts) {
  /** {@code file} is the name of the file that it came from, or empty. */
  record Part(String field, String file, Blob content) {}

  private static final int LIMIT_MB = 64;
  private static final int MOST_PARTS = 250;
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "(?i)multipart/form-data\\s*;.*?boundary=(?:\"([^\"]{1,70})\"|([^;\\s]{1,70})).*");

  public static FormData of(Request request) {
    Matcher type = BOUNDARY.matcher(request.header("Content-Type"));
    if (!type.matches()) {
      throw new Refusal(
          415, "Send multipart/form-data, as in curl -F color=@a.jpg -F depth=@a.png.");
    }
    String delimiter = "\r\n--" + requireNonNullElse(type.group(1), type.group(2));
    // Latin-1 maps each byte to one character, so the images come through a string unharmed.
    String body = "\r\n" + new String(request.bytes(LIMIT_MB), ISO_8859_1);
    List<Part> parts = new ArrayList<>();
    int at = body.indexOf(delimiter);
    while (at < 0 || !body.startsWith("--", at + delimiter.length())) {
      int end = at < 0 ? -1 : body.indexOf(delimiter, at + 1);
      int content = body.indexOf("\r\n\r\n", at);
      if (end < 0 || content < 0 || content + 4 > end || parts.size() >= MOST_PARTS) {
        throw new Refusal(400, "The form is cut short, or has more than " + MOST_PARTS + " parts.");
      }
      String headers = new String(body.substring(at, content).getBytes(ISO_8859_1), UTF_8);
      String field = parameter("name", headers);
      parts.add(
          new Part(
              field,
              parameter("filename", headers),
              new Blob("'" + field + "'", body.substring(content + 4, end).getBytes(ISO_8859_1))));
      at = end;
    }
    return new FormData(parts);
  }

  /** Reads and drops the body, so that a client that is still sending gets to hear the answer. */
  public static void discard(Request request) {
    try {
      byte[] buffer = new byte[1 << 16];
      InputStream body = request.exchange().getRequestBody();
      for (int reads = 0;
          reads < LIMIT_MB << 4 && body.readNBytes(buffer, 0, buffer.length) > 0; ) {
        reads++;
      }
    } catch (IOException gone) {
      // Then nobody is left to hear it.
    }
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
