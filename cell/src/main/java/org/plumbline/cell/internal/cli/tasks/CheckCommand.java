package org.plumbline.cell.internal.cli.tasks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.InputValue;
import org.plumbline.cell.internal.config.SceneReader;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.ErtGate;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Dry-run proposed steps against a described world.")
public final class CheckCommand extends Subcommand {
  private record Case(JsonNode id, World world, List<JsonNode> steps, List<Relation> goal) {}

  private record Answer(
      JsonNode id,
      @Nullable Integer firstRejected,
      boolean goalReached,
      List<ErtGate.Objection> violations,
      List<String> unmet) {}

  private static final int LIMIT_MB = 64;
  private static final Robot ROBOT = Robot.simulated("robot", Double.MAX_VALUE, new Point(0, 0));

  @Parameters(paramLabel = "CASES", description = "A file with one JSON case on each line.")
  Path file;

  @Option(
      names = "--rules",
      paramLabel = "DIR",
      description = "A site's rules, to use with the built-in ones.")
  @Nullable Path siteRules;

  @Override
  public Integer call() {
    List<Case> cases = read();
    Rules rules = siteRules == null ? Rules.builtIn() : Rules.withSite(siteRules);
    Tolerances tolerances = Tracker.tolerances(rules);
    int reached = 0;
    for (Case each : cases) {
      Answer result = dryRun(each, rules, tolerances);
      print(result, asText(each, result));
      reached += result.goalReached() ? 1 : 0;
    }
    if (!json) {
      out().println("\n" + reached + " of " + cases.size() + " cases reach their goal.");
    }
    return reached == cases.size() ? DONE : ANSWER_IS_NO;
  }

  private List<Case> read() {
    List<String> lines = TextFile.read(file, LIMIT_MB).lines().toList();
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank()) {
          cases.add(
              read(
                  JsonBody.parse(lines.get(i))
                      .allowing("id", "zones", "objects", "steps", "goal")));
        }
      } catch (JsonBody.Invalid refusal) {
        throw BadInput.at(
            file,
            i + 1,
            String.valueOf(refusal.getMessage())
                    .replace("The body", "The case")
                    .replace("line 1, ", "")
                + " Each line holds one whole case.");
      }
    }
    if (cases.isEmpty()) {
      throw BadInput.in(
          file, "there are no cases. Write one on each line, as {id, objects, steps, goal}.");
    }
    return cases;
  }

  private static Case read(JsonBody line) {
    InputValue fields = InputValue.of(line);
    SceneReader.text(fields.get("id"));
    Draft draft = new Draft(World.EMPTY, Instant.EPOCH);
    List<Zone> zones = SceneReader.zones(fields.get("zones"));
    zones.forEach(draft::put);
    SceneReader.known(fields.get("objects"), zones, Set.of()).forEach(draft::put);
    Stream.of(
            ROBOT,
            ConstraintState.idle(ROBOT.id()),
            new Job(Job.ID, Job.Mode.RUNNING, null, false, Instant.EPOCH, null))
        .forEach(draft::put);
    return new Case(
        line.get("id").node(),
        draft.world(),
        line.get("steps").items().stream().map(JsonBody::node).toList(),
        SceneReader.relations(line.get("goal")));
  }

  private static Answer dryRun(Case each, Rules rules, Tolerances tolerances) {
    Scene scene = new Scene(each.world(), tolerances);
    for (int step = 0; step < each.steps().size(); step++) {
      ErtGate.Judgement judgement =
          ErtGate.judge(each.steps().get(step), ROBOT.id(), scene, Instant.EPOCH, rules);
      if (!judgement.accepted()) {
        return new Answer(each.id(), step, false, judgement.objections(), List.of());
      }
      scene =
          new Scene(
              ErtGate.assumeDone(judgement.command().orElseThrow(), scene.world()), tolerances);
    }
    List<String> unmet =
        each.goal().stream().filter(Predicate.not(scene::holds)).map(Relation::toString).toList();
    return new Answer(each.id(), null, unmet.isEmpty(), List.of(), unmet);
  }

  private static String asText(Case each, Answer result) {
    Integer step = result.firstRejected();
    if (step == null) {
      return TextTable.oneLine(each.id().asText())
          + (result.goalReached()
              ? ": the goal is reached."
              : ": every step passes, but these do not hold: "
                  + String.join(", ", result.unmet())
                  + ".");
    }
    return TextTable.oneLine(
            each.id().asText()
                + ": steps["
                + step
                + "], "
                + each.steps().get(step).path("action_proposal").asText("which has no action")
                + ", is rejected.")
        + result.violations().stream()
            .map(
                objection ->
                    "\n  "
                        + TextTable.oneLine(
                            objection.message()
                                + " ("
                                + Names.of(objection.stage())
                                + ": "
                                + objection.rule()
                                + ")"))
            .collect(Collectors.joining());
  }
}
