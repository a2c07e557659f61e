package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.scene.SeenObject;
import org.plumbline.vision.scene.ShapeFit;

/** What frames show, as JSON. Its field names are part of the interface. */
final class SightJson {
  private SightJson() {}

  static ObjectNode of(Misplacement off) {
    return Json.object()
        .put("member", off.member())
        .put("off_by_m", rounded(off.offByM()))
        .put("turn_deg", rounded(off.turnDeg()));
  }

  static ObjectNode of(Outline outline) {
    return Json.object()
        .set("outline_m", Json.array(outline.corners(), corner -> numbers(corner.x(), corner.y())));
  }

  /** {@code entity} is null while the thing is unconfirmed. */
  static ObjectNode of(SeenObject object, @Nullable String entity) {
    Detection detection = object.detection();
    ObjectNode json =
        Json.object()
            .put("entity", entity)
            .put("label", detection.looks().label())
            .put("confidence", rounded(detection.confidence()))
            .put("form", Names.of(object.form()))
            .put("distance_m", rounded(object.distanceM()))
            .put("yaw_deg", rounded(detection.box().yawDeg()));
    json.set("center_m", of(detection.box().centerM()));
    json.set("size_m", of(detection.box().sizeM()));
    detection.looks().attributeValues().forEach(json.putObject("attributes")::put);
    return json.set("shape", object.fit() == null ? null : of(object.fit(), "cell_from_mesh"));
  }

  static ObjectNode of(ShapeFit fit, String matrixName) {
    return Json.object()
        .put("scale", rounded(fit.icp().cloudFromShape().scale()))
        .put("rms_m", rounded(fit.icp().rmsM()))
        .put("agreement", rounded(fit.agreement()))
        .set(matrixName, rows(fit.icp().cloudFromShape().rows()));
  }

  static ObjectNode of(VoxelMap map) {
    return Json.object()
        .put("voxel_m", map.voxelM())
        .put("occupied", map.occupied().size())
        .put("free", map.freeCount());
  }

  static ArrayNode of(Vector vector) {
    return numbers(vector.x(), vector.y(), vector.z());
  }

  static ArrayNode rows(double[][] rows) {
    return Json.array(List.of(rows), SightJson::numbers);
  }

  /** To six places, which keeps a rotation a rotation. */
  static double rounded(double number) {
    return Math.round(number * 1e6) / 1e6;
  }

  private static ArrayNode numbers(double... numbers) {
    ArrayNode list = Json.object().arrayNode();
    DoubleStream.of(numbers).map(SightJson::rounded).forEach(list::add);
    return list;
  }
}
