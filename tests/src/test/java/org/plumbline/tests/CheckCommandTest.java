package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.scene.Term;

class CheckCommandTest {
  private static final String OBJECTS =
      """
      [{'id': 'table', 'label': 'table', 'center_m': [0, 0, -0.02], 'size_m': [2, 1, 0.04], 'static': true, 'role': 'surface'},
       {'id': 'a', 'label': 'block', 'center_m': [0, 0, 0.025], 'size_m': [0.05, 0.05, 0.05]},
       {'id': 'b', 'label': 'block', 'center_m': [0, 0, 0.075], 'size_m': [0.05, 0.05, 0.05]},
       {'id': 'c', 'label': 'block', 'center_m': [0.2, 0, 0.025], 'size_m': [0.05, 0.05, 0.05], 'yaw_deg': 30},
       {'id': 'bin', 'label': 'bin', 'center_m': [0.5, 0, 0.05], 'size_m': [0.07, 0.07, 0.1]},
       {'id': 'drawer', 'label': 'drawer', 'center_m': [-0.5, 0, 0.05], 'size_m': [0.3, 0.3, 0.1], 'static': true,
        'joints': [{'name': 'slide', 'type': 'prismatic', 'open_share': 0}]},
       {'id': 'key', 'label': 'key', 'center_m': [-0.5, 0, 0.01], 'size_m': [0.05, 0.02, 0.02]}]
      """
          .replace('\'', '"')
          .replace("\n", "");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Fly(a)                                         | syntactic | not an action
      Pick(a, b)                                     | syntactic | not an action
      Pick(b) if Under(a, b)                         | syntactic | not a relation
      Pick(bb)                                       | semantic  | Did you mean 'b'
      Pick(b) if On(b, ghost)                        | semantic  | no entity or zone 'ghost'
      Pick(Z)                                        | semantic  | Z is a zone
      Pick(b); Place(b, b)                           | semantic  | its own target
      Pick(b) if On(b, table)                        | physical  | On(b, table) is false: On(b, a)
      Pick(a) if On(a, table)                        | physical  | On(b, a), so a is not clear
      Pick(b) so CS becomes Holding(c)               | physical  | which leads to Holding(b)
      Pick(b); Place(b, c) so Idle and On(b, a)      | physical  | On(b, a) does not follow
      Pick(table)                                    | physical  | fixed in place
      Pick(b); Pick(c)                               | physical  | the gripper is full
      Place(c, b)                                    | physical  | Pick c first
      Pick(c); Place(c, a)                           | physical  | b is in the way
      Pick(c); Insert(c, bin)                        | physical  | Use Rotate(c, -30) first
      Pick(bin); Insert(bin, b)                      | physical  | too wide
      Pick(b); Insert(b, drawer)                     | physical  | drawer is shut
      Pick(b); Insert(b, table)                      | physical  | is a surface
      Pick(key)                                      | physical  | which is shut
      Pick(b); OpenGripper                           | physical  | would fall
      Close_Gripper(); Pick(b)                       | physical  | Use OpenGripper first
      """)
  void stopsAtTheLastStepAndSaysWhy(String steps, String stage, String message) throws IOException {
    JsonNode result = check(steps, "").json();
    assertThat(result.path("first_rejected").asInt(-1)).isEqualTo(steps.split(";", -1).length - 1);
    assertThat(result.required("goal_reached").asBoolean()).isFalse();
    assertThat(result.path("violations").findValuesAsText("stage")).containsOnly(stage);
    assertThat(result.path("violations").findValuesAsText("message"))
        .anyMatch(text -> text.contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Grasp(b) if Clear(b) so from Idle to Holding(b), not On(b, a); Place(c) so On(b, c) | On(b, c)
      Pick(c); Rotate(c, -30); Insert(c, bin) if Aligned(c, bin) so Inserted(c, bin)      | Inside(c, bin)
      Pick(b); Move(Z); Place(b, Z) so InZone(b, Z); Pick(a); Place(a, b)                 | On(a, b)
      CloseGripper; OpenGripper; Pick(b); Place(b, table)                                 | Clear(a)
      """)
  void reachesTheGoal(String steps, String goal) throws IOException {
    Cli checked = check(steps, goal);
    assertThat(checked.exit()).as(checked.out()).isZero();
  }

  @Test
  void aMalformedErtIsAViolationAndAMalformedCaseIsBadInput() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cases.jsonl"),
            "{\"id\": 1, \"steps\": [{\"action_proposal\": 7, \"confidence\": 2}]}\n");
    assertThat(
            Cli.run("check", file, "--json").json().path("violations").findValuesAsText("message"))
        .anyMatch(text -> text.contains("causal_assumption"))
        .anyMatch(text -> text.startsWith("ert.confidence"));
    Files.writeString(
        file,
        Files.readString(file)
            + "{\"id\": 2, \"objects\": [{\"label\": \"x\", \"center_m\": [0, 0, 0], \"size_m\": [1, -1, 1]}]}");
    Cli refused = Cli.run("check", file);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("cases.jsonl:2:", "objects[0].size_m[1]");
  }

  @Test
  void theExampleHasOneGoodPlanAndOneBad() {
    assertThat(Cli.run("check", Cli.EXAMPLE.resolveSibling("02-tabletop/cases.jsonl")).out())
        .contains("so red is not clear", "1 of 2 cases");
  }

  /** Each step reads "ACTION if BELIEF so OUTCOME", with the last two optional. */
  private Cli check(String steps, String goal) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<Object> erts = new ArrayList<>();
    for (String step : steps.split("; ", -1)) {
      String[] outcome = step.split(" so ", 2);
      String[] belief = outcome[0].split(" if ", 2);
      erts.add(
          Map.of(
              "action_proposal",
              belief[0],
              "world_belief",
              belief.length > 1 ? relation(belief[1]) : List.of(),
              "causal_assump",
              outcome.length > 1 ? outcome[1] : "",
              "confidence",
              0.9,
              "fallback",
              ""));
    }
    Object zones =
        List.of(Map.of("id", "Z", "min_m", List.of(-1, -1, -1), "max_m", List.of(1, 1, 1)));
    Map<String, Object> line =
        Map.of(
            "id",
            "case",
            "zones",
            zones,
            "objects",
            json.readTree(OBJECTS),
            "steps",
            erts,
            "goal",
            goal.isEmpty() ? List.of() : relation(goal));
    return Cli.run(
        "check",
        Files.writeString(folder.resolve("cases.jsonl"), json.writeValueAsString(line)),
        "--json");
  }

  private static Object relation(String text) {
    Term term = Term.parse(text).orElseThrow();
    return Map.of("pred", term.name(), "args", term.args());
  }
}
