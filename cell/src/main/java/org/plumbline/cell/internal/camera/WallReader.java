package org.plumbline.cell.internal.camera;

import static org.plumbline.cell.internal.json.Json.each;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.sight.Bump;
import org.plumbline.ontology.sight.Doubt;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.sight.Opinion;
import org.plumbline.ontology.sight.Taken;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.shape.Hull;
import org.plumbline.vision.wall.Agents;
import org.plumbline.vision.wall.Findings;
import org.plumbline.vision.wall.GeometricMatcher;
import org.plumbline.vision.wall.Rectangle;
import org.plumbline.vision.wall.RectanglePipeline;
import org.plumbline.vision.wall.WallOverlay;
import org.plumbline.vision.wall.WallSurvey;

/** Measures the wall in a frame, and has the rules judge it. One thread uses it at a time. */
public final class WallReader {
  /** One frame, as it was measured and judged. */
  public record Reading(
      Shot shot, WallSurvey survey, List<Rectangle> rectangles, Findings findings) {}

  private final Wall wall;
  private final CameraSection.Method method;
  private final boolean isSequence;
  private final GeometricMatcher matcher;
  private final RectanglePipeline pipeline;

  /** In a sequence, rectangles are steadied from one frame to the next. */
  public WallReader(Wall wall, CameraSection.Method method, boolean isSequence) {
    this.wall = wall;
    this.method = method;
    this.isSequence = isSequence;
    matcher = new GeometricMatcher(wall);
    pipeline = new RectanglePipeline(wall);
  }

  /** {@code known} are the other facts that bear on it: beliefs, fixtures and robots at work. */
  public Reading read(Shot shot, Collection<?> known, Rules rules) {
    WallSurvey survey = matcher.survey(shot);
    List<Rectangle> rectangles = List.of();
    if (method == CameraSection.Method.RECTANGLES) {
      RectanglePipeline.Result result =
          isSequence ? pipeline.follow(shot, survey) : pipeline.read(shot, survey);
      rectangles = result.rectangles();
      survey = survey.withPlaces(result.places());
    }
    List<Object> facts = new ArrayList<>(survey.facts());
    facts.addAll(known);
    Conclusions found = rules.run(facts);
    return new Reading(
        shot,
        survey,
        rectangles,
        new Findings(
            inOrder(found.all(Sighting.class), Sighting::member),
            inOrder(found.all(Misplacement.class), Misplacement::member),
            found.all(Taken.class).stream()
                .map(space -> Hull.around(space.outlineM().corners(), space.marginM()))
                .toList(),
            found.all(Bump.class).stream().map(Bump::reason).findFirst().orElse(null),
            inOrder(found.all(Doubt.class), Doubt::member).stream().map(Doubt::member).toList()));
  }

  /**
   * What the agents add on the members in doubt. It waits for the model, so any thread may call it.
   */
  public List<Sighting> consult(Reading reading, ModelGateway model, Rules rules) {
    if (reading.findings().doubts().isEmpty()) {
      return List.of();
    }
    List<Rectangle> rectangles =
        method == CameraSection.Method.RECTANGLES
            ? reading.rectangles()
            : pipeline.read(reading.shot(), reading.survey()).rectangles();
    List<Opinion> opinions =
        new Agents(wall, model)
            .ask(reading.shot(), reading.survey(), reading.findings(), rectangles);
    return inOrder(rules.run(opinions).all(Sighting.class), Sighting::member);
  }

  public byte[] overlay(Reading reading) {
    return WallOverlay.of(
        wall, reading.shot(), reading.survey(), reading.findings(), reading.rectangles());
  }

  public FrameJson.WallSeen json(Reading reading) {
    Findings findings = reading.findings();
    Map<String, Double> confidence = new LinkedHashMap<>();
    findings.sightings().forEach(seen -> confidence.put(seen.member(), seen.confidence()));
    return new FrameJson.WallSeen(
        members(findings, Presence.PRESENT),
        members(findings, Presence.ABSENT),
        members(findings, Presence.UNKNOWN),
        confidence,
        each(findings.misplaced(), FrameJson::of),
        each(findings.occupied(), FrameJson.Space::new),
        method == CameraSection.Method.RECTANGLES
            ? each(reading.rectangles(), it -> new FrameJson.MemberShape(it.outline(), it.member()))
            : null,
        findings.bump());
  }

  public List<String> members(Findings findings, Presence presence) {
    return wall.ids().stream().filter(id -> findings.presenceOf(id) == presence).toList();
  }

  /** In the order of the design, with the first for each member. */
  private <T> List<T> inOrder(List<T> facts, Function<T, String> member) {
    Map<String, T> byMember = new HashMap<>();
    facts.forEach(fact -> byMember.putIfAbsent(member.apply(fact), fact));
    return wall.ids().stream().map(byMember::get).filter(Objects::nonNull).toList();
  }
}
