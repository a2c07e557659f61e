package org.plumbline.ontology.scene;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.geometry.Vector;

/**
 * A drawer's slide or a door's hinge. Its id is the entity's, a slash, and its name.
 *
 * @param openShare from 0 for shut to 1 for fully open
 * @param handlePart the name of the part that moves it
 * @param travelM how a drawer's handle moves from shut to open, along the entity's axes
 * @param hingeM where a door's upright hinge is, from the entity's centre
 * @param swingDeg a door's turn about z from shut to open
 */
public record Joint(
    String id,
    @Link(Entity.class) String partOf,
    String name,
    Motion motion,
    double openShare,
    @Nullable String handlePart,
    @Nullable Vector travelM,
    @Nullable Vector hingeM,
    @Nullable Double swingDeg)
    implements Indexed {

  /** A joint of the usual build, as {@link Mechanism} has it. */
  public Joint(String id, String partOf, String name, Motion motion, double openShare) {
    this(id, partOf, name, motion, openShare, null, null, null, null);
  }

  /** How it moves. */
  public enum Motion {
    PRISMATIC,
    REVOLUTE
  }

  @Override
  public Set<Object> keys() {
    return Set.of(new Part.Of(partOf));
  }

  public Joint openedTo(double share) {
    return new Joint(id, partOf, name, motion, share, handlePart, travelM, hingeM, swingDeg);
  }

  /** The same joint, as one of this entity's. */
  public Joint of(String entity) {
    return new Joint(
        entity + "/" + name,
        entity,
        name,
        motion,
        openShare,
        handlePart,
        travelM,
        hingeM,
        swingDeg);
  }
}
