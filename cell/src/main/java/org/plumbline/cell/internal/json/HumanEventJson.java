package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;

/** A member that a person added or removed. */
public record HumanEventJson(String member, Direction change, Instant at) {
  public static List<HumanEventJson> all(World world) {
    return each(world.all(HumanEvent.class), HumanEventJson::of);
  }

  public static HumanEventJson of(HumanEvent event) {
    return new HumanEventJson(event.member(), event.direction(), event.at());
  }
}
