package org.plumbline.kb;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

final class Fixtures {
  private Fixtures() {}

  /** A wall in which each member needs those listed for it, and touches them. */
  static Wall wall(Map<String, List<String>> needs) {
    List<Member> members = new ArrayList<>();
    new TreeMap<>(needs)
        .forEach(
            (id, supports) -> {
              List<String> adjacent =
                  needs.keySet().stream()
                      .filter(other -> supports.contains(other) || needs.get(other).contains(id))
                      .toList();
              members.add(
                  new Member(
                      id,
                      members.size() + 1,
                      "1F",
                      null,
                      Outline.box(new Point(0, 0), new Point(0.045, 2.4)),
                      new Point(0.0225, 1.2),
                      2.4,
                      0.045,
                      0.14,
                      90,
                      "stud",
                      1,
                      null,
                      adjacent,
                      supports,
                      7.56,
                      List.of(),
                      List.of("a rule")));
            });
    return new Wall(new Design("wall_1", "test.dxf"), members, List.of());
  }

  static Draft commissioned(Wall wall, World base) {
    Draft draft = new Draft(base, Instant.EPOCH);
    wall.members().forEach(draft::put);
    wall.ids().forEach(id -> draft.put(Belief.initial(id)));
    return draft;
  }
}
