package org.plumbline.ontology.scene;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.geometry.Vector;

/** An entity was taken to have moved from here. If it shows here again soon, that was a twin. */
@Describes(Entity.class)
public record Relocation(
    String id, @Link(Zone.class) String formerZone, Vector formerPositionM, int scansSince)
    implements Fact {}
