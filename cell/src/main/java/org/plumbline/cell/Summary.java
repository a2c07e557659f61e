package org.plumbline.cell;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;
import org.plumbline.robot.Verdict;

/**
 * How a build ended.
 *
 * @param complete the wall is believed complete, and a simulator, if there is one, agrees
 * @param makespanS the cell's time from the start of the job until the wall was complete, or until
 *     the build gave up
 */
public record Summary(
    boolean complete,
    double makespanS,
    World world,
    Optional<Verdict> verdict,
    List<String> waitingFor) {
  static Summary of(ControlLoop loop) {
    World world = loop.knowledge().world();
    Job job = Job.in(world);
    Optional<Verdict> verdict = loop.verdict();
    boolean complete =
        job.finishedAt() != null
            && verdict.map(truth -> truth.complete() && truth.unsafe().isEmpty()).orElse(true);
    Duration makespan =
        Duration.between(job.startedAt(), job.finishedAt() == null ? loop.now() : job.finishedAt());
    List<String> waitingFor =
        Stream.concat(loop.trouble().stream(), Progress.waitingFor(world).stream()).toList();
    return new Summary(
        complete, makespan.toMillis() / 1000.0, world, verdict, complete ? List.of() : waitingFor);
  }
}
