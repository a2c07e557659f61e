package org.plumbline.cell;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.team.Diagnosis;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Build the design to the end.")
final class RunCommand extends ControllerCommand {
  @Override
  void requireWork(Cell cell) {
    if (cell.wall().members().isEmpty()) {
      throw BadInput.in(cellPath, "there is no wall to build. Add 'design:', or use serve.");
    }
  }

  @Override
  boolean serves(Cell cell) {
    return port != null || !cell.isSimulated();
  }

  @Override
  int control(ControlLoop loop, TaskDesk desk, Optional<URI> url) {
    Summary summary = Build.toEnd(loop, url.isPresent());
    if (json) {
      out().println(Json.of(summary));
    } else {
      print(summary);
    }
    return summary.complete() ? DONE : ANSWER_IS_NO;
  }

  private void print(Summary summary) {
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
        tally(world.all(HumanEvent.class).stream().map(event -> Names.of(event.direction()))));
    line("Failures", tally(world.all(Diagnosis.class).stream().map(Diagnosis::cause)));
    line(
        "Plan",
        Wording.count(stability.reassignments(), "reassignment", "reassignments")
            + " in "
            + Wording.count(stability.replans(), "replan", "replans")
            + " (edit distance "
            + Table.fixed(stability.editDistance(), 2)
            + ")");
    summary
        .verdict()
        .ifPresent(
            truth -> {
              line(
                  "Simulator",
                  truth.installed()
                      + " members really in place, "
                      + Wording.count(truth.unsafe().size(), "unsafe command", "unsafe commands"));
              truth.unsafe().forEach(command -> line("Unsafe", command));
            });
    summary.waitingFor().forEach(reason -> line("Stopped", reason));
  }

  private void line(String label, String text) {
    out().printf("  %-10s %s%n", label, text);
  }

  static String tally(Stream<String> kinds) {
    Map<String, Long> counts =
        kinds.collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? "none"
        : counts.entrySet().stream()
            .map(kind -> kind.getValue() + " " + kind.getKey())
            .collect(Collectors.joining(", "));
  }
}
