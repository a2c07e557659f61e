package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.input.TextFile;

class BuiltInRulesTest {
  private static final RuleTest TEST = RuleTest.of(Rules.builtIn(), Optional.empty());

  static Stream<org.junit.jupiter.api.Named<RuleTest.Outcome>> scenarios() {
    return TEST.outcomes().stream()
        .map(
            outcome ->
                org.junit.jupiter.api.Named.of(outcome.file() + ": " + outcome.name(), outcome));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theScenarioPasses(RuleTest.Outcome outcome) {
    assertThat(outcome.rows()).isNotEmpty().allMatch(RuleTest.Row::isMet);
  }

  @Test
  void everyRuleHasAScenarioThatFailsWithoutIt() {
    assertThat(
            Stream.concat(TEST.unfired().stream(), TEST.unneeded().stream())
                .map(rule -> rule.file() + ": " + rule.name()))
        .isEmpty();
  }

  @Test
  void everyRuleSaysWhy() {
    assertThat(
            RuleBook.builtIn().entries().stream()
                .filter(rule -> rule.why().isEmpty())
                .map(rule -> rule.file() + ": " + rule.name()))
        .isEmpty();
  }

  @Test
  void theReferenceOfFactsIsCurrent() throws IOException {
    String page = FactPage.generate();
    Path copy = Path.of("../docs/facts.md");
    if (Boolean.getBoolean("refresh")) {
      Files.writeString(copy, page);
    }
    assertThat(TextFile.read(copy, 1).equals(page))
        .as("docs/facts.md is current. Refresh it with: mvn test -pl rules -am -Drefresh")
        .isTrue();
  }
}
