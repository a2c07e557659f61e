package org.plumbline.kb;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;

/** Fetches the failures on record that are like a new one, with what was done about each. */
public final class PastFailures {
  /**
   * An earlier failure.
   *
   * @param recovery the rule that dealt with it; null if no task did
   * @param thenWorked whether a later step of that task did what it had tried; null if none tried
   */
  public record Precedent(
      String action,
      Diagnosis diagnosis,
      @Nullable String recovery,
      @Nullable Boolean thenWorked) {}

  private PastFailures() {}

  /**
   * Those with the same cause come first, then those of the same kind of thing, then the newest.
   */
  public static List<Precedent> like(Diagnosis failure, int most, World world) {
    Map<String, Diagnosis> lastWord = new LinkedHashMap<>();
    world.all(Diagnosis.class).forEach(diagnosis -> lastWord.put(diagnosis.command(), diagnosis));
    lastWord.remove(failure.command());
    Predicate<Diagnosis> sameCause = other -> other.cause().equals(failure.cause());
    Predicate<Diagnosis> sameKind =
        other ->
            labelOf(other, world).isPresent()
                && labelOf(other, world).equals(labelOf(failure, world));
    return lastWord.values().stream()
        .filter(sameCause.or(sameKind))
        .sorted(
            Comparator.comparing(sameCause::test)
                .thenComparing(sameKind::test)
                .thenComparing(Diagnosis::id, World.ID_ORDER)
                .reversed())
        .limit(most)
        .map(diagnosis -> precedent(diagnosis, world))
        .toList();
  }

  private static Optional<String> labelOf(Diagnosis diagnosis, World world) {
    return Optional.ofNullable(diagnosis.member())
        .flatMap(id -> world.find(Entity.class, id))
        .map(Entity::label);
  }

  private static Precedent precedent(Diagnosis diagnosis, World world) {
    TaskStep step =
        world.all(TaskStep.class).stream()
            .filter(each -> each.command().equals(diagnosis.command()))
            .findFirst()
            .orElse(null);
    if (step == null) {
      return new Precedent(
          world
              .find(Command.class, diagnosis.command())
              .map(Command::step)
              .orElse(diagnosis.expected()),
          diagnosis,
          null,
          null);
    }
    Optional<TaskStep> retry =
        TaskStep.of(step.task(), world).stream()
            .dropWhile(each -> !each.equals(step))
            .skip(1)
            .filter(each -> each.action().equals(step.action()))
            .findFirst();
    return new Precedent(
        step.action(),
        diagnosis,
        step.recoveryRule(),
        retry.map(each -> each.outcome() == TaskStep.Outcome.DONE).orElse(null));
  }
}
