package org.plumbline.ontology.scene;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;

/** A part of the cell that one scan covers, and the zones that a robot can go to from it. */
public record Zone(
    String id,
    Vector minM,
    Vector maxM,
    @Link(value = Zone.class, as = "leadsTo") List<String> exits)
    implements Fact {
  public Zone {
    exits = Names.sorted(exits);
  }

  public Box box() {
    return Box.between(minM, maxM);
  }

  /** The first zone that holds the point. */
  public static Optional<String> around(Vector point, Collection<Zone> zones) {
    return zones.stream().filter(zone -> zone.box().contains(point)).map(Zone::id).findFirst();
  }

  /** From middle to middle, in plan. */
  public double distanceTo(Zone other) {
    return box().centerM().plan().distanceTo(other.box().centerM().plan());
  }

  /** The zone with this id, in any letter case. */
  public static Optional<Zone> named(String name, World world) {
    return world
        .find(Zone.class, name)
        .or(
            () ->
                world.all(Zone.class).stream()
                    .filter(zone -> zone.id().equalsIgnoreCase(name))
                    .findFirst());
  }
}
