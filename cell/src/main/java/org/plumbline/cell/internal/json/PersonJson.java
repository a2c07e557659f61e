package org.plumbline.cell.internal.json;

import java.time.Instant;
import java.util.List;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.geometry.Point;

/** One space in which a source reports a person. */
public record PersonJson(String source, Instant since, Point minM, Point maxM) {
  public static List<PersonJson> all(World world) {
    return world.all(Occupancy.class).stream()
        .map(
            it ->
                new PersonJson(
                    PeopleReports.sourceOf(it),
                    it.since(),
                    it.outlineM().min(),
                    it.outlineM().max()))
        .toList();
  }
}
