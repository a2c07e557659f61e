package org.plumbline.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.run.Engine;
import org.plumbline.rules.internal.scenario.Scenario;

/**
 * What came of running the scenarios.
 *
 * @param unfired the rules that no scenario fires
 * @param unneeded the rules that fire, though every scenario would pass without them
 */
public record RuleTest(
    List<Outcome> outcomes, List<RuleBook.Entry> unfired, List<RuleBook.Entry> unneeded) {
  /**
   * One expectation, beside the nearest thing that the rules concluded.
   *
   * @param rule the rule that concluded it, if any did
   */
  public record Row(boolean isMet, String expected, String actual, String rule) {}

  /**
   * One scenario's result.
   *
   * @param isSkipped it has the name of a rule that is turned off
   */
  public record Outcome(String name, String file, int line, boolean isSkipped, List<Row> rows) {
    public boolean failed() {
      return rows.stream().anyMatch(row -> !row.isMet());
    }
  }

  /** Runs the built-in scenarios, and those in a site's folder if there is one. */
  public static RuleTest of(Rules rules, Optional<Path> folder) {
    Engine engine = rules.engine();
    List<Outcome> outcomes = new ArrayList<>();
    Set<String> fired = new HashSet<>();
    Set<String> needed = new HashSet<>();
    for (Scenario scenario :
        Scenario.all(
            engine, folder.map(path -> new RuleFolder(path).scenarioFiles()).orElse(List.of()))) {
      boolean isSkipped = engine.book.isOff(scenario.name());
      Set<String> firing = new HashSet<>();
      Outcome outcome =
          new Outcome(
              scenario.name(),
              scenario.file(),
              scenario.line(),
              isSkipped,
              isSkipped ? List.of() : play(scenario, engine, null, firing));
      outcomes.add(outcome);
      fired.addAll(firing);
      firing.removeAll(needed);
      firing.stream()
          .filter(
              rule ->
                  outcome.failed()
                      || play(scenario, engine, rule, new HashSet<>()).stream()
                          .anyMatch(row -> !row.isMet()))
          .forEach(needed::add);
    }
    List<RuleBook.Entry> inForce =
        engine.book.entries().stream().filter(rule -> !rule.isOff()).toList();
    return new RuleTest(
        outcomes,
        inForce.stream().filter(rule -> !fired.contains(rule.name())).toList(),
        inForce.stream()
            .filter(rule -> fired.contains(rule.name()) && !needed.contains(rule.name()))
            .toList());
  }

  public List<Outcome> failures() {
    return outcomes.stream().filter(Outcome::failed).toList();
  }

  private static List<Row> play(
      Scenario scenario, Engine engine, @Nullable String without, Set<String> fired) {
    try {
      return scenario.play(engine, without, fired);
    } catch (RuleFailure failure) {
      return List.of(
          new Row(false, "the rules come to an end", String.valueOf(failure.getMessage()), ""));
    }
  }
}
