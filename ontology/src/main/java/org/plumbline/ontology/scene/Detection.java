package org.plumbline.ontology.scene;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;

/**
 * One object in a scan. The id of {@code looks} is empty unless the sensor can tell which it is.
 *
 * @param noise the sensor's own covariance for the position, if it gives one
 * @param joints their {@code partOf} and ids are filled in once it has an entity
 */
public record Detection(
    Entity looks,
    Box box,
    double confidence,
    @Nullable Covariance noise,
    List<Part> parts,
    List<Joint> joints) {
  public static Detection of(Entity looks, Box box) {
    return new Detection(looks, box, 1, null, List.of(), List.of());
  }

  /** Its parts and joints, as those of this entity. */
  public List<Fact> partsOf(String entity) {
    return Stream.<Fact>concat(
            parts.stream()
                .map(
                    part ->
                        new Part(
                            entity + "/" + part.name(),
                            entity,
                            part.name(),
                            part.purpose(),
                            part.offsetM())),
            joints.stream().map(joint -> joint.of(entity)))
        .toList();
  }
}
