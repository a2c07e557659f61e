package org.plumbline.cell;

import static org.plumbline.cell.Json.each;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;

/** A member that a person added or removed. */
record HumanEventJson(String member, Direction change, Instant at) {
  static List<HumanEventJson> all(World world) {
    return each(world.all(HumanEvent.class), HumanEventJson::of);
  }

  static HumanEventJson of(HumanEvent event) {
    return new HumanEventJson(event.member(), event.direction(), event.at());
  }
}
