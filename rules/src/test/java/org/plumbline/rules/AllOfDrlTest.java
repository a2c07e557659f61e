package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.design.Flaw;
import org.plumbline.ontology.design.Member;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.RuleFiles;
import org.plumbline.rules.internal.check.Proofreader;
import org.plumbline.rules.internal.check.RuleWarnings;
import org.plumbline.rules.internal.check.Sight;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.facts.FactType;

/** What Drools accepts loads or is refused by name, and no rule is silent without a warning. */
class AllOfDrlTest {
  static final List<Object> WALL =
      List.of(
          member("plate", "top_plate", 4.8),
          member("lintel", "header", 1.2),
          member("stud", "stud", 2.4));

  @TempDir Path site;

  static Object member(String id, String role, double lengthM) {
    return new FactType(Member.class).make(Map.of("id", id, "role", role, "lengthM", lengthM));
  }

  @Test
  void everyFormOfDrlFires() throws IOException {
    Files.writeString(
        site.resolve("shared.drl"),
        """
        query longMember( String $id )
            Member( lengthM > 4, $id := id )
        end
        rule "Studs" when Member( role == "stud", $m : id ) then end
        """);
    RuleCheck check =
        check(
            """
        import function java.lang.Math.abs
        no-loop true
        declare Diagnosis @role( event ) end
        declare enum Size SHORT, LONG; end
        function OnHold held( String member ) { return new OnHold( member, "wet" ); }
        rule "By a function" when Clock() Member( $m : id ) then insertLogical( held( $m ) ); end
        declare Maß  stück : String  größe : Size end
        declare Übermaß extends Maß end
        rule "Accents" when Member( lengthM > 4, $länge : lengthM, $m : id )
        then insertLogical( new Flaw( $m, "accent " + $länge ) ); insert( new Übermaß( $m, Size.LONG ) ); end
        rule "Subtype" when Maß( größe == Size.LONG, $m : stück ) then insertLogical( new Flaw( $m, "subtype" ) ); end
        rule "Positional" when Maß( $m, $size; ) then insertLogical( new Flaw( $m, "positional " + $size ) ); end
        rule "Query" when longMember( $m; ) then insertLogical( new Flaw( $m, "query" ) ); end
        rule "Child" extends "Studs" when then insertLogical( new Flaw( $m, "child" ) ); end
        rule "Named" when
            Member( lengthM > 4, $length : lengthM, $m : id )
            if ( $length > 4 ) do[veryLong]
        then
            insertLogical( new Flaw( $m, "default" ) );
        then[veryLong]
            insert( new Flaw( $m, "named" ) );
        end
        rule "Forall" @author( site ) when exists Member() forall( Member( abs( lengthM ) > 1 ) ) then insertLogical( new Flaw( "plate", "forall" ) ); end
        rule "Prefix" when (or Member( role == "header", $m : id ) Member( role == "sill", $m : id ) ) then insertLogical( new Flaw( $m, "prefix" ) ); end
        rule "Mvel" dialect "mvel" when $m : Member( lengthM > "4", centerM.( x == 0, y == 0 ), centerM!.x < 1 ) then insertLogical( new Flaw( $m.id, "mvel" ) ) end
        rule "Focus" agenda-group "g" auto-focus when Member( id str[startsWith] "pl", $m : id ) then insertLogical( new Flaw( $m, "focus" ) ); end
        rule "Inline" when Number( intValue == 3 ) from accumulate( Member(), init( int n = 0; ), action( n++; ), result( n ) )
        then insertLogical( new Flaw( "plate", "inline" ) ); end
        rule "No conditions" then insert( new Flaw( "plate", "always" ) ); end
        rule "Slips" when $first : Diagnosis( $r : robot, cause == "robot_fault" ) Diagnosis( robot == $r, this after[ 1s, 10m ] $first )
        then insertLogical( new Standby( $r, "twice" ) ); end
        rule "Faults" when Tally( cause == "robot_fault", times > 2 ) then insertLogical( new Escalation( Escalation.Kind.WITHDRAW_ROBOT, "faults" ) ); end
        """);
    assertThat(check.mistakes()).isEmpty();
    assertThat(flaws(check))
        .contains(
            "accent 4.8",
            "subtype",
            "positional LONG",
            "query",
            "child",
            "default",
            "named",
            "forall",
            "prefix",
            "mvel",
            "focus",
            "inline",
            "always");
  }

