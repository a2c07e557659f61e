package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleWorkbenchTest {
  @TempDir Path folder;

  @Test
  void anExportPassesItsOwnTestsUntilAFilesRulesAreDeleted() throws Exception {
    assertThat(Cli.run("rules", "export", folder).exit()).isZero();
    JsonNode listed = Cli.run("rules", "list", folder, "--json").json();
    assertThat(listed.path("version"))
        .isEqualTo(Cli.run("rules", "list", "--json").json().path("version"));
    assertThat(listed.findValuesAsText("origin")).containsOnly("site");
    assertThat(Cli.run("rules", "check", folder).out()).contains("No mistakes");
    assertThat(Cli.run("rules", "test", folder).exit()).isZero();

    Files.writeString(folder.resolve("retries.drl"), "");
    Cli test = Cli.run("rules", "test", folder, "--junit", folder.resolve("out.xml"));
    assertThat(test.exit()).isEqualTo(1);
    assertThat(test.out())
        .contains("retries.yaml:3: failed: A member that keeps failing")
        .containsPattern("WRONG +Escalation\\(kind: park_member\\) +no Escalation");
    org.w3c.dom.Document report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out.xml").toFile());
    assertThat(report.getElementsByTagName("failure").getLength()).isEqualTo(2);
    assertThat(report.getDocumentElement().getAttribute("failures")).isEqualTo("2");

    assertThat(Cli.run("rules", "export", folder).err())
        .contains("retries.drl", "nothing was written");
    assertThat(folder.resolve("retries.drl")).isEmptyFile();
  }

  @Test
  void aRuleThatIsOffIsListedAndItsScenarioSkipped() throws IOException {
    Files.writeString(folder.resolve("off.txt"), "A very short piece is odd\n");
    assertThat(Cli.run("rules", "list", folder).out())
        .containsPattern("flaws.drl:\\d+ +built in, off +A very short piece is odd");
    assertThat(Cli.run("rules", "test", folder).out()).contains("0 failed, 1 skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "expect: [{Membr: {id: a}}]|there is no fact 'Membr'. Did you mean 'Member'?",
        "expect: [{Member: {lenghtM: 2}}]|no field 'lenghtM'. Did you mean 'lengthM'?",
        "expect: [{Member: {lengthM: long}}]|Give a number",
        "expect: [{Member: {lengthM: 2,5}}]|decimal point",
        "expect: [{Command: {skill: grab}}]|It is one of move, pick",
        "expects: [Member]|Did you mean 'expect'?",
        "given: [Member]|this scenario cannot fail"
      })
  void aBadScenarioIsRefusedWithItsLine(String line, String words) throws IOException {
    Files.writeString(folder.resolve("a.yaml"), "# A comment\n- {name: x, " + line + "}\n");
    Cli test = Cli.run("rules", "test", folder);
    assertThat(test.exit()).isEqualTo(2);
    assertThat(test.err()).contains("a.yaml:2: ", words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"minimal_change", "least_loaded"})
  void thePlannerObeysASitesRules(String planning) throws IOException {
    Path cell =
        cell(
            """
        rule "Two for a header" when Member( role == "header", $m : id ) then insertLogical( new Coalition( $m, 2 ) ); end
        rule "No studs for a" when Member( role == "stud", $m : id ) Robot( id == "a" ) then insertLogical( new Forbidden( "a", $m ) ); end
        rule "Brace first" when Member( role == "sill", $s : id ) Member( role == "brace", $b : id ) then insertLogical( new Prerequisite( $s, $b ) ); end
        rule "Cap by hand" when Member( id == "top_plate_2" ) then insertLogical( new ByHand( "top_plate_2", "it is cut to fit" ) ); end
        """);
    Path data = folder.resolve("data");
    Cli run = Cli.run("run", cell, "--data", data, "--planning", planning);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "26 of 27",
            "top_plate_2 waits for a person to install it: it is cut to fit.",
            " 0 unsafe");
    List<String> lines =
        run.err()
            .lines()
            .filter(line -> line.contains(" installed "))
            .map(line -> line.replaceFirst(".*/27  ", ""))
            .toList();
    assertThat(lines)
        .filteredOn(line -> line.contains("header"))
        .hasSize(2)
        .allMatch(line -> line.startsWith("a and b "));
    assertThat(lines)
        .filteredOn(line -> line.contains(" stud_"))
        .hasSizeGreaterThan(4)
        .allMatch(line -> line.startsWith("b installed"));
    assertThat(run.err().indexOf("installed brace_1"))
        .isPositive()
        .isLessThan(run.err().indexOf("installed window_1_sill"));
    assertThat(Cli.run("why", "top_plate_2", "blocked", "--data", data).out())
        .contains("by \"Cap by hand\"  rules/site.drl:4");
    assertThat(Cli.run("why", "stud_1", "robot", "--data", data).out())
        .containsPattern("b .*chosen")
        .containsPattern("a .*breaks \"The crew has no robot that the rules forbid\"");
    assertThat(Cli.run("why", "window_1_sill", "blocked", "--data", data, "--at", "+0:05").out())
        .contains("window_1_sill waits for brace_1", "by \"Brace first\"  rules/site.drl:3");
  }

  @Test
  void aRuleThatNamesNoRobotIsRefusedBeforeAnythingMoves() throws IOException {
    Cli run =
        Cli.run(
            "run",
            cell(
                "\nrule \"Typo\" when Member( $m : id ) then insertLogical( new Forbidden( \"bb\", $m ) ); end"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("rules/site.drl:2: ", "no robot 'bb'. Did you mean 'b'?");
    assertThat(Cli.run("rules", "check", folder).err())
        .isEqualTo(run.err().substring(run.err().indexOf("rules/site.drl:2: ")));
  }

  private Path cell(String rules) throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("rules")).resolve("site.drl"), rules);
    return Cli.cellFile(
        folder, "rules: rules\nrobots: [{id: a, payload_kg: 20}, {id: b, payload_kg: 20}]\n");
  }
}
