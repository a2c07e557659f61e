package org.plumbline.ontology.scene;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.geometry.Vector;

/** A named part of an entity, such as a handle. Its id is the entity's, a slash, and its name. */
public record Part(
    String id,
    @Link(Entity.class) String partOf,
    String name,
    @Nullable String purpose,
    @Nullable Vector offsetM)
    implements Indexed {
  /** The key of an entity's parts and joints. */
  public record Of(String entity) {}

  @Override
  public Set<Object> keys() {
    return Set.of(new Of(partOf));
  }
}
