package org.plumbline.vision.model;

import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One question to a model. Nothing is carried over from earlier ones.
 *
 * @param purpose a short name, of letters, digits and dashes, that labels the exchange
 * @param instructions the system text. It holds nothing that a user, label or camera supplied
 * @param data the user text, best given as JSON so that outside text stays inside its quotes
 * @param schema the JSON Schema of the object that the reply must be; null for free text. Providers
 *     enforce it only if each object lists all its properties as required and allows no others
 */
public record ModelRequest(
    String purpose,
    String instructions,
    String data,
    List<BufferedImage> images,
    @Nullable String schema) {

  public ModelRequest {
    images = List.copyOf(images);
  }

  public static ModelRequest of(String purpose, String instructions, String data) {
    return new ModelRequest(purpose, instructions, data, List.of(), null);
  }

  public ModelRequest showing(List<BufferedImage> images) {
    return new ModelRequest(purpose, instructions, data, images, schema);
  }

  public ModelRequest expecting(String schema) {
    return new ModelRequest(purpose, instructions, data, images, schema);
  }

  /** Some servers use a schema only to constrain decoding, so the model is shown it as well. */
  String system() {
    return schema == null
        ? instructions
        : instructions.strip() + "\n\nReply with one JSON object of this schema:\n" + schema;
  }
}
