package org.plumbline.cell.internal.twin;

import static org.plumbline.cell.internal.json.Json.each;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.TwinPose;
import org.plumbline.planning.ErtGate;
import org.plumbline.robot.twin.GraspPlanner;
import org.plumbline.robot.twin.Rehearser;

/** What the twin found for one step, and what the gate made of it. */
public record TwinJson(
    String action,
    boolean accepted,
    List<ErtGate.Objection> violations,
    Optional<Findings> rehearsal,
    List<Body> scene,
    List<Grip> grasps,
    List<Release> candidates) {
  record Findings(
      String risk,
      int candidates,
      int worked,
      int trials,
      int held,
      @Nullable String finding,
      List<String> goals,
      @Rounded @Nullable Vector releaseM,
      @Rounded @Nullable Vector releaseRpyDeg,
      @Rounded @Nullable Vector restM) {}

  record Body(
      @Rounded Vector centerM,
      @Rounded Vector rpyDeg,
      String id,
      @Nullable String mesh,
      @Rounded double scale,
      String material,
      @Rounded double massKg) {}

  record Grip(
      @Rounded Vector positionM,
      @Rounded Vector rpyDeg,
      @Rounded double widthM,
      @Rounded double score,
      @Rounded List<Double> quaternionWxyz) {}

  record Release(
      @Rounded Vector centreOfMassM,
      @Rounded Vector rpyDeg,
      boolean worked,
      @Nullable String flaw,
      @Rounded double probability,
      boolean chosen) {}

  public static TwinJson of(DryRehearsal.Outcome outcome) {
    Optional<TwinRehearsal.Answer> answer = outcome.answer();
    return new TwinJson(
        outcome.action(),
        outcome.judgement().accepted(),
        outcome.judgement().objections(),
        answer.map(it -> findings(it.event().rehearsal())),
        each(answer.map(it -> it.event().scene()).orElse(List.of()), TwinJson::body),
        answer.map(TwinRehearsal.Answer::grasps).map(TwinJson::grips).orElse(List.of()),
        answer.map(TwinRehearsal.Answer::placements).map(TwinJson::releases).orElse(List.of()));
  }

  private static Findings findings(Rehearsal it) {
    return new Findings(
        it.risk(),
        it.candidates(),
        it.worked(),
        it.trials(),
        it.held(),
        it.finding(),
        it.goals(),
        it.releaseM(),
        it.shapeGoalDeg(),
        it.restM());
  }

  private static Body body(TwinPose it) {
    Vector turn = Pose.turned(it.turnedDeg()).movedTo(it.positionM()).turnDeg();
    return new Body(
        it.positionM(), turn, it.entity(), it.model(), it.scale(), it.madeOf(), it.bodyMassKg());
  }

  private static List<Grip> grips(GraspPlanner.Plan plan) {
    return each(
        plan.kept(),
        it -> {
          Pose at = it.tool();
          return new Grip(
              at.positionM(), at.turnDeg(), it.jawGapM(), it.quality(), at.quaternionWxyz());
        });
  }

  private static List<Release> releases(Rehearser.Result result) {
    return each(
        result.candidates(),
        it -> {
          Pose at = it.released().pose();
          boolean chosen = it.equals(result.chosen());
          return new Release(
              at.positionM(), at.turnDeg(), it.worked(), it.flaw(), it.probability(), chosen);
        });
  }
}
