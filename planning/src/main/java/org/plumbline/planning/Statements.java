package org.plumbline.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Stance;

/** Tests what an ERT says of the world: its beliefs now, and its outcomes after the step. */
final class Statements {
  private static final int MOST_FACTS_QUOTED = 4;

  private final StepSurvey survey;
  private final Scene scene;
  private final World world;
  private final String robot;

  private Statements(StepSurvey survey, Scene scene) {
    this.survey = survey;
    this.scene = scene;
    this.world = scene.world();
    this.robot = survey.command.robot();
  }

  /** Adds a fact to the survey for each belief and each outcome. */
  static void addTo(StepSurvey survey, Ert ert, Scene scene) {
    Statements statements = new Statements(survey, scene);
    ert.beliefs().forEach(statements::test);
    statements.foresee(ert.outcomes());
  }

  private void test(Relation belief) {
    lookAtArguments(belief);
    boolean holds = holdsFor(belief, scene, world.get(ConstraintState.class, robot).holding());
    survey.facts.add(
        new Step.Hypothesis(belief.toString(), belief.args(), holds, holds ? "" : instead(belief)));
  }

  private void foresee(List<Ert.Outcome> outcomes) {
    Command command = survey.command;
    // A placement with no spot has no outcome to compare, and is refused for that.
    if (outcomes.isEmpty() || (command.skill().places() && command.goalM() == null)) {
      return;
    }
    Scene after = new Scene(Effects.after(command, world), scene.tolerances());
    String held = Effects.heldAfter(command);
    String effect =
        Stream.concat(
                Stream.of(state(held)),
                Effects.purpose(command, world).map(Relation::toString).stream())
            .distinct()
            .collect(Collectors.joining(" and "));
    for (Ert.Outcome outcome : outcomes) {
      lookAtArguments(outcome.relation());
      survey.facts.add(
          new Step.Prediction(
              (outcome.holds() ? "" : "not ") + outcome.relation(),
              holdsFor(outcome.relation(), after, held) == outcome.holds(),
              effect));
    }
  }

  private void lookAtArguments(Relation relation) {
    for (int i = 0; i < relation.args().size(); i++) {
      boolean isZone = relation.namesZoneAt(i);
      if (!isAboutTheRobot(relation) || isZone) {
        survey.look(relation.args().get(i), !isZone, isZone);
      }
    }
  }

  private boolean isAboutTheRobot(Relation relation) {
    return relation.kind() == Kind.IN_ZONE
        && (relation.first().equals(robot) || relation.first().equals("robot"))
        && world.find(Track.class, relation.first()).isEmpty();
  }

  /** Holding and Idle are about this robot. One with no zone of its own counts as in every zone. */
  private boolean holdsFor(Relation relation, Scene state, @Nullable String held) {
    String zone = Stance.of(robot, state.world()).inZone();
    return switch (relation.kind()) {
      case IDLE -> held == null;
      case HOLDING -> relation.first().equals(held);
      default ->
          isAboutTheRobot(relation)
              ? zone == null || zone.equals(relation.second())
              : state.holds(relation);
    };
  }

  private String instead(Relation belief) {
    if (belief.kind() == Kind.IDLE || belief.kind() == Kind.HOLDING || isAboutTheRobot(belief)) {
      String zone = Stance.of(robot, world).inZone();
      return "the robot is "
          + state(world.get(ConstraintState.class, robot).holding())
          + (zone == null ? "" : " in " + zone);
    }
    if (belief.kind() == Kind.EXPLORED) {
      return "it has not been looked at enough";
    }
    Track track = world.find(Track.class, belief.first()).orElse(null);
    if (track == null || !track.isPlaced()) {
      return belief.first()
          + (track != null && track.heldBy() != null ? " is in a gripper" : " is not there");
    }
    if (belief.kind() == Kind.OPEN || belief.kind() == Kind.CLOSED) {
      return track.id()
          + scene
              .widestOpening(track)
              .map(share -> " is " + Math.round(100 * share) + "% open")
              .orElse(" has no drawer or door");
    }
    if (belief.isAboutAttitude()) {
      return track.id()
          + " is tipped by "
          + Math.round(Attitude.tiltDeg(Attitude.poseOf(track, world)))
          + " degrees";
    }
    if (belief.kind() == Kind.IN_ZONE) {
      return track.zone() == null
          ? track.id() + " is in no zone"
          : Relation.of(Kind.IN_ZONE, track.id(), track.zone()).toString();
    }
    List<Relation> truths =
        switch (belief.kind()) {
          case CLEAR -> scene.loadOf(track);
          case ON, INSIDE, INSERTED -> scene.supportsOf(track);
          default ->
              Arrays.stream(Kind.values())
                  .filter(kind -> kind.arity() == 2)
                  .map(kind -> new Relation(kind, belief.args()))
                  .filter(scene::holds)
                  .toList();
        };
    return truths.isEmpty()
        ? "the geometry shows no such relation"
        : truths.stream()
            .limit(MOST_FACTS_QUOTED)
            .map(Relation::toString)
            .collect(Collectors.joining(" and "));
  }

  private static String state(@Nullable String held) {
    return held == null ? "Idle" : "Holding(" + held + ")";
  }
}
