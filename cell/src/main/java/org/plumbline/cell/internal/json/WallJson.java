package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import java.util.List;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;

/** A wall as it was designed. */
public record WallJson(
    String id,
    @JsonIncludeProperties({
          "id",
          "role",
          "handle",
          "opening",
          "outline_m",
          "center_m",
          "length_m",
          "width_m",
          "depth_m",
          "slope_deg",
          "layer",
          "layer_group",
          "mass_kg",
          "prerequisites",
          "adjacent",
          "tools",
          "rules"
        })
        List<Member> members,
    List<Opening> openings) {
  public static WallJson of(Wall wall) {
    return new WallJson(wall.design().id(), wall.members(), wall.openings());
  }
}
