package org.plumbline.cell.internal.cli.arms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.GeometryStore;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.Commissioning;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.TwinWording;
import org.plumbline.cell.internal.twin.DryRehearsal;
import org.plumbline.cell.internal.twin.TwinJson;
import org.plumbline.cell.internal.twin.TwinPicture;
import org.plumbline.cell.internal.twin.TwinRehearsal;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.planning.ErtGate;
import org.plumbline.planning.TaskPlan;
import org.plumbline.robot.twin.GraspCandidate;
import org.plumbline.robot.twin.GraspPlanner;
import org.plumbline.robot.twin.Materials;
import org.plumbline.robot.twin.Rehearser;
import org.plumbline.robot.twin.TwinSetup;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rehearse",
    description =
        "Try a pick, a place or an insert in the physics twin, and show what it would choose.")
public final class RehearseCommand extends Subcommand {
  private static final int MOST_LISTED = 5;

  @Parameters(index = "0", paramLabel = "CELL", description = "A cell file or its folder.")
  Path cellPath;

  @Parameters(
      index = "1",
      paramLabel = "ACTION",
      description = "'Place(a, b)', 'Insert(a, b)', or 'Pick(a)' for its grasps.")
  String action;

  @Option(
      names = "--goal",
      paramLabel = "RELATION",
      description = "What else is to hold afterwards, such as 'UpsideDown(a)'. Repeat it for more.")
  List<String> goals = new ArrayList<>();

  @Option(
      names = "--end-state",
      paramLabel = "WORDS",
      description =
          "How the thing is to lie, where no relation can say it. The cell's model judges that.")
  @Nullable String wish;

