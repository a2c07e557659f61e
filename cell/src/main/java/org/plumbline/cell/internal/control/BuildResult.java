package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;
import org.plumbline.robot.Verdict;

/** How a build ended. It is complete only if a simulator, where there is one, agrees. */
public record BuildResult(
    boolean complete,
    double makespanS,
    World world,
    Optional<Verdict> verdict,
    List<String> waitingFor) {
  static BuildResult of(Snapshot end, Optional<Verdict> verdict) {
    World world = end.world();
    Job job = Job.in(world);
    boolean complete =
        job.finishedAt() != null
            && verdict.map(truth -> truth.complete() && truth.unsafe().isEmpty()).orElse(true);
    Duration makespan =
        Duration.between(job.startedAt(), job.finishedAt() == null ? end.now() : job.finishedAt());
    List<String> waitingFor =
        Stream.concat(end.trouble().stream(), Progress.waitingFor(world).stream()).toList();
    return new BuildResult(
        complete, makespan.toMillis() / 1000.0, world, verdict, complete ? List.of() : waitingFor);
  }
}
