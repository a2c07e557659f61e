package org.plumbline.rules.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Tally;
import org.plumbline.rules.internal.drl.Condition;
import org.plumbline.rules.internal.facts.Question;

/** The kinds of fact of which a question is given only some, and the patterns that want others. */
final class PartialFacts {
  /**
   * One such kind.
   *
   * @param tie the field of another fact that names those given, or empty if only one is given
   */
  private record Part(Question question, Class<?> type, String tie, String words) {}

  private static final List<Part> PARTS =
      List.of(
          new Part(Question.GATE, Member.class, "member", "the Member of each proposed step"),
          new Part(Question.GATE, Handling.class, "member", "the Handling of each proposed member"),
          new Part(
              Question.GATE,
              Belief.class,
              "prerequisites",
              "the Beliefs in the prerequisites of each proposed member"),
          new Part(Question.PROPOSED_STEP, Member.class, "", "the Member that the robot holds"),
          new Part(Question.DIAGNOSIS, Command.class, "", "the Command that was answered"),
          new Part(Question.DIAGNOSIS, Report.class, "", "the newest Report"),
          new Part(Question.DIAGNOSIS, Robot.class, "", "the Robot that answered"),
          new Part(Question.EFFECTS, Command.class, "", "the Command that was answered"),
          new Part(Question.RETRIES, Diagnosis.class, "", "the newest Diagnosis"),
          new Part(
              Question.RETRIES,
              Tally.class,
              "",
              "the Tally of the newest failure's robot and cause"),
          new Part(Question.RETRIES, Attempts.class, "", "the Attempts of the member that failed"),
          new Part(
              Question.RETRIES,
              ConstraintState.class,
              "",
              "the ConstraintState of the robot that failed"));

  private static final Set<String> IDENTITIES = Set.of("this", "id", "robot", "member");

  private PartialFacts() {}

  /** What the question has of this type, if the condition looks beyond that. */
  static Optional<String> limit(
      Question question, Class<?> type, Condition condition, List<Condition> all) {
    return PARTS.stream()
        .filter(part -> part.question() == question && part.type() == type)
        .filter(
            part ->
                part.tie().isEmpty() ? wantsOthers(condition) : !isTied(condition, part.tie(), all))
        .map(Part::words)
        .findFirst();
  }

  private static boolean wantsOthers(Condition condition) {
    return condition.use() == Condition.Use.GATHERED
        || condition.comparisons().stream()
            .anyMatch(
                each ->
                    IDENTITIES.contains(each.field())
                        && each.operator().equals("!=")
                        && each.value().startsWith("$"));
  }

  /** Whether its id is joined with that field of another pattern, whichever comes first. */
  private static boolean isTied(Condition condition, String field, List<Condition> all) {
    return all.stream()
        .anyMatch(
            other -> joins(condition, "id", other, field) || joins(other, field, condition, "id"));
  }

  private static boolean joins(Condition user, String field, Condition binder, String bound) {
    return user.comparisons().stream()
        .filter(
            each -> each.field().equals(field) && each.operator().matches("==|memberOf|contains"))
        .map(each -> each.value().replace("()", "").split("\\.", 2))
        .anyMatch(
            path ->
                path.length == 1
                    ? bound.equals(binder.bindings().get(path[0]))
                    : "this".equals(binder.bindings().get(path[0])) && path[1].equals(bound));
  }
}
