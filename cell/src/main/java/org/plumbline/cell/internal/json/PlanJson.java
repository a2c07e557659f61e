package org.plumbline.cell.internal.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.PlanStability;

/** The robots of each member on the frontier. */
public record PlanJson(
    Map<String, List<String>> assignments, List<String> parked, double editDistance) {
  public static PlanJson of(World world) {
    Map<String, List<String>> crews = new LinkedHashMap<>();
    world.all(Assignment.class).forEach(task -> crews.put(task.id(), task.robots()));
    List<String> parked =
        world.all(Attempts.class).stream().filter(Attempts::parked).map(Attempts::id).toList();
    return new PlanJson(crews, parked, PlanStability.in(world).editDistance());
  }
}
