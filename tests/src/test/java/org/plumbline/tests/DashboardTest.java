package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;
import org.plumbline.bench.EventFeed;

/**
 * The stream, the routes and the report behind the dashboard. The page itself is tested in a
 * browser.
 */
@Timeout(120)
class DashboardTest {
  @TempDir Path folder;

  @Test
  void anOrderThatHasExpiredIsDroppedUnlessItOnlyStops() throws Exception {
    try (LiveCell cell = start();
        EventFeed feed = new EventFeed(cell.client.base(), false, "")) {
      long now = feed.next().data().path("steady_ms").asLong();
      BiFunction<String, Object, Integer> post =
          (path, expiry) ->
              cell.client
                  .send("POST", "/api/v1" + path, "", Map.of("Plumbline-Expires", "" + expiry))
                  .status();
      assertThat(post.apply("/pause", now - 1)).isEqualTo(200);
      assertThat(post.apply("/resume", now - 1)).isEqualTo(409);
      assertThat(post.apply("/resume", "soon")).isEqualTo(400);
      assertThat(cell.client.get("/status").path("mode").asText()).isEqualTo("paused");
      assertThat(post.apply("/resume", now + 100_000)).isEqualTo(200);
    }
  }

  @Test
  void theStreamTellsWhatHappensAndResumesAfterAnyEvent() throws Exception {
    String lastId;
    try (LiveCell cell = start();
        EventFeed feed = new EventFeed(cell.client.base(), false, "")) {
      String opening = feed.next().id();
      cell.see("bottom_plate_1", "stud_1");
      cell.client.post("/pause", Map.of("reason", "tea\"time"));
      List<EventFeed.Item> heard = feed.through("notice");
      assertThat(heard)
          .extracting(item -> item.data().path("text").asText())
          .containsSubsequence(
              "A person added bottom_plate_1",
              "A person added stud_1",
              "The job is paused: tea\"time")
          .contains("a was told: move bottom_plate_1 (withdrawn)");
      assertThat(heard).extracting(EventFeed.Item::id).doesNotHaveDuplicates();

      for (int seen = 0; seen < heard.size(); seen++) {
        try (EventFeed again =
            new EventFeed(
                cell.client.base(), false, seen == 0 ? opening : heard.get(seen - 1).id())) {
          assertThat(again.through("notice")).isEqualTo(heard.subList(seen, heard.size()));
        }
      }
      assertThat(reasonForReset(cell, "42")).contains("not an id");
      assertThat(reasonForReset(cell, opening.replaceFirst("-\\d+-", "-9999-")))
          .contains("no longer kept");
      lastId = heard.get(heard.size() - 1).id();
    }
    try (LiveCell restarted = start()) {
      assertThat(reasonForReset(restarted, lastId)).contains("restarted");
    }
  }

  @Test
  void patchesLeadToThePresentView() throws Exception {
    try (LiveCell cell = start()) {
      cell.see("bottom_plate_1");
      try (EventFeed feed = new EventFeed(cell.client.base(), true, "")) {
        assertThat(feed.next().data().path("timeline").findValuesAsText("text"))
            .contains("A person added bottom_plate_1");
        JsonNode view = patched(null, feed.next().data());
        cell.obey("a");
        cell.see("stud_1");
        cell.client.post("/pause", Map.of());
        while (!view.at("/status/mode").asText().equals("paused")) {
          EventFeed.Item item = feed.next();
          assertThat(item.type()).isNotIn("view", "reset");
          view = item.type().equals("patch") ? patched(view, item.data()) : view;
        }
        assertThat(view).isEqualTo(patched(null, cell.client.get("/view")));
        assertThat(view.at("/members/stud_1/state").asText()).isEqualTo("by_hand");
      }
    }
  }

