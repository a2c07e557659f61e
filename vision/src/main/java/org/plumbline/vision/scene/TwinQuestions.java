package org.plumbline.vision.scene;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.vision.image.PictureQuestion;
import org.plumbline.vision.model.ModelGateway;

/**
 * What a model may be asked for a physics twin. Each call blocks, and throws a {@code ModelFailure}
 * if there is no usable answer.
 */
public record TwinQuestions(ModelGateway model) {
  private static final PictureQuestion MATERIALS =
      new PictureQuestion(TwinQuestions.class, "materials");
  private static final PictureQuestion ENDINGS =
      new PictureQuestion(TwinQuestions.class, "endings");

  /**
   * By entity, the one of these materials that each thing is likeliest to be made of (Li's section
   * 3.4.3).
   */
  public Map<String, String> materials(List<Track> things, World world, List<String> materials) {
    ObjectNode data = PictureQuestion.data();
    materials.forEach(data.putArray("materials")::add);
    ArrayNode listed = data.putArray("things");
    for (Track track : things) {
      Entity entity = world.get(Entity.class, track.id());
      ObjectNode thing =
          listed
              .addObject()
              .put("number", listed.size())
              .put("label", entity.label())
              .put("mass_kg", entity.weightKg());
      entity.attributeValues().forEach(thing.putObject("attributes")::put);
      thing.putArray("size_m").add(track.sizeM().x()).add(track.sizeM().y()).add(track.sizeM().z());
    }
    Map<String, String> chosen = new TreeMap<>();
    for (JsonNode answer : MATERIALS.ask(model, data, List.of()).path("things")) {
      int index = answer.path("number").asInt() - 1;
      String material = answer.path("material").asText().strip().toLowerCase(Locale.ROOT);
      if (index >= 0 && index < things.size() && materials.contains(material)) {
        chosen.put(things.get(index).id(), material);
      }
    }
    return chosen;
  }

  /**
   * Which of the numbered endings in a picture are as wished, counted from 0 (Li's section 3.5.3).
   */
  public Set<Integer> endings(String wish, String label, int count, byte[] png) {
    ObjectNode data =
        PictureQuestion.data().put("wish", wish).put("thing", label).put("endings", count);
    return ENDINGS
        .ask(model, data, List.of(png))
        .path("as_wished")
        .valueStream()
        .map(number -> number.asInt() - 1)
        .filter(index -> index >= 0 && index < count)
        .collect(Collectors.toSet());
  }
}
