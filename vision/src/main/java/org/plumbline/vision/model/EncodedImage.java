package org.plumbline.vision.model;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** An image as it is sent: small enough for the strictest provider. */
record EncodedImage(String base64, String mimeType) {
  /** Anthropic's limit for one image, as base64. */
  private static final int MOST_EACH = 5 << 20;

  /** Gemini's limit for a request with inline data is 20 MB, text included. */
  private static final int MOST_IN_ALL = 18_000_000;

  static List<EncodedImage> fit(List<BufferedImage> images, int longestPx) {
    int share = Math.min(MOST_EACH, MOST_IN_ALL / Math.max(1, images.size()));
    return images.stream().map(image -> fit(image, longestPx, share)).toList();
  }

  /** PNG keeps thin lines and drawn labels sharp, so JPEG is used only where PNG is too large. */
  private static EncodedImage fit(BufferedImage image, int longestPx, int mostCharacters) {
    BufferedImage scaled = scaled(image, longestPx);
    EncodedImage encoded = encode(scaled, "png");
    while (encoded.base64.length() > mostCharacters) {
      encoded = encode(scaled, "jpeg");
      scaled = scaled(scaled, longestSide(scaled) * 3 / 4);
    }
    return encoded;
  }

  private static BufferedImage scaled(BufferedImage image, int longestPx) {
    // One bilinear pass skips pixels when it shrinks by more than half.
    BufferedImage source =
        longestSide(image) > 2 * longestPx ? scaled(image, 2 * longestPx) : image;
    double scale = Math.min(1, (double) longestPx / longestSide(source));
    BufferedImage result =
        new BufferedImage(
            Math.max(1, (int) Math.round(source.getWidth() * scale)),
            Math.max(1, (int) Math.round(source.getHeight() * scale)),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = result.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(
        source, 0, 0, result.getWidth(), result.getHeight(), java.awt.Color.WHITE, null);
    canvas.dispose();
    return result;
  }

  private static int longestSide(BufferedImage image) {
    return Math.max(image.getWidth(), image.getHeight());
  }

  private static EncodedImage encode(BufferedImage image, String format) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, format, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new EncodedImage(
        Base64.getEncoder().encodeToString(bytes.toByteArray()), "image/" + format);
  }
}
