package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Role;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.team.Discrepancy;
import org.plumbline.ontology.team.Finding;
import org.plumbline.ontology.team.Phase;

class RulesTest {
  private static final List<Object> LONG_WAIT = List.of(new Obstruction("left", "stud_1", 100));
  private static final String PATIENCE =
      "A person who stays in a robot's way frees its member for another";

  @TempDir Path site;

  @Test
  void keepsTheChainBehindEachConclusionWithItsFilesAndLines() {
    Conclusions found =
        Rules.builtIn().run(List.of(new Piece("p", 3, 0.045, 0, 0, 3, 0, 0.045, "0")));
    Reasoning chain =
        found.chain(new Role("p", "bottom_plate"), id -> id.equals("p") ? "plate" : id);
    assertThat(chain.links())
        .extracting(Reasoning.Link::depth, Reasoning.Link::fact, Reasoning.Link::file)
        .containsExactly(
            tuple(0, "Role(piece: plate, name: bottom_plate)", "roles.drl"),
            tuple(1, "RoleClaim(piece: plate, role: bottom_plate, strength: 90)", "roles.drl"),
            tuple(2, "Piece(id: plate, bottomM: 0)", ""),
            tuple(2, "Level(piece: plate)", "posture.drl"),
            tuple(3, "Piece(id: plate, slopeDeg: 0)", ""));
    Reasoning.Link claim = chain.links().get(1);
    assertThat(TextFile.resource(Rules.class, "roles.drl").lines().toList().get(claim.line() - 1))
        .isEqualTo("rule \"" + claim.rule() + "\"");
    assertThat(Reasoning.parse(chain.text())).isEqualTo(chain);
  }

  @Test
  void aRunKeepsNothingOfTheOneBefore() {
    Rules rules = Rules.builtIn();
    List<Object> first = rules.run(LONG_WAIT).all(Object.class);

    assertThat(first).isNotEmpty();
    assertThat(rules.run(List.of(new Obstruction("left", "stud_1", 0))).all(Object.class))
        .isEmpty();
    assertThat(rules.run(LONG_WAIT).all(Object.class)).isEqualTo(first);
  }

  @Test
  void aSiteFileReplacesTheBuiltInOneAndItsBehaviour() throws IOException {
    Files.writeString(
        site.resolve("People.DRL"),
        "rule \"Stück\" when\u00A0Obstruction() then insert(new Violation(\"ß\", \"x\")); end");
    Rules rules = Rules.withSite(site);
    Conclusions found = rules.run(LONG_WAIT);
    assertThat(found.all(Infeasible.class)).isEmpty();
    assertThat(found.why(new Violation("ß", "x")).rule()).isEqualTo("Stück");
    assertThat(rules.book().overrides())
        .singleElement()
        .asString()
        .endsWith("People.DRL replaces the built-in people.drl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aFileFromAWindowsEditorIsTheSameRules(String encoding) throws IOException {
    String text = MistakesTest.GOOD.replace("Long", "Überlange");
    Files.writeString(site.resolve("site.drl"), text);
    String clean = Rules.withSite(site).book().version();
    Files.writeString(
        site.resolve("site.drl"),
        (encoding.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n"),
        Charset.forName(encoding));
    assertThat(Rules.withSite(site).book().version())
        .isEqualTo(clean)
        .isNotEqualTo(Rules.builtIn().book().version());
  }

  @Test
  void aRuleIsTurnedOffByItsName() throws IOException {
    Files.writeString(site.resolve("off.txt"), "# We never reassign.\r\n\"" + PATIENCE + "\"\r\n");
    Rules rules = Rules.withSite(site);
    assertThat(rules.run(LONG_WAIT).all(Infeasible.class)).isEmpty();
    assertThat(Rules.builtIn().run(LONG_WAIT).all(Infeasible.class)).hasSize(1);
    assertThat(rules.book().overrides())
        .containsExactly("the rule \"" + PATIENCE + "\" is turned off");
    Files.writeString(site.resolve("off.txt"), "\nA person who stays in the way frees its member");
    assertThatThrownBy(() -> Rules.withSite(site))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("off.txt:2:", PATIENCE);
  }

  @Test
  void aSitesFindingComesBeforeTheBuiltInOne() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "rule \"Wet\" when Discrepancy($c : command) then insertLogical(new Finding($c, \"wet\", Recovery.LOOK)); end");
    Conclusions found =
        Rules.withSite(site)
            .run(List.of(new Discrepancy("c1", "stud", Phase.APPROACHING, Phase.IDLE, null)));
    assertThat(found.all(Finding.class))
        .extracting(Finding::cause)
        .containsExactly("wet", "collision");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Obstruction($s : forS)|insert(new Obstruction(\"a\", \"b\", $s + 1));|keeps firing",
        "Obstruction($r : robot)|Integer.parseInt($r);|left",
        "Obstruction(parsed(robot) > 0)||left",
        "Obstruction()|insert(new Infeasible(null, \"m\"));|Infeasible whose robot is null",
        "Obstruction(deep(1) > 0)||StackOverflowError",
        "Obstruction()|while (System.nanoTime() != 0) {}|does not finish",
        "Obstruction(spin())||does not finish"
      })
  void aRuleThatRefiresThrowsOrHangsIsNamed(String when, String then, String words)
      throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        function int parsed(String text) { return Integer.parseInt(text); }
        function int deep(int n) { return deep(n + 1) + 1; }
        function boolean spin() { while (System.nanoTime() != 0) {} return true; }
        rule "Innocent" when Obstruction() then end
        rule "Guilty" when %s then %s end
        """
            .formatted(when, then == null ? "" : then));
    Rules rules = Rules.withSite(site);
    assertThatThrownBy(() -> rules.run(LONG_WAIT))
        .isInstanceOf(RuleFailure.class)
        .hasMessageContainingAll("\"Guilty\"", "site.drl:5", words);
  }
}
