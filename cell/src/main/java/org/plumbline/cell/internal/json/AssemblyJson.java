package org.plumbline.cell.internal.json;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Job;

/** Which members are in the wall. */
public record AssemblyJson(
    boolean complete,
    List<String> installed,
    List<String> uninstalled,
    List<String> unsupported,
    List<String> inferred) {
  public static AssemblyJson of(Wall wall, World world) {
    Function<Predicate<Belief>, List<String>> where =
        test -> wall.ids().stream().filter(id -> test.test(world.get(Belief.class, id))).toList();
    return new AssemblyJson(
        Job.in(world).finishedAt() != null,
        where.apply(Belief::installed),
        where.apply(belief -> !belief.installed()),
        where.apply(Belief::unsupported),
        where.apply(belief -> belief.installed() && belief.lastSeen() != Presence.PRESENT));
  }
}
