package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.assembly.Status;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Prerequisite;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.team.Aftermath;
import org.plumbline.ontology.team.FollowUp;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.internal.facts.FactType;

class FiringOrderTest {
  private static final String FILE = "reconciliation.drl";
  private static final Pattern RULE = Pattern.compile("(?ms)^rule .*?^end$");

  /** A plate that only inference can find, under a stud that is seen. */
  private static final List<Object> HIDDEN_PLATE =
      List.of(
          new Sighting("stud", Presence.PRESENT, 1),
          Belief.initial("stud"),
          Belief.initial("plate"),
          new Prerequisite("stud", "plate"));

  private static final String PROBE =
      """
      rule "Probe" %s
      when Belief( id == "plate", $id : id ) not Standing( member == "plate" )
      then insert( new Violation( "too early", "" ) ); end
      """;

  @TempDir Path site;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void reconciliationDoesNotDependOnWhereItsRulesStand(int seed) throws IOException {
    String text = TextFile.resource(Rules.class, FILE);
    List<String> rules =
        new ArrayList<>(
            RULE.matcher(text).results().map(java.util.regex.MatchResult::group).toList());
    Collections.shuffle(rules, new Random(seed));
    assertConcludesAsBuiltIn(RULE.matcher(text).replaceAll("") + String.join("\n", rules));
  }

  @Test
  void aCopyFromBeforeTheSaliencesConcludesTheSame() throws IOException {
    assertConcludesAsBuiltIn(
        TextFile.read(Path.of("src/test/resources/exported-before-salience", FILE), 1));
  }

  @ParameterizedTest
  @CsvSource({
    "site.drl, '', true",
    "site.drl, salience 5, true",
    "site.drl, salience -1, false",
    "site.drl, salience -2147483647, false",
    "site.drl, salience( -$id.length() ), false",
    "site.drl, salience( $id.length() ), true",
    "looks.drl, '', true",
    "people.drl, '', false",
    "people.drl, salience 1, true"
  })
  void aSitesRuleFiresBeforeAllTheStepsOrAfterThemAll(
      String file, String salience, boolean isBefore) throws IOException {
    Files.writeString(site.resolve(file), PROBE.formatted(salience));
    assertThat(Rules.withSite(site).run(HIDDEN_PLATE).all(Violation.class))
        .hasSize(isBefore ? 1 : 0);
  }

  @Test
  void aSiteMayHaveDeclaredFactsWithTheNamesOfTheFollowUp() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "declare FollowUp note : String end\ndeclare Aftermath note : String end\n"
            + "rule \"Mine\" when Aftermath() then insert( new FollowUp( \"x\" ) ); end");
    assertThat(
            Rules.withSite(site)
                .run(List.of(new Aftermath("a", "stud", Skill.MOVE, null, false)))
                .all(FollowUp.class))
        .containsExactly(new FollowUp(FollowUp.Kind.STAY_AT_STOCK));
  }

  private void assertConcludesAsBuiltIn(String text) throws IOException {
    Files.writeString(site.resolve(FILE), text);
    Rules other = Rules.withSite(site);
    Set<String> fired = new HashSet<>();
    for (int seed = 0; seed < 200; seed++) {
      List<Object> facts = randomWall(new Random(seed));
      Conclusions expected = Rules.builtIn().run(facts);
      assertThat(derivations(other.run(facts)))
          .as("seed %d", seed)
          .isEqualTo(derivations(expected));
      fired.addAll(Rules.builtIn().engine().run(facts, null).fired());
    }
    assertThat(fired)
        .containsAll(
            RuleBook.builtIn().entries().stream()
                .filter(rule -> rule.file().equals(FILE))
                .map(RuleBook.Entry::name)
                .toList());
  }

  private static Map<Object, String> derivations(Conclusions found) {
    return found.all(Object.class).stream()
        .collect(Collectors.toMap(fact -> fact, fact -> found.why(fact).rule()));
  }

  private static List<Object> randomWall(Random random) {
    List<Object> facts = new ArrayList<>();
    for (int number = 0; number < 8; number++) {
      String id = "m" + number;
      List<String> supports =
          number == 0
              ? List.of()
              : random.ints(2, 0, number).distinct().mapToObj(below -> "m" + below).toList();
      facts.add(
          new FactType(Member.class)
              .make(
                  Map.of(
                      "id",
                      id,
                      "adjacent",
                      supports,
                      "outlineM",
                      Outline.box(new Point(0, 0), new Point(1, 1)))));
      supports.forEach(support -> facts.add(new Prerequisite(id, support)));
      Presence last = List.of(Presence.values()).get(random.nextInt(3));
      boolean isIn = last == Presence.PRESENT || random.nextInt(4) == 0;
      facts.add(
          new Belief(
              id,
              isIn ? Status.INSTALLED : Status.UNINSTALLED,
              last,
              isIn && random.nextBoolean(),
              null));
      if (random.nextBoolean()) {
        facts.add(
            new Sighting(
                id,
                random.nextInt(3) == 0 ? Presence.ABSENT : Presence.PRESENT,
                random.nextBoolean() ? 1 : 0.6));
      }
      if (random.nextInt(4) == 0) {
        facts.add(new Claim(id, id, List.of("arm"), "c" + number));
      }
    }
    return facts;
  }
}
