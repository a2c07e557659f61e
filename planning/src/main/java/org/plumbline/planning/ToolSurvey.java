package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Posture;

/** Measures a MoveTo, an Operate or a Navigate: the three tools of UniManip's section IV-B. */
record ToolSurvey(
    StepSurvey survey, StepAction action, Posture posture, @Nullable String held, Scene scene) {
  private static final double SAMPLE_M = 0.02;
  private static final int MOST_SAMPLES = 100;

  StepSurvey.Goal moveTo() {
    World world = scene.world();
    String target = requireNonNull(action.target());
    Optional<Aim> aim = Aim.of(action, held, world);
    if (action.detail() != null && world.find(Track.class, target).isPresent()) {
      Part.Of parts = new Part.Of(target);
      String known =
          Stream.concat(
                  world.lookUp(Part.class, parts).stream().map(Part::name),
                  world.lookUp(Joint.class, parts).stream().map(Joint::name))
              .collect(Collectors.joining(", "));
      survey.facts.add(
          new Step.Feature(
              action.detail(), aim.isPresent(), aim.map(Aim::handleOf).isPresent(), known));
    }
    return new StepSurvey.Goal(
        target, aim.map(found -> found.tool().positionM()).orElse(null), null);
  }

  StepSurvey.Goal operate() {
    Stroke stroke = Stroke.of(action, posture, scene.world()).orElse(null);
    if (stroke == null) {
      return StepSurvey.Goal.NONE;
    }
    Vector end = stroke.arrival().positionM();
    Mechanism guide = stroke.guide();
    survey.facts.add(
        new Step.Sweep(
            rounded(stroke.lengthM()),
            Math.round(stroke.tiltDeg()),
            guide == null ? blocker(stroke) : null));
    if (guide == null) {
      Optional<Track> load =
          Optional.ofNullable(held).flatMap(id -> scene.world().find(Track.class, id));
      return new StepSurvey.Goal(
          null,
          end,
          load.map(track -> Math.IEEEremainder(track.yawDeg() + stroke.yawDeg(), 360))
              .orElse(null));
    }
    String thing = guide.joint().partOf();
    survey.facts.add(
        new Step.Guide(
            thing,
            rounded(Math.abs(stroke.askedShare() - stroke.share())),
            rounded(stroke.offPathM()),
            Math.round(stroke.twistDeg()),
            Stroke.toShare(guide, 1).toString(),
            Stroke.toShare(guide, 0).toString()));
    return new StepSurvey.Goal(
        thing,
        end,
        guide.slides() ? null : guide.body().yawDeg() + stroke.share() * guide.swingDeg());
  }

  StepSurvey.Goal navigate(@Nullable Point from, @Nullable Double reachM) {
    World world = scene.world();
    String name = requireNonNull(action.target());
    Track target = world.find(Track.class, name).orElse(null);
    if (target == null) {
      return new StepSurvey.Goal(name, null, null);
    }
    double clearanceM = action.numbers().isEmpty() ? Docking.USUAL_CLEARANCE_M : action.number(0);
    Optional<Box> dock =
        Optional.ofNullable(target.zone())
            .flatMap(zone -> world.find(Zone.class, zone))
            .flatMap(zone -> Docking.beside(target, zone, clearanceM, from, reachM, scene));
    survey.facts.add(new Step.Dock(dock.isPresent(), clearanceM));
    return new StepSurvey.Goal(
        name, dock.map(Box::centerM).orElse(null), dock.map(Box::yawDeg).orElse(null));
  }

  /** The first thing that the tool or its load would run into, apart from what it starts in. */
  private @Nullable String blocker(Stroke stroke) {
    Vector from = stroke.start().positionM();
    Box body =
        Optional.ofNullable(held)
            .flatMap(id -> scene.world().find(Track.class, id))
            .map(load -> load.box().grownBy(-scene.tolerances().contactM()))
            .orElse(new Box(from, new Vector(0, 0, 0), 0));
    List<Track> atStart = scene.meeting(body.at(from));
    int samples = (int) Math.min(MOST_SAMPLES, Math.ceil(stroke.lengthM() / SAMPLE_M));
    return IntStream.rangeClosed(1, samples)
        .mapToObj(
            sample ->
                body.at(
                    stroke
                        .start()
                        .interpolate(stroke.end(), (double) sample / samples)
                        .positionM()))
        .flatMap(place -> scene.meeting(place).stream())
        .filter(track -> track.isPlaced() && !atStart.contains(track))
        .map(Track::id)
        .findFirst()
        .orElse(null);
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
