package org.plumbline.cell.internal.explain;

import static org.plumbline.cell.internal.json.Json.each;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.planning.CrewScore;
import org.plumbline.rules.Reasoning;

/** The answers of {@code why}. */
public record WhyJson(String id, List<Answer> answers) {
  public record Answer(
      Why.Topic topic,
      String text,
      Optional<String> rulesVersion,
      Optional<Instant> at,
      List<Link> chain,
      List<Crew> crews) {}

  /** A fact that was given has no rule. */
  record Link(
      int depth,
      String fact,
      @Nullable String rule,
      @Nullable String file,
      @Nullable Integer line) {}

  record Crew(
      boolean chosen,
      String score,
      double finishS,
      List<String> robots,
      Map<String, String> constraints,
      List<String> broken) {}

  public static WhyJson of(String id, List<Why.Answer> answers) {
    return new WhyJson(id, each(answers, WhyJson::answer));
  }

  private static Answer answer(Why.Answer answer) {
    Optional<Reason> reason = Optional.ofNullable(answer.reason());
    return new Answer(
        answer.topic(),
        answer.text(),
        reason.map(Reason::rulesVersion),
        reason.map(it -> it.at().truncatedTo(ChronoUnit.MILLIS)),
        each(answer.chain().links(), WhyJson::link),
        each(answer.crews(), WhyJson::crew));
  }

  private static Link link(Reasoning.Link it) {
    return it.rule().isEmpty()
        ? new Link(it.depth(), it.fact(), null, null, null)
        : new Link(it.depth(), it.fact(), it.rule(), it.file(), it.line());
  }

  private static Crew crew(CrewScore it) {
    return new Crew(
        it.isChosen(), it.score(), it.finishS(), it.robots(), it.constraints(), it.broken());
  }
}
