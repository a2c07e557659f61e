package org.plumbline.ontology.sight;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.plumbline.ontology.Fact;

/**
 * How the entity {@code id} last looked to the camera.
 *
 * @param file its points, voxels or picture, relative to the data folder
 */
public record Appearance(String id, Form form, String file) implements Fact {
  public static Appearance of(String entity, Form form) {
    String name = URLEncoder.encode(entity, UTF_8) + (form == Form.BILLBOARD ? ".png" : ".ply");
    return new Appearance(entity, form, "sight/entity-" + name);
  }
}
