package org.plumbline.ontology.scene;

import java.util.Set;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;

/**
 * A drawer's slide or a door's hinge. Its id is the entity's, a slash, and its name.
 *
 * @param openShare from 0 for shut to 1 for fully open
 */
public record Joint(
    String id, @Link(Entity.class) String partOf, String name, Motion motion, double openShare)
    implements Indexed {
  /** How it moves. */
  public enum Motion {
    PRISMATIC,
    REVOLUTE
  }

  @Override
  public Set<Object> keys() {
    return Set.of(new Part.Of(partOf));
  }
}
