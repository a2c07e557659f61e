package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;

class ServiceTest {
  @TempDir Path folder;

  @Test
  void sigtermEndsItWithExitZeroAndEverythingAnsweredOnRecord() throws Exception {
    Path data = folder.resolve("data");
    try (ChildJvm child =
        new ChildJvm(
            "org.plumbline.cell.Main",
            "serve",
            LiveCell.cellFile(folder, ""),
            "--port",
            0,
            "--data",
            data,
            "--json")) {
      Client client =
          new Client(
              URI.create(
                  new ObjectMapper()
                      .readTree(child.process.inputReader(UTF_8).readLine())
                      .path("url")
                      .asText()));
      client.post("/evidence", Map.of("present", List.of("bottom_plate_1")));
      child.process.destroy();
      assertThat(child.process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(child.process.exitValue()).isZero();
    }
    assertThat(Cli.run("status", "--data", data, "--json").json().path("installed").asInt())
        .isEqualTo(1);
  }

  @Test
  void metricsFollowTheCell() throws Exception {
    try (LiveCell cell = new LiveCell(LiveCell.cellFile(folder, ""), folder.resolve("data"))) {
      cell.obey("a");
      cell.answer(cell.command("a"), "done", null);
      cell.see("bottom_plate_1", "stud_1");
      cell.client.post("/robots/b/withdraw", Map.of());
      cell.client.post("/pause", Map.of());
      assertThat(cell.client.send("GET", "/metrics", null, Map.of()).body().lines())
          .contains(
              "plumbline_members 27",
              "plumbline_members_installed 2",
              "plumbline_mode{mode=\"paused\"} 1",
              "plumbline_mode{mode=\"running\"} 0",
              "plumbline_robot_withdrawn{robot=\"b\"} 1",
              "plumbline_diagnoses_total{cause=\"grasp_slip\"} 1",
              "plumbline_human_events_total{change=\"added\"} 2")
          .anyMatch(line -> line.matches("plumbline_event_duration_seconds_count ([5-9]|\\d\\d+)"));
    }
  }

  @Test
  void aJsonLogHasOneObjectALineEvenForBadInput() throws IOException {
    List<JsonNode> entries = entries(Cli.run("run", Cli.EXAMPLE, "--log", "json"));
    assertThat(entries)
        .allMatch(entry -> entry.has("time") && entry.has("level") && entry.has("message"))
        .anyMatch(entry -> entry.path("installed").asInt() == 27);
    assertThat(entries(Cli.run("run", folder.resolve("no\nsuch.dxf"), "--log", "json")))
        .singleElement()
        .matches(entry -> entry.path("level").asText().equals("error"));
  }

  @Test
  void aNameCannotForgeALineOfTheLog() throws IOException {
    Path drawing =
        Files.copy(
            Cli.EXAMPLE.resolve("wall.dxf"), folder.resolve("wall\nListening on\u001b[2J.dxf"));
    assertThat(Cli.run("run", drawing).err()).contains("wall Listening on [2J.dxf: 27 members");
  }

  @Test
  void helpListsTheCommandsAndAMisspeltOneGetsTheNearest() {
    String help = Cli.run("--help").out();
    assertThat(help)
        .containsPattern("cell\\.\n\nBuild a wall:\n  run +Build the design to the end")
        .containsPattern("\n\nOperate a running cell:\n  status ");
    assertThat(help.lines().filter(line -> line.startsWith("  "))).hasSize(43);
    assertThat(Cli.run().exit()).isEqualTo(2);
    assertThat(Cli.run("srve", "my-cell").err()).contains("Did you mean 'serve'?");
  }

  @Test
  void completionKnowsEachCommandsOptions() {
    assertThat(Cli.run("completion").out())
        .contains("_picocli_plumbline_rules_replay", "--stock-depth-m");
  }

  private static List<JsonNode> entries(Cli cli) throws IOException {
    List<JsonNode> entries = new ArrayList<>();
    for (String line : cli.err().lines().toList()) {
      entries.add(new ObjectMapper().readTree(line));
    }
    return entries;
  }
}
