package org.plumbline.cell.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.Client;
import org.plumbline.bench.EventFeed;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.http.Server;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Notice;

/**
 * The limits of the event stream, with commits that are made up so that they can be many and large.
 */
@Timeout(60)
class EventStreamsTest {
  @TempDir Path folder;
  private final RecentCommits commits = new RecentCommits();
  private ControlThread loop;
  private EventStreams streams;
  private Server server;

  @BeforeEach
  void serve() throws IOException {
    CellFile file =
        new CellFile(
            Files.writeString(
                folder.resolve("cell.yaml"), "robots: [{id: a, payload_kg: 1, driver: http}]"));
    loop = new ControlThread(file.cell(warning -> {}), KnowledgeBase.inMemory(), Instant.now(), 1);
    loop.listen(commits);
    loop.start();
    LiveView live =
        new LiveView(loop::snapshot, commits, world -> StatusJson.recorded(world, true));
    streams =
        new EventStreams(
            loop::snapshot, commits, live, new PastWorlds(commits, null), Duration.ofSeconds(1));
    server = new Server(file.access(null), 0, status -> {});
    server.serve(
        List.of(
            Route.get(
                "/api/v1/events",
                request ->
                    streams.reply(
                        request.header("Last-Event-ID"),
                        request.exchange().getRequestURI().toString().endsWith("true")))));
  }

  @AfterEach
  void stop() {
    commits.close();
    server.close();
    loop.disconnect();
  }

  @Test
  void aStalledClientIsDroppedWhileAnotherGetsEverything() throws Exception {
    String large = "x".repeat(200_000);
    try (Socket stalled = EventFeed.stalled(server.url());
        EventFeed reading = new EventFeed(server.url(), false, "")) {
      while (streams.open() < 2) {
        Thread.sleep(5);
      }
      for (int notice = 0; streams.open() == 2; notice++) {
        commit(notice + large, 1);
        assertThat(reading.through("notice"))
            .last()
            .extracting(item -> item.data().path("text").asText())
            .isEqualTo(notice + large);
        Thread.sleep(10);
      }
      // It reads to an end only because the server has hung up.
      stalled.setSoTimeout(10_000);
      assertThat(stalled.getInputStream().transferTo(java.io.OutputStream.nullOutputStream()))
          .isPositive();
      commit("still here", 1);
      commits.close();
      assertThat(reading.through("end").toString())
          .contains("still here", "The controller is stopping");
    }
  }

  @Test
  void onlySoMuchIsKeptAndAClientThatMissedMoreIsTold() throws Exception {
    String id;
    try (EventFeed feed = new EventFeed(server.url(), false, "")) {
      id = feed.next().id();
    }
    IntStream.range(0, RecentCommits.MOST_COMMITS + 1).forEach(count -> commit("small", 1));
    assertThat(commits.all()).hasSize(RecentCommits.MOST_COMMITS);
    try (EventFeed feed = new EventFeed(server.url(), true, id)) {
      assertThat(feed.through("view"))
          .extracting(EventFeed.Item::type)
          .containsExactly("reset", "cell", "view");
    }
    IntStream.range(0, 5).forEach(count -> commit("many", RecentCommits.MOST_EDITS / 2));
    assertThat(commits.all()).hasSize(3);
  }

  /** More come and go than the server has connections, so one that it failed to free would show. */
  @Test
  void streamsAreLimitedAndThoseThatLeaveMakeRoom() throws Exception {
    for (int round = 0; round < 5; round++) {
      List<EventFeed> feeds = new ArrayList<>();
      while (feeds.size() < EventStreams.MOST_STREAMS) {
        feeds.add(new EventFeed(server.url(), false, ""));
        feeds.get(feeds.size() - 1).next();
      }
      assertThat(new Client(server.url()).send("GET", "/api/v1/events", null, Map.of()).status())
          .isEqualTo(503);
      feeds.forEach(EventFeed::close);
      while (streams.open() > 0) {
        commit("anyone there?", 1);
        Thread.sleep(10);
      }
    }
  }

  private void commit(String text, int edits) {
    Draft.Edit edit = new Draft.Edit(null, new Notice("n1", text, null, null, loop.clock().now()));
    commits.committed(
        new Event.Tick(),
        Collections.nCopies(edits, edit),
        loop.snapshot().world(),
        loop.clock().now());
  }
}
