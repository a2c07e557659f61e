package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each typical mistake, made in one good rule, and the line and the words that lead to its fix. */
class MistakesTest {
  static final String GOOD =
      """
      package site

      function double longM() { return 3; }

      // One gripper cannot keep a long member level.
      rule "Long members need two robots"
      when
          Member( lengthM > longM(), $m : id )
      then
          insertLogical( new Coalition( $m, 2 ) );
      end
      """;

  @TempDir Path site;

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(
            "lengthM >", "lenghtM >", 8, "Member has no field 'lenghtM'. Did you mean 'lengthM'?"),
        Arguments.of("lengthM >", "length_m >", 8, "Did you mean 'lengthM'?"),
        Arguments.of("lengthM >", "centerM.z >", 8, "Point has no field 'z'"),
        Arguments.of("Member(", "Membr(", 8, "there is no fact 'Membr'. Did you mean 'Member'?"),
        Arguments.of("Member(", "member(", 8, "Did you mean 'Member'?"),
        Arguments.of("new Coalition", "new Coalision", 10, "Did you mean 'Coalition'?"),
        Arguments.of("end\n", "", 10, "has no 'end'. Add that word on a line after this one"),
        Arguments.of(
            "end\n",
            "\nrule \"Next\"\nwhen\nthen\nend\n",
            10,
            "\"Long members need two robots\" has no 'end'"),
        Arguments.of("then\n", "", 7, "has no 'then'"),
        Arguments.of("when\n", "When\n", 7, "write 'when' in lower case"),
        Arguments.of("rule \"", "Rule \"", 6, "Did you mean 'rule'?"),
        Arguments.of(
            "\"Long members need two robots\"",
            "Long members need two robots",
            6,
            "name goes between quotes"),
        Arguments.of(
            "lengthM > longM()",
            "massKg == \"heavy\"",
            8,
            "massKg is a number, and \"heavy\" is text"),
        Arguments.of("lengthM > longM()", "role == 3", 8, "role is text, and 3 is a number"),
        Arguments.of("lengthM > longM()", "tools == \"saw\"", 8, "Write tools contains \"saw\""),
        Arguments.of(
            "$m : id )",
            "$m : id )\n    Robot( payloadKg > $m )",
            9,
            "payloadKg is a number, and $m is text"),
        Arguments.of("lengthM > longM()", "role == stud", 8, "put it in quotes: \"stud\""),
        Arguments.of("lengthM > longM()", "role == \u201Cstud\u201D", 8, "is a curly quote"),
        Arguments.of("robots\"", "robots\u201D", 6, "is a curly quote"),
        Arguments.of("lengthM > longM()", "role = \"stud\"", 8, "Write =="),
        Arguments.of("longM(),", "3,5,", 8, "decimal point"),
        Arguments.of("return 3;", "return 3,5;", 3, "decimal point"),
        Arguments.of("longM(),", "3m,", 8, "leave the unit off"),
        Arguments.of("longM(),", "longM() and role == \"stud\",", 8, "write a comma for 'and'"),
        Arguments.of(
            "> longM()",
            "> longestM()",
            8,
            "there is no function longestM(). Did you mean 'longM'?"),
        Arguments.of(
            "> longM()",
            "> floorWithinM()",
            8,
            "Start this file with 'package org.plumbline.rules'"),
        Arguments.of("> longM()", "> longM", 8, "Write longM()"),
        Arguments.of("> longM()", ">", 8, "',' cannot stand here"),
        Arguments.of("$m : id )", "$m : id", 8, "a ( here is never closed"),
        Arguments.of(
            "$m : id )",
            "$m : id )\n    Command( skill == Skill.PIK )",
            9,
            "Did you mean 'Skill.PICK'?"),
        Arguments.of(
            "$m : id )",
            "$m : id )\n    Command( skill == \"pick\" )",
            9,
            "Did you mean 'Skill.PICK'?"),
        Arguments.of(
            "( $m, 2 )",
            "( $member, 2 )",
            10,
            "$member is not set in this rule. Did you mean '$m'?"),
        Arguments.of(
            "( $m, 2 )",
            "( 2, $m )",
            10,
            "Coalition takes member (text), leastRobots (a whole number), in this order"),
        Arguments.of("2 ) );", "2 ) )", 10, "ends with a semicolon"),
        Arguments.of("new Coalition", "Coalition", 10, "write 'new' before Coalition"),
        Arguments.of("insertLogical", "insertLogicl", 10, "Did you mean 'insertLogical'?"),
        Arguments.of("return 3;", "return 3", 3, "a ; is missing"),
        Arguments.of("// One", "# One", 5, "a comment starts with //"),
        Arguments.of(
            "Long members need two robots",
            "An upright is a stud",
            6,
            "is already at the built-in roles.drl:"),
        Arguments.of(
            "package site", "import org.plumbline.ontology.Member", 1, "facts need no import"),
        Arguments.of(
            "Member( lengthM > longM(), $m : id )\nthen\n    insertLogical( new Coalition( $m, 2 ) );",
            "$m : Member( lengthM > longM() )\nthen\n    update( $m );",
            6,
            "\"Long members need two robots\" keeps firing"),
        Arguments.of(
            "Member( lengthM > longM(), $m : id )\nthen\n    insertLogical( new Coalition( $m, 2 ) );",
            "Coalition( leastRobots >= 2, $n : leastRobots, $m : member )\nthen\n    insert( new Coalition( $m, $n + 1 ) );",
            6,
            "keeps firing"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("mistakes")
  void aMistakeIsToldOnceWithItsLineAndItsFix(String right, String wrong, int line, String words)
      throws IOException {
    String text = GOOD.replace(right, wrong);
    RuleCheck check = check(text);
    assertThat(check.rules()).isEmpty();
    assertThat(check.mistakes())
        .singleElement()
        .asString()
        .startsWith(site.resolve("site.drl") + ":" + line + ": ")
        .contains(words)
        .endsWith(" | " + text.lines().toList().get(line - 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "lengthM > longM()|role == \"studs\"|no rule gives the role \"studs\". Did you mean 'stud'?",
        "$m : id )|$m : id ) Tally( times > 1 )|never fires, because no question has Member, Tally together",
        "new Coalition( $m, 2 )|new Role( $m, \"post\" )|does not read Role from a rule that matches Member"
      })
  void aRuleThatCanDoNothingGetsAWarning(String right, String wrong, String words)
      throws IOException {
    RuleCheck check = check(GOOD.replace(right, wrong));
    assertThat(check.rules()).isPresent();
    assertThat(check.mistakes()).singleElement().asString().contains("warning: ", words);
  }

  @Test
  void soundRulesOfManyShapesPass() throws IOException {
    RuleCheck check =
        check(
            """
        package site;
        import java.util.List;
        import org.plumbline.ontology.design.*;
        global java.util.List unused
        declare Count n : int end
        declare Heavy
            member : String @key
        end
        /* A rule "in a comment" is none. */
        rule Bare salience 5 no-loop when m : Member( massKg > 20 && < 99, id matches "top.*", tools.size() == 0, tools.empty ) \
        then insert( new Heavy( m.id() ) ); end
        rule "It's \\"quoted\\", and ends"
        when
            Heavy( $m : member )
            Member( id == $m, role not in ( "stud", "brace" ), centerM.x > 0 || lengthM * 1000 >= 30, this.layer == 1 )
            $all : List( size > 1 ) from collect( Robot( payloadKg > 0 ) )
            accumulate( Robot( $kg : payloadKg ); $sum : sum( $kg ); $sum > 1 )
            eval( Math.abs( $sum.doubleValue() ) > 0 )
        then
            for ( Object $each : $all ) { int end = 0; }
            insertLogical( new Coalition( $m, 2 ) );
        end
        rule "Starts to count" when Member( number == 1 ) then insert( new Count( 0 ) ); end
        rule "Counts to three" when $c : Count( n < 3 ) then modify( $c ) { setN( $c.getN() + 1 ) } end
        rule "Uses a built-in file's fact" when Alarm( kind == "impact", $c : command ) then insertLogical( new Finding( $c, "crash", Recovery.LOOK ) ); end
        """);
    assertThat(check.mistakes()).isEmpty();
    assertThat(check.rules().orElseThrow().book().entries())
        .extracting(RuleBook.Entry::name)
        .contains("Bare", "It's \"quoted\", and ends");
  }

  @Test
  void aFileThatNotepadRenamedIsNoticed() throws IOException {
    Files.writeString(site.resolve("site.drl.txt"), GOOD);
    assertThat(RuleCheck.of(site).mistakes())
        .singleElement()
        .asString()
        .contains("Take the last .txt off");
  }

  @Test
  void anyCutOrGarbledFileGetsMistakesOrLoads() throws IOException {
    Random random = new Random(5);
    int refused = 0;
    for (int i = 0; i < 40; i++) {
      int at = random.nextInt(GOOD.length());
      RuleCheck check =
          check(
              GOOD.substring(0, at)
                  + (i % 4 == 0
                      ? ""
                      : "(\"\\{;$".charAt(random.nextInt(6)) + GOOD.substring(at + 1)));
      assertThat(check.rules().isPresent() || !check.mistakes().isEmpty()).isTrue();
      refused += check.rules().isEmpty() ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(15);
  }

  private RuleCheck check(String text) throws IOException {
    Files.writeString(site.resolve("site.drl"), text);
    return RuleCheck.of(site);
  }
}
