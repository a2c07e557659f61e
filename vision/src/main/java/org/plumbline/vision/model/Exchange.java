package org.plumbline.vision.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Sha256;

/**
 * One line of a recording: a request, and its reply or its failure.
 *
 * @param images each image's size and the SHA-256 of its pixels
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Exchange(
    String at,
    String model,
    String purpose,
    String system,
    String user,
    List<String> images,
    @Nullable String reply,
    ModelFailure.@Nullable Kind failure,
    @Nullable String message,
    Usage usage) {

  /** All that the model was shown. */
  record Shown(String system, String user, List<String> images) {
    static Shown in(ModelRequest request) {
      return new Shown(
          request.system(), request.data(), request.images().stream().map(Shown::digest).toList());
    }

    private static String digest(BufferedImage image) {
      int width = image.getWidth();
      ByteBuffer pixels = ByteBuffer.allocate(Integer.BYTES * width * image.getHeight());
      pixels.asIntBuffer().put(image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
      return width
          + "x"
          + image.getHeight()
          + " "
          + HexFormat.of().formatHex(Sha256.of(pixels.array()));
    }
  }

  Shown shown() {
    return new Shown(system, user, images);
  }
}
