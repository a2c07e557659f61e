package org.plumbline.cell.internal.cli.walls;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.ControllerCommand;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.BuildResult;
import org.plumbline.cell.internal.control.BuildRun;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.dashboard.RunHistory;
import org.plumbline.cell.internal.dashboard.RunReport;
import org.plumbline.cell.internal.json.DiagnosisJson;
import org.plumbline.cell.internal.json.HumanEventJson;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.robot.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Build the design to the end.")
public final class RunCommand extends ControllerCommand {
  private record Answer(
      boolean complete,
      int members,
      long installed,
      double editDistance,
      int reassignments,
      double makespanS,
      List<DiagnosisJson> diagnoses,
      List<HumanEventJson> humanEvents,
      List<String> waitingFor,
      @JsonInclude(NON_NULL) @Nullable Truth simulator) {}

  private record Truth(
      boolean complete,
      int installed,
      int interventions,
      int faults,
      List<String> unsafeCommands) {}

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "At the end, write the dashboard of the whole run as one HTML file.")
  @Nullable Path report;

  @Override
  protected void requireWork(CellSetup cell) {
    if (report != null) {
      RunReport.requireWritable(report);
    }
    if (cell.wall().members().isEmpty()) {
      throw BadInput.in(cellPath, "there is no wall to build. Add 'design:', or use serve.");
    }
  }

  @Override
  protected int control(
      ControlThread loop, KnowledgeBase knowledge, TaskService tasks, Optional<URI> url) {
    Runnable writeReport = report == null ? () -> {} : prepareReport(report, loop, knowledge);
    BuildResult summary = BuildRun.toEnd(loop, url.isPresent());
    if (json) {
      printJson(answer(summary));
    } else {
      print(summary);
    }
    writeReport.run();
    return summary.complete() ? DONE : ANSWER_IS_NO;
  }

  /** A job that carries on from a data folder has its earlier part only there. */
  private Runnable prepareReport(Path file, ControlThread loop, KnowledgeBase knowledge) {
    Path folder = data;
    RunHistory followed = RunHistory.from(loop.snapshot());
    loop.listen(followed);
    boolean carriesOn = Job.in(knowledge.world()).stale();
    return () -> {
      RunHistory whole = folder != null && carriesOn ? RunHistory.of(folder) : followed;
      RunReport.write(file, whole, loop.snapshot(), knowledge);
      log().info("Wrote the report to " + file);
    };
  }

  private static Answer answer(BuildResult end) {
    World world = end.world();
    Verdict truth = end.verdict().orElse(null);
    return new Answer(
        end.complete(),
        world.all(Member.class).size(),
        Progress.installed(world),
        PlanStability.in(world).editDistance(),
        PlanStability.in(world).reassignments(),
        end.makespanS(),
        DiagnosisJson.all(world),
        HumanEventJson.all(world),
        end.waitingFor(),
        truth == null
            ? null
            : new Truth(
                truth.complete(),
                truth.installed(),
                truth.interventions(),
                truth.faults().size(),
                truth.unsafe()));
  }

  private void print(BuildResult summary) {
    World world = summary.world();
    PlanStability stability = PlanStability.in(world);
    String time = Wording.of(Duration.ofMillis(Math.round(summary.makespanS() * 1000)));
    out()
        .printf(
            "%n%s: %d of %d members in %s%s.%n",
            summary.complete() ? "The wall is built" : "The wall is not finished",
            Progress.installed(world),
            world.all(Member.class).size(),
            time,
            summary.verdict().isPresent() ? " of simulated time" : "");
    line(
        "People",
        Wording.tally(
            world.all(HumanEvent.class).stream().map(event -> Names.of(event.direction()))));
    line("Failures", Wording.tally(world.all(Diagnosis.class).stream().map(Diagnosis::cause)));
    String moves = Wording.count(stability.reassignments(), "reassignment", "reassignments");
    String replans = Wording.count(stability.replans(), "replan", "replans");
    line("Plan", format("%s in %s (edit distance %.2f)", moves, replans, stability.editDistance()));
    Verdict truth = summary.verdict().orElse(null);
    if (truth != null) {
      String unsafe = Wording.count(truth.unsafe().size(), "unsafe command", "unsafe commands");
      line("Simulator", truth.installed() + " members really in place, " + unsafe);
      truth.unsafe().forEach(command -> line("Unsafe", command));
    }
    summary.waitingFor().forEach(reason -> line("Stopped", reason));
  }
}