  @Option(
      names = "--grasps",
      paramLabel = "FILE",
      description = "Choose among an outside predictor's grasps.")
  @Nullable Path grasps;

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description = "Draw the candidates and the chosen one in this PNG file.")
  @Nullable Path picture;

  @Option(
      names = "--robot",
      paramLabel = "ID",
      description = "The robot to use (default: the first).")
  @Nullable String robot;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Start from this record, rather than from the cell file's objects.")
  @Nullable Path data;

  @Override
  public Integer call() {
    if (!action.strip().matches("(?is)(pick|grasp|place|insert)\\b.*")) {
      throw new BadInput(
          "'" + action + "' cannot be rehearsed. Give 'Place(a, b)', 'Insert(a, b)' or 'Pick(a)'.");
    }
    if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw BadInput.in(picture, "the picture is a PNG file. End its name in .png.");
    }
    ObjectNode ert = ErtGate.bare(action).put("rehearse", true);
    Optional.ofNullable(wish).ifPresent(words -> ert.put("end_state", words));
    DryRehearsal.Outcome outcome;
    try {
      outcome = prepare(new CellFile(cellPath)).of(ert);
    } catch (ModelFailure failure) {
      throw new BadInput(String.valueOf(failure.getMessage()), failure);
    }
    for (ErtGate.Objection objection : outcome.judgement().objections()) {
      if (objection.stage() != Violation.Stage.PHYSICAL) {
        throw new BadInput(action + ": " + objection.message());
      }
    }
    if (outcome.judgement().accepted() && outcome.answer().isEmpty()) {
      throw BadInput.in(
          cellPath,
          "grasps are planned only for a robot with a gripper_width_m, and a thing with no grasp_width_m.");
    }
    Path file = picture;
    if (file != null) {
      outcome.answer().ifPresent(answer -> write(file, pictureOf(answer, outcome.judgement())));
    }
    print(TwinJson.of(outcome), text(outcome));
    return outcome.judgement().accepted() ? DONE : ANSWER_IS_NO;
  }

  private DryRehearsal prepare(CellFile file) {
    CellSetup cell = file.cell(this::warn);
    String chosen = cell.robotNamed(robot);
    TwinSetup own =
        requireNonNullElse(
            cell.equipment().twin(), new TwinSetup(List.of(), Materials.builtIn(), null, false));
    TwinSetup setup =
        grasps == null
            ? own
            : new TwinSetup(own.shapes(), own.materials(), grasps, own.asksForMaterials());
    Draft draft = new Draft(World.EMPTY, Instant.EPOCH);
    if (data != null) {
      try (KnowledgeBase knowledge = KnowledgeBase.read(data, Instant.MAX, false)) {
        draft = new Draft(knowledge.world(), knowledge.lastCommitAt());
      }
    }
    Commissioning.enter(cell, draft);
    draft.put(Job.in(draft.world()).withStale(false).withMode(Job.Mode.RUNNING, null));
    TwinRehearsal.Sources sources =
        new TwinRehearsal.Sources(
            () -> ModelGateway.open(file.requiredModel()),
            new GeometryStore(data, this::warn)::read,
            new HashMap<>());
    return new DryRehearsal(
        cell, setup, chosen, goals.stream().map(TaskPlan::goal).toList(), draft, sources);
  }

  private static byte[] pictureOf(TwinRehearsal.Answer answer, ErtGate.Judgement judgement) {
    Rehearser.Result placements = answer.placements();
    if (placements == null) {
      return TwinPicture.ofGrasps(
          answer, requireNonNull(answer.grasps()), requireNonNull(answer.hand()));
    }
    return TwinPicture.ofPlacements(answer, placements, judgement.command());
  }

  private static String text(DryRehearsal.Outcome outcome) {
    List<String> lines = new ArrayList<>();
    TwinRehearsal.Answer answer = outcome.answer().orElse(null);
    if (answer != null) {
      Rehearsal rehearsal = answer.event().rehearsal();
      lines.add(TwinWording.of(rehearsal) + ".");
      if (!rehearsal.goals().isEmpty()) {
        lines.add("Each ending was judged by " + String.join(" and ", rehearsal.goals()) + ".");
      }
      Optional.ofNullable(answer.grasps()).ifPresent(plan -> lines.add(table(plan)));
      Optional.ofNullable(answer.placements()).ifPresent(result -> lines.add(table(result)));
      if (rehearsal.releaseM() != null) {
        String at = TwinWording.metres(rehearsal.releaseM());
        String turn = TwinWording.listed(requireNonNull(rehearsal.shapeGoalDeg()), 0);
        lines.add("Let go with its centre at " + at + ", turned " + turn + " degrees.");
      }
    }
    List<String> why = each(outcome.judgement().objections(), ErtGate.Objection::message);
    lines.add(
        outcome.judgement().accepted()
            ? "The gate would pass " + outcome.action() + "."
            : "The gate would refuse " + outcome.action() + ": " + String.join(" ", why));
    return String.join("\n", lines);
  }

  private static String table(GraspPlanner.Plan plan) {
    TextTable table =
        new TextTable("rank", "between the jaws (m)", "roll, pitch, yaw", "width (mm)", "quality");
    for (int i = 0; i < plan.kept().size(); i++) {
      GraspCandidate grasp = plan.kept().get(i);
      table.row(
          String.valueOf(i + 1),
          TwinWording.listed(grasp.tool().positionM(), 3),
          TwinWording.listed(grasp.tool().turnDeg(), 0),
          fixed(1000 * grasp.jawGapM(), 0),
          fixed(grasp.quality(), 2));
    }
    String dropped =
        plan.dropped().entrySet().stream()
            .map(reason -> "\n  " + reason.getValue() + " dropped: " + reason.getKey())
            .collect(joining());
    return ((plan.kept().isEmpty() ? "" : table.toString().stripTrailing()) + dropped)
        .replaceFirst("^\n", "");
  }

  private static String table(Rehearser.Result result) {
    TextTable table = new TextTable("chance", "centre of mass (m)", "roll, pitch, yaw", "ending");
    Comparator<Rehearser.Candidate> bestFirst =
        Comparator.comparingDouble(it -> it.equals(result.chosen()) ? -1 : -it.probability());
    for (Rehearser.Candidate it :
        result.candidates().stream().sorted(bestFirst).limit(MOST_LISTED).toList()) {
      String ending = it.equals(result.chosen()) ? "worked, and is chosen" : it.flaw();
      table.row(
          fixed(it.probability(), 2),
          TwinWording.listed(it.released().pose().positionM(), 3),
          TwinWording.listed(it.released().pose().turnDeg(), 0),
          ending == null ? "worked" : ending);
    }
    return table.toString().stripTrailing();
  }
}
