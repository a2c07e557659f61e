package org.plumbline.cell.internal.cli.tasks;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.InputValue;
import org.plumbline.cell.internal.config.SceneReader;
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.cell.internal.json.JsonBody;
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
    Rules rules = siteRules == null ? Rules.builtIn() : SiteFolders.of(siteRules).compile();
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
    String text = TextFile.read(file, LIMIT_MB);
    List<Case> cases =
        JsonBody.ofLines(file, text, "case", "Each line holds one whole case.", CheckCommand::read);
    if (cases.isEmpty()) {
      throw BadInput.in(
          file, "there are no cases. Write one on each line, as {id, objects, steps, goal}.");
    }
    return cases;
  }

  private static Case read(JsonBody line, int number) {
    InputValue fields = InputValue.of(line.allowing("id", "zones", "objects", "steps", "goal"));
    SceneReader.text(fields.get("id"));
    Draft draft = new Draft(World.EMPTY, Instant.EPOCH);
    List<Zone> zones = SceneReader.zones(fields.get("zones"));
    zones.forEach(draft::put);
    SceneReader.known(fields.get("objects"), zones, Set.of()).forEach(draft::put);
    draft.put(ROBOT);
    draft.put(ConstraintState.idle(ROBOT.id()));
    draft.put(new Job(Job.ID, Job.Mode.RUNNING, null, false, Instant.EPOCH, null));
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
      World after = ErtGate.assumeDone(judgement.command().orElseThrow(), scene.world());
      scene = new Scene(after, tolerances);
    }
    List<String> unmet =
        each.goal().stream().filter(Predicate.not(scene::holds)).map(Relation::toString).toList();
    return new Answer(each.id(), null, unmet.isEmpty(), List.of(), unmet);
  }

  private static String asText(Case each, Answer result) {
    String id = oneLine(each.id().asText());
    Integer step = result.firstRejected();
    if (result.goalReached()) {
      return id + ": the goal is reached.";
    }
    if (step == null) {
      return id
          + ": every step passes, but these do not hold: "
          + String.join(", ", result.unmet())
          + ".";
    }
    String action = each.steps().get(step).path("action_proposal").asText("which has no action");
    return result.violations().stream()
        .map(
            it ->
                "\n  "
                    + oneLine(it.message() + " (" + Names.of(it.stage()) + ": " + it.rule() + ")"))
        .collect(
            joining("", id + ": steps[" + step + "], " + oneLine(action) + ", is rejected.", ""));
  }
}
