package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhyTest {
  @TempDir Path folder;

  @Test
  void explainsARoleABlockAnInferenceACrewAndAFailure() throws Exception {
    try (LiveCell cell =
        new LiveCell(
            LiveCell.cellFile(folder, "members:\n  stud_2: {role: post}\n"),
            folder.resolve("data"))) {
      assertThat(rules(cell, "window_1_sill?topic=role"))
          .contains("The infill at the foot of an opening is a sill");
      assertThat(cell.client.get("/why/stud_2?topic=role").toString())
          .contains("A correction in the cell file", "cell.yaml", "\"line\":6");
      assertThat(rules(cell, "stud_1?topic=blocked"))
          .containsExactly("A member goes in after what it rests on");

      JsonNode crews = cell.client.get("/why/bottom_plate_1?topic=robot").findValue("crews");
      assertThat(crews.get(0).path("robots").toString()).isEqualTo("[\"a\",\"b\"]");
      assertThat(crews.get(0).path("finish_s").asDouble()).isPositive();
      assertThat(crews.get(1).path("broken").toString()).contains("The crew can lift the member");

      cell.obey("a");
      String pick = cell.command("a").path("id").asText();
      cell.answer(cell.command("a"), "failed", null);
      assertThat(rules(cell, pick + "?topic=failure"))
          .containsExactly("An empty gripper after a pick is a grasp slip");

      cell.see("stud_1");
      assertThat(rules(cell, "bottom_plate_1?topic=installed"))
          .containsExactly(
              "A hidden support of an installed member is installed too",
              "A member seen in its place is installed");

      cell.client.post("/pause", Map.of());
      assertThat(rules(cell, "a?topic=blocked"))
          .containsExactly("Nothing moves while the job is paused or aborted");
      assertThat(Cli.run("why", "a", "blocked", "--port", cell.client.base().getPort()).out())
          .containsPattern("gate.drl:\\d+");

      assertThat(cell.client.send("GET", "/api/v1/why/stud1", null, Map.of()).body())
          .contains("404", "Did you mean 'stud_1'?");
      assertThat(cell.client.send("GET", "/api/v1/why/a?topic=colour", null, Map.of()).status())
          .isEqualTo(400);
    }
    Cli stored =
        Cli.run(
            "query",
            "--data",
            folder.resolve("data"),
            "--format",
            "csv",
            "ASK { VALUES ?kind { pl:Command pl:Diagnosis pl:Ruling pl:HumanEvent } ?decision a ?kind ; pl:id ?id "
                + "FILTER NOT EXISTS { [] a pl:Reason ; pl:id ?id ; pl:rulesVersion [] } }");
    assertThat(stored.out()).contains("false");
  }

  @Test
  void explainsARejectedErt() throws Exception {
    try (LiveCell cell = new LiveCell(Path.of("../examples/02-tabletop"), folder.resolve("data"))) {
      cell.client.post(
          "/proposals",
          Map.of(
              "robot",
              "arm",
              "ert",
              Map.of(
                  "action_proposal",
                  "Pick(red)",
                  "world_belief",
                  List.of(),
                  "causal_assumption",
                  "Holding(red)",
                  "confidence",
                  1,
                  "fallback",
                  "stop")));
      assertThat(rules(cell, "red?topic=rejected"))
          .containsExactly("Only a clear entity can be picked");
      assertThat(cell.client.get("/why/v1").findValuesAsText("fact"))
          .anyMatch(fact -> fact.startsWith("Load(upper: blue, lower: red"));
    }
  }

  /** The rules of the answers' chains. Each must come with its place. */
  private static List<String> rules(LiveCell cell, String question) {
    List<JsonNode> derived =
        cell.client.get("/why/" + question).findParents("rule").stream()
            .filter(link -> link.hasNonNull("rule"))
            .toList();
    assertThat(derived)
        .allMatch(
            link -> link.path("file").asText().endsWith(".drl") && link.path("line").asInt() > 0);
    return derived.stream().map(link -> link.path("rule").asText()).toList();
  }
}
