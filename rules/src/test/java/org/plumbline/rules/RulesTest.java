package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Role;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.plan.Violation;

class RulesTest {
  private static final List<Object> LONG_WAIT = List.of(new Obstruction("left", "stud_1", 100));
  private static final String HEAD = "package site\nimport org.plumbline.ontology.plan.*\n";

  @TempDir Path site;

  @Test
  void keepsTheRuleAndTheFactsBehindEachConclusion() {
    Conclusions found = Rules.builtIn().run(LONG_WAIT);
    Conclusions.Derivation why = found.why(new Infeasible("left", "stud_1"));
    assertThat(why.rule()).startsWith("A person who stays");
    assertThat(why.premises()).isEqualTo(LONG_WAIT);
  }

  @Test
  void aSiteFileReplacesTheBuiltInOneAndItsBehaviour() throws IOException {
    Files.writeString(
        site.resolve("People.DRL"),
        HEAD
            + "rule \"Stück\" when\u00A0Obstruction() then insert(new Violation(\"ß\", \"x\")); end\r\n",
        java.nio.charset.StandardCharsets.UTF_16);
    Conclusions found = Rules.withSite(site).run(LONG_WAIT);
    assertThat(found.all(Infeasible.class)).isEmpty();
    assertThat(found.why(new Violation("ß", "x")).rule()).isEqualTo("Stück");
  }

  @Test
  void namesTheFileAndLineOfAnError() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        HEAD + "rule \"r\"\nwhen\n  Obstruction( seconds > 3 )\nthen\nend\n");
    assertThatThrownBy(() -> Rules.withSite(site))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("site.drl:5:", "seconds");
  }

  @Test
  void stopsARuleThatRefiresOrThrows() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        HEAD
            + """
        rule "Breeds" when $n : Integer() then insert(Integer.valueOf($n + 1)); end
        rule "Throws" when $s : String() then Integer.parseInt($s); end
        """);
    Rules rules = Rules.withSite(site);
    assertThatThrownBy(() -> rules.run(List.of(1)))
        .isInstanceOf(RuleFailure.class)
        .hasMessageContainingAll("Breeds", "keeps firing");
    assertThatThrownBy(() -> rules.run(List.of("heavy")))
        .isInstanceOf(RuleFailure.class)
        .hasMessageContainingAll("Throws", "heavy");
  }

  @Test
  void compiledRulesSurviveTheCacheWithTheirDeclaredFacts() throws Exception {
    byte[] saved = RuleCompiler.compile(RuleFile.builtIn()).toBytes();
    org.kie.api.runtime.KieSession session =
        CompiledRules.fromBytes(saved).toBase().newKieSession();
    session.insert(new Piece("p", 3, 0.045, 0, 0, 3, 0, 0.045, "0"));
    session.fireAllRules();
    assertThat(List.<Object>copyOf(session.getObjects())).contains(new Role("p", "bottom_plate"));
  }
}