  @Test
  void rulesThatShareConditionsDoNotSilenceEachOther() throws IOException {
    RuleCheck check =
        check(
            """
        rule "No brace" when exists ( Member( role == "header" ) and not Member( role == "brace" ) )
        then insertLogical( new Flaw( "plate", "no brace" ) ); end
        rule "Blocking" when exists ( Member( role == "header" ) and Member( role == "blocking" ) )
        then insertLogical( new Flaw( "plate", "blocking" ) ); end
        """);
    assertThat(flaws(check)).contains("no brace").doesNotContain("blocking");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rule R when groupby( Member( $r : role ); $key : $r; $n : count() ) then end | 'groupby' is not supported
      rule R when $m : /members[ lengthM > 1 ] then end | starts with a path
      declare window Recent Diagnosis() over window:time( 5s ) end | 'declare window' is not supported
      declare trait Wet id : String end | 'declare trait' is not supported
      declare Stud extends Member end | extending Plumbline's Member is not supported
      unit Shop; | 'unit' is not supported
      declare Member grade : String end | Member is one of Plumbline's facts
      rule R when Diagnosis() over window:time( 10m ) then insertLogical( new Infeasible( "a", "b" ) ); end | only in a rule over the whole cell
      rule R when $a : Command() Command( this after[ 1s, 10m ] $a ) then insertLogical( new Violation( "a", "b" ) ); end | only in a rule over the whole cell
      rule R when Clock( $now : now ) Diagnosis( at before[ 1h ] $now ) then insertLogical( new Alert( "a", "b" ) ); end | 'before' is not supported on the field at
      declare Slip @role( event ) end rule R when Slip() over window:time( 1m ) then insertLogical( new Alert( "a", "b" ) ); end | an event with no @timestamp
      declare Slip @role( event ) @expires( 1m ) end rule R when Slip() then insertLogical( new Alert( "a", "b" ) ); end | an event with no @timestamp
      rule R when Belief( $m : id ) over window:time( 1m ) then insertLogical( new OnHold( $m, "b" ) ); end | Belief is none
      rule R when Proposal( $r : robot, $m : member ) Flaw( member == $m ) then insertLogical( new Violation( $r, "b" ) ); end | Flaw belongs to another question
      rule R when Member( $m : id ) Flaw( member == $m ) then insertLogical( new ByHand( $m, "b" ) ); end | Flaw belongs to another question
      rule R when Proposal( $r : robot, $m : member ) not Flaw( member == $m ) then insertLogical( new Violation( $r, "b" ) ); end | Flaw belongs to another question
      """)
  void whatCannotWorkIsRefusedByName(String drl, String words) throws IOException {
    RuleCheck check = check("package site;\n" + drl);
    assertThat(check.rules()).isEmpty();
    assertThat(check.mistakes()).singleElement().asString().contains("site.drl:2: ", words);
  }

  @Test
  void eachRuleThatCannotSeeWhatItMatchesIsWarnedOf() throws IOException {
    String flaw = " then insertLogical( new Flaw( \"a\", \"b\" ) ); end";
    String stop = " then insertLogical( new Violation( \"a\", \"b\" ) ); end";
    String hold = " then insertLogical( new OnHold( \"a\", \"b\" ) ); end";
    String escalate = " then insertLogical( new Infeasible( \"a\", \"b\" ) ); end";
    List<List<String>> rules =
        List.of(
            List.of(
                "agenda-group \"checks\" when Member()" + flaw,
                "nothing gives its agenda-group the focus"),
            List.of(
                "ruleflow-group \"flow\" when Member()" + flaw,
                "nothing gives its ruleflow-group the focus"),
            List.of("enabled false when Member()" + flaw, "not enabled"),
            List.of("timer( int: 1h ) when Member()" + flaw, "never waits"),
            List.of("when Member( massKg > mostKg )" + flaw, "nothing sets the global mostKg"),
            List.of(
                "when Member() from entry-point \"saw\"" + flaw,
                "nothing is put into the entry point saw"),
            List.of("when Member() Slip()" + flaw, "no rule inserts a Slip"),
            List.of("when Member() not Slip()" + flaw, "never given a Slip"),
            List.of("when Member() not Robot()" + flaw, "never given a Robot"),
            List.of(
                "when Member() ( Tally() or Clock() )" + flaw,
                "no question has Member, Tally, Clock"),
            List.of("when Member() tallied()" + flaw, "no question has Member, Tally"),
            List.of("when Member() then end", "concludes nothing"),
            List.of(
                "when Proposal() Member( role == \"sill\" )" + stop,
                "only the Member of each proposed step"),
            List.of(
                "when Proposal( $m : member ) Belief( id == $m )" + stop,
                "only the Beliefs in the prerequisites"),
            List.of(
                "when accumulate( Diagnosis(); $n : count(); $n > 1 )" + escalate,
                "only the newest Diagnosis"),
            List.of("when Member() Tally()" + hold, "a rule over the whole cell is given no Tally"),
            List.of("when not OnHold( member == \"a\" )" + hold, "is withdrawn at once"),
            List.of("when Member() not Contact()" + hold, "never given a Contact"));
    StringBuilder text =
        new StringBuilder(
            "global Double mostKg; declare Slip @role( event ) robot : String end query tallied() Tally() end\n");
    for (int i = 0; i < rules.size(); i++) {
      text.append("rule R").append(i).append(' ').append(rules.get(i).get(0)).append('\n');
    }
    RuleCheck check = check(text.toString());
    assertThat(check.mistakes()).hasSameSizeAs(rules).allMatch(Mistake::isWarning);
    check
        .mistakes()
        .forEach(
            warning -> assertThat(warning.what()).contains(rules.get(warning.line() - 2).get(1)));
  }

  @Test
  void aTemporalOperatorKeepsItsUnitsAndIsToldWhereItWorks() throws IOException {
    RuleCheck check =
        check(
            """
        declare Slip @role( event ) robot : String end
        rule R when $first : Slip() Slip( this after[ 1s, 10m ] $first ) then insertLogical( new Infeasible( "a", "b" ) ); end
        """);
    assertThat(check.rules()).isPresent();
    assertThat(check.mistakes().toString())
        .contains("temporal operators work only")
        .doesNotContain("leave the unit off");
  }

  @Test
  void editedCopiesOfTheBuiltInFilesParseToTheSameOutlineAndGetNoWarning() {
    Book book =
        Book.read(
            new SavedRules(
                "rules",
                RuleFiles.builtIn().stream()
                    .map(
                        file ->
                            new SavedRules.File("rules/" + file.name(), file.text() + "// Ours.\n"))
                    .toList()));
    assertThat(book.edited()).hasSameSizeAs(RuleFiles.builtIn());
    assertThat(book.rules().values())
        .zipSatisfy(
            Book.builtIn().rules().values(),
            (parsed, skimmed) ->
                assertThat(List.of(parsed.name(), parsed.all(), parsed.when(), parsed.then()))
                    .isEqualTo(
                        List.of(skimmed.name(), skimmed.all(), skimmed.when(), skimmed.then())));
    assertThat(RuleWarnings.about(book)).isEmpty();
    Sight sight = new Sight(book);
    assertThat(book.rules().values().stream().flatMap(sight::mistakesIn)).isEmpty();
    assertThat(
            book.files().stream()
                .flatMap(file -> Proofreader.read(file, book.files()).certain.stream()))
        .isEmpty();
    assertThat(
            book.files().stream()
                .flatMap(file -> Proofreader.read(file, book.files()).likely.stream()))
        .isEmpty();
  }

  private static List<String> flaws(RuleCheck check) {
    return check.rules().orElseThrow().run(WALL).all(Flaw.class).stream()
        .map(Flaw::problem)
        .toList();
  }

  private RuleCheck check(String text) throws IOException {
    Files.writeString(site.resolve("site.drl"), text);
    return RuleCheck.of(site);
  }
}
