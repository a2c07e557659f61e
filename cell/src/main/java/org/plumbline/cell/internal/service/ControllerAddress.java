package org.plumbline.cell.internal.service;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.Tls;
import org.plumbline.cell.internal.text.OutputFile;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/**
 * How to reach a controller. It leaves this in its data folder, so that operators need only name
 * the folder.
 *
 * @param certificate the one that it must show, or null to go by the machine's authorities
 */
public record ControllerAddress(
    URI url, @Nullable String token, @Nullable X509Certificate certificate) {
  private static final String PORT = "port";
  private static final String LINK = "link";

  /**
   * A link with a token is readable by the folder's owner alone, who could change the record
   * anyway.
   */
  void leaveIn(Path data) {
    OutputFile.write(data.resolve(PORT), url.getPort() + "\n");
    String text =
        url
            + "\n"
            + requireNonNullElse(token, "")
            + "\n"
            + (certificate == null ? "" : Tls.pem(certificate));
    try {
      Files.deleteIfExists(data.resolve(LINK));
      if (token != null) {
        // A temporary file is private from its first moment, on every file system that can be.
        Files.move(Files.createTempFile(data, ".link", null), data.resolve(LINK));
      }
      Files.writeString(data.resolve(LINK), text);
    } catch (IOException e) {
      throw BadInput.cannot("write", data.resolve(LINK), e);
    }
  }

  public static Optional<ControllerAddress> leftIn(Path data) {
    Path file = data.resolve(LINK);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Matcher parts =
        Pattern.compile(
                "(?s)(https?://(?:[\\d.]+|\\[[\\p{XDigit}:]+]):\\d{1,5})\n(\\p{XDigit}*)\n(.*)")
            .matcher(TextFile.read(file, 1));
    return parts.matches()
        ? Optional.of(
            new ControllerAddress(
                URI.create(parts.group(1)),
                parts.group(2),
                parts.group(3).isBlank() ? null : Tls.certificates(parts.group(3), file).get(0)))
        : Optional.empty();
  }
}
