package org.plumbline.ontology.design;

import java.util.List;
import org.plumbline.ontology.geometry.Prism;

/** The space that a wall's members take up as it lies on the table. */
public final class Solids {
  private Solids() {}

  /** In the order of the members. Layers of one part that share a place lie one on another. */
  public static List<Prism> of(Wall wall) {
    return wall.members().stream().map(member -> solid(member, wall)).toList();
  }

  private static Prism solid(Member member, Wall wall) {
    Prism onTable = new Prism(member.outlineM(), 0, member.depthM());
    if (member.layerGroup() == null) {
      return onTable;
    }
    double baseM =
        wall.members().stream()
            .filter(other -> member.layerGroup().equals(other.layerGroup()))
            .filter(other -> other.layer() < member.layer())
            .filter(other -> onTable.covers(other.centerM().x(), other.centerM().y()))
            .mapToDouble(Member::depthM)
            .sum();
    return new Prism(member.outlineM(), baseM, baseM + member.depthM());
  }
}
