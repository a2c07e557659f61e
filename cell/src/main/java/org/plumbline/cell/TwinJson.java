package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.ontology.twin.TwinPose;
import org.plumbline.robot.twin.GraspCandidate;
import org.plumbline.robot.twin.GraspPlanner;
import org.plumbline.robot.twin.Rehearser;

/** Rehearsals and shapes as JSON. Its field names are part of the interface. */
final class TwinJson {
  private TwinJson() {}

  static ObjectNode of(DryRehearsal.Outcome outcome) {
    ObjectNode json =
        Json.object()
            .put("action", outcome.action())
            .put("accepted", outcome.judgement().accepted());
    json.set("violations", SceneJson.of(outcome.judgement().objections()));
    json.set(
        "rehearsal", outcome.answer().map(answer -> of(answer.event().rehearsal())).orElse(null));
    json.set(
        "scene",
        Json.array(
            outcome.answer().map(answer -> answer.event().scene()).orElse(List.of()),
            TwinJson::of));
    json.set(
        "grasps",
        Json.array(
            outcome
                .answer()
                .map(TwinWork.Answer::grasps)
                .map(GraspPlanner.Plan::kept)
                .orElse(List.of()),
            TwinJson::of));
    outcome
        .answer()
        .map(TwinWork.Answer::placements)
        .ifPresentOrElse(
            result ->
                json.set(
                    "candidates",
                    Json.array(
                        result.candidates(),
                        each -> of(each).put("chosen", each.equals(result.chosen())))),
            () -> json.putArray("candidates"));
    return json;
  }

  /** {@code pieces} is null where they could not be worked out. */
  static ObjectNode of(ShapeModel model, @Nullable Integer pieces) {
    Shape shape = Shape.of(model);
    ObjectNode json =
        Json.object()
            .put("name", model.name())
            .put("triangles", shape.triangles())
            .put("volume_m3", model.volume())
            .put("convex_pieces", pieces);
    json.set("size_m", SightJson.of(shape.boundsM()));
    json.set(
        "resting_poses",
        Json.array(
            model.rests(),
            rest ->
                Json.object()
                    .put("tip_deg", SightJson.rounded(rest.tipDeg()))
                    .set("down", SightJson.of(rest.down()))));
    ObjectNode frames = json.putObject("frames");
    model.frames().forEach((name, frame) -> frames.set(name, of(frame, "position_m")));
    return json;
  }

  static @Nullable ArrayNode of(@Nullable Vector vector) {
    return vector == null ? null : SightJson.of(vector);
  }

  private static ObjectNode of(Rehearsal rehearsal) {
    ObjectNode json =
        Json.object()
            .put("risk", rehearsal.risk())
            .put("candidates", rehearsal.candidates())
            .put("worked", rehearsal.worked())
            .put("trials", rehearsal.trials())
            .put("held", rehearsal.held())
            .put("finding", rehearsal.finding());
    json.set("goals", Json.texts(rehearsal.goals()));
    json.set("release_m", of(rehearsal.releaseM()));
    json.set("release_rpy_deg", of(rehearsal.shapeGoalDeg()));
    return json.set("rest_m", of(rehearsal.restM()));
  }

  private static ObjectNode of(TwinPose pose) {
    return of(Pose.turned(pose.turnedDeg()).movedTo(pose.positionM()), "center_m")
        .put("id", pose.entity())
        .put("mesh", pose.model())
        .put("scale", SightJson.rounded(pose.scale()))
        .put("material", pose.madeOf())
        .put("mass_kg", SightJson.rounded(pose.bodyMassKg()));
  }

  private static ObjectNode of(GraspCandidate grasp) {
    ObjectNode json =
        of(grasp.tool(), "position_m")
            .put("width_m", SightJson.rounded(grasp.jawGapM()))
            .put("score", SightJson.rounded(grasp.quality()));
    grasp.tool().quaternionWxyz().stream()
        .map(SightJson::rounded)
        .forEach(json.putArray("quaternion_wxyz")::add);
    return json;
  }

  private static ObjectNode of(Rehearser.Candidate candidate) {
    return of(candidate.released().pose(), "centre_of_mass_m")
        .put("worked", candidate.worked())
        .put("flaw", candidate.flaw())
        .put("probability", SightJson.rounded(candidate.probability()));
  }

  private static ObjectNode of(Pose pose, String positionName) {
    ObjectNode json = Json.object().set(positionName, SightJson.of(pose.positionM()));
    return json.set("rpy_deg", SightJson.of(pose.turnDeg()));
  }
}
