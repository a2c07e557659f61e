package org.plumbline.cell.internal.json;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.Mirror;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.RulesInForce;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Withdrawal;

/** How the cell stands. {@code serving} is left out of a moment that is over. */
@JsonInclude(NON_NULL)
public record StatusJson(
    Job.Mode mode,
    boolean complete,
    int members,
    long installed,
    List<RobotState> robots,
    @Nullable RulesState rules,
    List<String> waitingFor,
    List<PersonJson> people,
    List<AlertJson> alerts,
    @Nullable Boolean serving,
    @Nullable MirrorState mirror,
    @Nullable ClockLead clock) {
  /** How far recorded times are ahead of the system's clock, and what to do about it. */
  public record ClockLead(long aheadS, String problem) {}

  public record RobotState(
      String id,
      Phase phase,
      @Nullable String holding,
      boolean withdrawn,
      Optional<CommandJson> command) {}

  record RulesState(String version, List<String> overrides, @JsonUnwrapped @Nullable Saved saved) {}

  /** Why the saved rules are not the ones in force, which only a running controller knows. */
  record Saved(Optional<String> problem) {}

  record MirrorState(long commitsBehind, Optional<String> problem) {}

  public static StatusJson recorded(World world, @Nullable Boolean serving) {
    return of(world, Optional.empty(), null, serving, null, null);
  }

  /** The trouble, if there is any, is a reason to be paused that could not be recorded. */
  public static StatusJson live(
      World world,
      Optional<String> trouble,
      Optional<String> rules,
      Optional<Mirror.Lag> lag,
      Optional<ClockLead> clock) {
    MirrorState mirror = lag.map(it -> new MirrorState(it.commits(), it.problem())).orElse(null);
    return of(world, trouble, new Saved(rules), true, mirror, clock.orElse(null));
  }

  private static StatusJson of(
      World world,
      Optional<String> trouble,
      @Nullable Saved saved,
      @Nullable Boolean serving,
      @Nullable MirrorState mirror,
      @Nullable ClockLead clock) {
    Job job = Job.in(world);
    RulesInForce rules = world.find(RulesInForce.class, Job.ID).orElse(null);
    Stream<String> paused = trouble.map(reason -> "The job is paused: " + reason).stream();
    return new StatusJson(
        trouble.isPresent() && job.mode() == Job.Mode.RUNNING ? Job.Mode.PAUSED : job.mode(),
        job.finishedAt() != null,
        world.all(Member.class).size(),
        Progress.installed(world),
        each(world.all(ConstraintState.class), state -> robot(state, world)),
        rules == null ? null : new RulesState(rules.rulesVersion(), rules.overrides(), saved),
        Stream.concat(paused, Progress.waitingFor(world).stream()).toList(),
        PersonJson.all(world),
        AlertJson.all(world),
        serving,
        mirror,
        clock);
  }

  private static RobotState robot(ConstraintState state, World world) {
    boolean withdrawn = world.find(Withdrawal.class, state.id()).isPresent();
    Optional<CommandJson> open =
        Optional.ofNullable(state.openCommand())
            .map(id -> CommandJson.of(world.get(Command.class, id)));
    return new RobotState(state.id(), state.phase(), state.holding(), withdrawn, open);
  }
}
