package org.plumbline.cell;

import static org.plumbline.cell.Json.array;
import static org.plumbline.cell.Json.object;
import static org.plumbline.cell.Json.texts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.plumbline.design.DesignFile;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;

/** A design as JSON. Its field names are part of the interface. */
final class DesignJson {
  private DesignJson() {}

  static ObjectNode of(DesignFile design) {
    ObjectNode json = object();
    json.set("walls", array(design.walls(), DesignJson::of));
    return json.set("warnings", texts(design.warnings()));
  }

  static ObjectNode of(Wall wall) {
    ObjectNode json = object().put("id", wall.design().id());
    json.set("members", array(wall.members(), DesignJson::of));
    return json.set(
        "openings",
        array(
            wall.openings(),
            opening ->
                object()
                    .put("id", opening.id())
                    .put("kind", opening.kind())
                    .set("outline_m", Json.of(opening.outlineM()))));
  }

  private static ObjectNode of(Member member) {
    ObjectNode json =
        object()
            .put("id", member.id())
            .put("role", member.role())
            .put("handle", member.handle())
            .put("opening", member.opening());
    json.set("outline_m", Json.of(member.outlineM()));
    json.set("center_m", Json.of(member.centerM()));
    json.put("length_m", member.lengthM())
        .put("width_m", member.widthM())
        .put("depth_m", member.depthM())
        .put("slope_deg", member.slopeDeg());
    json.put("layer", member.layer())
        .put("layer_group", member.layerGroup())
        .put("mass_kg", member.massKg());
    json.set("prerequisites", texts(member.prerequisites()));
    json.set("adjacent", texts(member.adjacent()));
    json.set("tools", texts(member.tools()));
    return json.set("rules", texts(member.rules()));
  }
}
