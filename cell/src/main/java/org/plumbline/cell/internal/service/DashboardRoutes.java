package org.plumbline.cell.internal.service;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.dashboard.CellView;
import org.plumbline.cell.internal.dashboard.DashboardFiles;
import org.plumbline.cell.internal.dashboard.EventStreams;
import org.plumbline.cell.internal.dashboard.LiveView;
import org.plumbline.cell.internal.dashboard.PastWorlds;
import org.plumbline.cell.internal.dashboard.RecentCommits;
import org.plumbline.cell.internal.http.QueryString;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Scene;

/** The dashboard's files, the event stream, and the view of any moment. */
final class DashboardRoutes {
  private final Supplier<Snapshot> latest;
  private final LiveView live;
  private final PastWorlds past;
  private final EventStreams streams;

  DashboardRoutes(
      Supplier<Snapshot> latest,
      Function<World, StatusJson> status,
      RecentCommits commits,
      PastWorlds past) {
    this.latest = latest;
    this.live = new LiveView(latest, commits, status);
    this.past = past;
    this.streams = new EventStreams(latest, commits, live, past, EventStreams.PATIENCE);
  }

  List<Route> routes() {
    return List.of(
        Route.open("/", request -> page()),
        Route.open("/dashboard/{id}", DashboardRoutes::file),
        Route.get("/api/v1/events", this::events),
        Route.get("/api/v1/view", this::view));
  }

  private static Reply page() {
    return Reply.text("text/html", DashboardFiles.page())
        .withHeader("Content-Security-Policy", DashboardFiles.SERVED_POLICY)
        .withHeader("Referrer-Policy", "no-referrer");
  }

  private static Reply file(Request request) {
    String text =
        DashboardFiles.find(request.id())
            .orElseThrow(
                () ->
                    new Refusal(
                        404, "The dashboard has no file '" + request.id() + "'. It is at /."));
    return Reply.text(request.id().endsWith(".css") ? "text/css" : "text/javascript", text);
  }

  private Reply events(Request request) {
    String view = new QueryString(request, "view").get("view").orElse("false");
    if (!view.matches("true|false")) {
      throw new Refusal(400, "view is true or false.");
    }
    return streams.reply(request.header("Last-Event-ID").strip(), view.equals("true"));
  }

  private Reply view(Request request) {
    Instant at = new QueryString(request, "at").get("at").map(PastWorlds::moment).orElse(null);
    if (at == null) {
      return Reply.of(live.newest().view());
    }
    Scene then = new Scene(past.require(at), latest.get().tolerances());
    return Reply.of(CellView.of(then, at.truncatedTo(ChronoUnit.MILLIS)));
  }
}
