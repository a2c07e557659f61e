package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.World;
import org.plumbline.rules.internal.run.CellSession;

class CellRulesTest {
  @TempDir Path site;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|insert( new Alert( \"a\", \"b\" ) );|cannot insert a fact",
        "|insertLogical( new Alert( \"a\", \"b\" ) ); delete( $m );|cannot delete a fact",
        "timer( int: 30s )|insertLogical( new Alert( \"a\", \"b\" ) );|timer",
        "|insertLogical( new Alert( \"a\", \"b\" ) ); insertLogical( new Coalition( $m.id(), 2 ) );|cannot conclude Coalition"
      })
  void whatARestartWouldChangeIsRefused(String attribute, String then, String message)
      throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "rule \"R\" %s\nwhen $m : Member()\nthen %s\nend\n"
            .formatted(attribute == null ? "" : attribute, then));

    RuleCheck check = RuleCheck.of(site);

    assertThat(check.rules()).isEmpty();
    assertThat(check.mistakes().toString()).contains("site.drl", message);
  }

  @Test
  void aSitesOwnFactOfTheSameNameStaysItsOwn() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        declare Alert member : String end
        rule "Long" when Member( lengthM > 4, $m : id ) then insert( new Alert( $m ) ); end
        rule "Two" when Alert( $m : member ) then insertLogical( new Coalition( $m, 2 ) ); end
        """);

    assertThat(CellSession.of(Rules.withSite(site).engine())).isEmpty();
  }

  @Test
  void aScenarioLetsTimePassAndAFactThatBothKindsOfRuleUseServesBoth() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        declare Lengthy member : String end
        rule "Long" when Member( lengthM > 4, $m : id ) then insertLogical( new Lengthy( $m ) ); end
        rule "Two" when Lengthy( $m : member ) then insertLogical( new Coalition( $m, 2 ) ); end
        rule "Rest"
        when Lengthy( $m : member ) $failure : Diagnosis( member == $m ) not Installation( this after[ 0s, 1m ] $failure )
        then insertLogical( new OnHold( $m, "it is stuck" ) ); end
        """);
    Files.writeString(
        site.resolve("site.yaml"),
        """
        - name: Two robots
          given: [Member: {id: plate, lengthM: 5}]
          expect: [Coalition: {member: plate}]
        - name: Stuck
          given: [Member: {id: plate, lengthM: 5}]
          then:
            - {after_s: 100, given: [Diagnosis: {id: d1, member: plate}]}
            - {after_s: 59, expect_not: [OnHold]}
            - {after_s: 2, expect: [OnHold: {member: plate}]}
            - {gone: [Diagnosis: {id: d1}], expect: [OnHold: {member: plate}]}
        """);

    RuleTest test = RuleTest.of(Rules.withSite(site), Optional.of(site));

    assertThat(test.failures())
        .singleElement()
        .satisfies(
            stuck -> {
              assertThat(stuck.rows())
                  .extracting(RuleTest.Row::isMet)
                  .containsExactly(true, true, false);
              assertThat(stuck.rows().get(2).expected())
                  .isEqualTo("OnHold(member: plate) at 161 s");
            });
    assertThat(test.unfired()).isEmpty();
  }

  @Test
  void aWindowThatComesThroughExtendsCountsTowardsTheHistoryThatIsKept() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        rule "Failed" when $failure : Diagnosis( $m : member ) over window:time( 2h )
        then insertLogical( new Priority( $m, 1 ) ); end
        rule "Late" extends "Failed" when not Installation( member == $m, this after[ 0s, 30m ] $failure )
        then insertLogical( new Alert( $m, "late" ) ); end
        """);

    assertThat(CellSession.of(Rules.withSite(site).engine()).orElseThrow().lookBack())
        .isEqualTo(Duration.ofMinutes(150));
  }

  @Test
  void aConditionThatFailsIsNotBlamedOnTheRuleThatFiredLast() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        rule "Sound" when Clock() then insertLogical( new Alert( "a", "b" ) ); end
        rule "Broken" when Alert() Clock( $now : now ) Clock( now.plusSeconds( 1 ) after $now )
        then insertLogical( new Alert( "c", "d" ) ); end
        """);
    CellSession session = CellSession.of(Rules.withSite(site).engine()).orElseThrow();

    assertThatThrownBy(() -> session.conclude(World.EMPTY, Instant.EPOCH))
        .isInstanceOf(RuleFailure.class)
        .hasMessageNotContaining("Sound");
  }

  @Test
  void aSiteMayKeepAFactWhoseNameALaterReleaseHasTaken() throws IOException {
    String names =
        "After Aftermath Clock Cost FollowUp Junction OnHold Operation PersonAtStock Priority Standby";
    Files.writeString(
        site.resolve("site.drl"), names.replaceAll("(\\w+) ?", "declare $1 member : String end\n"));

    assertThat(RuleCheck.of(site).mistakes()).isEmpty();
  }
}
