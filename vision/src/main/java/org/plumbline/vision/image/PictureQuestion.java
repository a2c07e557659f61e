package org.plumbline.vision.image;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.plumbline.input.TextFile;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelRequest;

/**
 * A question to a model about pictures. Its prompt is {@code NAME.txt} and the schema of its answer
 * {@code NAME.schema.json}, both beside the class that asks it.
 */
public record PictureQuestion(Class<?> owner, String name) {
  public static ObjectNode data() {
    return com.fasterxml.jackson.databind.node.JsonNodeFactory.instance.objectNode();
  }

  /** The answer has not been held against the schema, so any part of it may be missing or wrong. */
  public JsonNode ask(ModelGateway model, JsonNode data, List<byte[]> pngs) {
    return model
        .ask(
            ModelRequest.of(name, model.prompt(owner, name + ".txt"), data.toString())
                .showing(pngs.stream().map(PictureQuestion::decoded).toList())
                .expecting(TextFile.resource(owner, name + ".schema.json")))
        .json();
  }

  private static BufferedImage decoded(byte[] png) {
    try {
      return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
