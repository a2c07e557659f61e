package org.plumbline.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Judges an ERT in three stages: its form, its names, and what is physically there. */
public final class ErtGate {
  /**
   * Why an ERT was refused.
   *
   * @param remedy the action or the goal that the rule says would put it right
   */
  public record Objection(
      Violation.Stage stage, String rule, String message, @Nullable String remedy) {
    public Objection(Violation.Stage stage, String rule, String message) {
      this(stage, rule, message, null);
    }
  }

  /**
   * The gate's answer.
   *
   * @param command what the step would be, with no id yet; empty if the ERT is malformed
   * @param order the rehearsal that the step waits for, with no id yet
   */
  public record Judgement(
      List<Objection> objections,
      Optional<Command> command,
      List<String> confirmed,
      List<String> refuted,
      Optional<TwinOrder> order) {
    /** One that waits for no rehearsal. */
    public Judgement(
        List<Objection> objections,
        Optional<Command> command,
        List<String> confirmed,
        List<String> refuted) {
      this(objections, command, confirmed, refuted, Optional.empty());
    }

    public boolean accepted() {
      return objections.isEmpty();
    }
  }

  private ErtGate() {}

  /** The JSON Schema of the syntactic stage. */
  public static String schema() {
    return Ert.SCHEMA_TEXT;
  }

  /** Judges an ERT against the scene, and changes nothing. */
  public static Judgement judge(
      JsonNode json, String robot, Scene scene, Instant now, Rules rules) {
    List<String> errors = Ert.schemaErrors(json);
    if (!errors.isEmpty()) {
      return malformed("An ERT follows its JSON Schema", errors);
    }
    Ert ert;
    try {
      ert = Ert.read(json);
    } catch (BadInput e) {
      return malformed(
          "Actions and relations have fixed forms", List.of(String.valueOf(e.getMessage())));
    }
    return judge(ert, robot, scene, now, rules);
  }

  /** An ERT that proposes an action and claims nothing. The skill's own needs are still checked. */
  public static ObjectNode bare(String action) {
    ObjectNode ert = JsonNodeFactory.instance.objectNode().put("action_proposal", action);
    ert.putArray("world_belief");
    return ert.put("causal_assumption", "")
        .put("confidence", 1)
        .put("fallback", "As the rules decide");
  }

  /** The semantic and physical stages. */
  static Judgement judge(Ert ert, String robot, Scene scene, Instant now, Rules rules) {
    StepSurvey survey = new StepSurvey(ert, robot, scene, now);
    Statements.addTo(survey, ert, scene);
    Command command = survey.command;
    World world = scene.world();
    Set<Object> facts = new LinkedHashSet<>(survey.facts);
    facts.addAll(Gate.cellFacts(world));
    facts.add(new Proposal(robot, command.skill(), command.member(), command.robots(), false));
    facts.addAll(Obstructions.inTheWayOf(command, world));
    facts.addAll(othersSteps(robot, world));
    Optional.ofNullable(world.get(ConstraintState.class, robot).holding())
        .flatMap(held -> world.find(Member.class, held))
        .ifPresent(facts::add);
    Stance stance = Stance.of(robot, world);
    facts.add(stance);
    Optional.ofNullable(stance.awaitingScanFor())
        .filter(last -> Transactions.wasReportedDone(last, world))
        .ifPresent(last -> facts.add(world.get(Report.class, last)));

    Optional<TwinSurvey> twin = TwinSurvey.of(command, ert, scene);
    twin.ifPresent(measured -> facts.addAll(measured.facts(now)));

    Conclusions found = rules.run(facts);
    List<Violation> violations = found.all(Violation.class);
    Violation.Stage first =
        violations.stream()
            .map(Violation::stage)
            .min(Comparator.naturalOrder())
            .orElse(Violation.Stage.PHYSICAL);
    List<Objection> objections =
        violations.isEmpty()
            ? Interlocks.against(command, world).stream().toList()
            : violations.stream()
                .filter(violation -> violation.stage() == first)
                .map(violation -> objection(violation, found))
                .toList();
    return new Judgement(
        objections,
        Optional.of(twin.map(measured -> measured.command(found)).orElse(command)),
        settled(survey, true, world),
        settled(survey, false, world),
        twin.flatMap(measured -> measured.order(found)));
  }

  static Objection objection(Violation violation, Conclusions found) {
    return new Objection(
        violation.stage(), found.why(violation).rule(), violation.message(), violation.remedy());
  }

  /** The world if an accepted step works, for a dry run. */
  public static World assumeDone(Command command, World world) {
    String held = Effects.heldAfter(command);
    return Effects.after(command, world)
        .with(
            new ConstraintState(
                command.robot(),
                held == null ? Phase.IDLE : Phase.HOLDING,
                null,
                held,
                null,
                null,
                false,
                false,
                0));
  }

  /** Other robots' proposed steps that are under way, or that no scan has settled. */
  private static List<Command> othersSteps(String robot, World world) {
    return world.all(ConstraintState.class).stream()
        .filter(other -> !other.id().equals(robot))
        .flatMap(
            other -> Stream.of(other.openCommand(), Stance.of(other.id(), world).awaitingScanFor()))
        .filter(Objects::nonNull)
        .map(id -> world.get(Command.class, id))
        .filter(Command::isProposed)
        .toList();
  }

  /** A belief about something uncertain or unknown is neither confirmed nor refuted. */
  private static List<String> settled(StepSurvey survey, boolean holds, World world) {
    Predicate<String> isSure =
        name ->
            world
                .find(Track.class, name)
                .map(track -> track.life() == Life.ACTIVE)
                .orElse(world.find(Zone.class, name).isPresent());
    return survey.facts.stream()
        .filter(Step.Hypothesis.class::isInstance)
        .map(Step.Hypothesis.class::cast)
        .filter(belief -> belief.holds() == holds && belief.about().stream().allMatch(isSure))
        .map(Step.Hypothesis::text)
        .toList();
  }

  private static Judgement malformed(String rule, List<String> messages) {
    return new Judgement(
        messages.stream()
            .map(message -> new Objection(Violation.Stage.SYNTACTIC, rule, message))
            .toList(),
        Optional.empty(),
        List.of(),
        List.of());
  }
}