  @Test
  void theViewAndWhyGoBackInTimeAlsoBeforeARestart() throws Exception {
    String before;
    try (LiveCell cell = start()) {
      cell.see("bottom_plate_1");
      before = cell.client.get("/view").path("at").asText();
      Thread.sleep(5);
      cell.see("stud_1");
      assertOnlyThePlateWasIn(cell.client, before);
    }
    try (LiveCell restarted = start()) {
      assertOnlyThePlateWasIn(restarted.client, before);
      assertThat(restarted.client.get("/view").at("/status/installed").asInt()).isEqualTo(2);
      Map.of(
              "/api/v1/view?at=2001-01-01T00:00:00Z", 404,
              "/api/v1/view?at=yesterday", 400,
              "/api/v1/view?at=%2B999999999-01-01T00:00:00Z", 200,
              "/api/v1/view?when=now", 400,
              "/api/v1/events?view=perhaps", 400,
              "/dashboard/index.html", 404,
              "/dashboard/nothing.js", 404)
          .forEach(
              (path, status) ->
                  assertThat(restarted.client.send("GET", path, null, Map.of()).status())
                      .as(path)
                      .isEqualTo(status));
      HttpURLConnection page =
          (HttpURLConnection)
              restarted.client.base().resolve("/").toURL().openConnection(Proxy.NO_PROXY);
      assertThat(page.getHeaderField("Content-Security-Policy"))
          .startsWith("default-src 'none'")
          .doesNotContain("unsafe");
      page.disconnect();
    }
  }

  @Test
  void aReportHasTheWholeJobAlsoWhenTheRunCarriedOn() throws Exception {
    Path report = folder.resolve("report.html");
    List<JsonNode> recordings = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      assertThat(
              Cli.run("run", Cli.EXAMPLE, "--data", folder.resolve("job"), "--report", report)
                  .exit())
          .isZero();
      String page = Files.readString(report);
      assertThat(page).doesNotContain("src=\"", "<link rel=\"stylesheet\"");
      recordings.add(new ObjectMapper().readTree(page.split("id=\"recording\">|</script>", -1)[1]));
    }
    List<String> story = recordings.get(0).at("/cell/timeline").findValuesAsText("text");
    assertThat(story).contains("left and right installed bottom_plate_1", "The wall is complete");
    assertThat(recordings.get(1).at("/cell/timeline").findValuesAsText("text"))
        .containsAll(story)
        .contains("The controller restarted");
    assertThat(recordings.get(1).at("/patches/0/status/installed")).hasToString("0");
    assertThat(recordings.get(1).at("/patches/9/at"))
        .isEqualTo(recordings.get(0).at("/patches/9/at"));
  }

  @Test
  void aReportThatCannotBeWrittenIsRefusedBeforeTheRun() throws Exception {
    Path precious = Files.writeString(folder.resolve("wall.dxf"), "a drawing");
    Map.of(
            folder,
            "is a folder",
            folder.resolve("no/report.html"),
            "does not exist",
            precious,
            "would replace")
        .forEach(
            (file, reason) -> {
              Cli run = Cli.run("run", Cli.EXAMPLE, "--report", file);
              assertThat(run.exit()).isEqualTo(2);
              assertThat(run.err()).contains(file.toString(), reason).doesNotContain("installed");
            });
    assertThat(precious).hasContent("a drawing");
  }

  private LiveCell start() throws Exception {
    return new LiveCell(LiveCell.cellFile(folder, ""), folder.resolve("data"));
  }

  private static void assertOnlyThePlateWasIn(Client client, String at) {
    assertThat(client.get("/view?at=" + at).at("/status/installed").asInt()).isEqualTo(1);
    assertThat(client.get("/why/stud_1?topic=installed&at=" + at).toString())
        .doesNotContain("counts as installed");
    assertThat(client.get("/why/stud_1?topic=installed").toString())
        .contains("counts as installed");
  }

  private static String reasonForReset(LiveCell cell, String lastEventId) throws IOException {
    try (EventFeed feed = new EventFeed(cell.client.base(), false, lastEventId)) {
      EventFeed.Item first = feed.next();
      assertThat(first.type()).isEqualTo("reset");
      return first.data().path("reason").asText();
    }
  }

  /** RFC 7386. */
  private static JsonNode patched(JsonNode target, JsonNode patch) {
    if (!patch.isObject()) {
      return patch;
    }
    ObjectNode result =
        target != null && target.isObject()
            ? target.deepCopy()
            : new ObjectMapper().createObjectNode();
    patch.forEachEntry(
        (name, value) -> {
          if (value.isNull()) {
            result.remove(name);
          } else {
            result.set(name, patched(result.get(name), value));
          }
        });
    return result;
  }
}
