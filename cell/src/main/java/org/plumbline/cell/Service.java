package org.plumbline.cell;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Spelling;
import org.plumbline.kb.Mirror;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;

/**
 * A started loop with all that runs beside it: the server, the camera, the watch on the rules and
 * the mirror, where wanted.
 */
final class Service implements AutoCloseable {
  private final ControlLoop loop;
  private final TaskDesk desk;
  private final @Nullable CameraService camera;
  private final @Nullable RuleWatch ruleWatch;
  private final @Nullable Path data;
  private final RecentCommits commits = new RecentCommits();
  private @Nullable Server server;
  private volatile @Nullable Mirror mirror;

  Service(
      ControlLoop loop,
      TaskDesk desk,
      @Nullable CameraService camera,
      @Nullable RuleWatch ruleWatch,
      @Nullable Path data) {
    this.ruleWatch = ruleWatch;
    this.camera = camera;
    this.loop = loop;
    this.desk = desk;
    this.data = data;
  }

  /**
   * Takes the port first, so that a port in use is refused before anything is recorded or moves.
   */
  Optional<URI> start(@Nullable Access access, int port, Optional<Mirror.Target> target) {
    Metrics metrics = new Metrics();
    // Commands that name the data folder get in with a token that lasts as long as this process.
    String local = access == null || access.tokens().isEmpty() ? null : Token.newSecret();
    Access granted =
        access == null || local == null
            ? access
            : access.with(new Token("local", EnumSet.of(Right.READ, Right.OPERATE), local));
    Server opened = granted == null ? null : new Server(granted, port, metrics);
    server = opened;
    loop.listen(metrics);
    if (opened != null) {
      loop.listen(commits);
    }
    loop.start();
    if (camera != null) {
      camera.start();
    }
    Optional.ofNullable(ruleWatch).ifPresent(RuleWatch::start);
    mirror = target.map(where -> Mirror.start(loop.knowledge(), where)).orElse(null);
    if (granted == null || opened == null) {
      return Optional.empty();
    }
    if (data != null) {
      new ControllerAddress(
              opened.url(), local, granted.tls() == null ? null : granted.tls().certificate())
          .leaveIn(data);
    }
    Past past = new Past(commits, data);
    opened.serve(
        Stream.of(
                List.of(
                    Route.open(
                        "/health",
                        request -> Reply.of(health(granted.grants(Right.READ, request)))),
                    new MetricsRoute(loop, this, metrics, camera).route()),
                new AssemblyRoutes(loop, this).routes(),
                new SceneRoutes(loop, this).routes(),
                new TaskRoutes(loop, this, desk).routes(),
                new CameraRoutes(camera, this).routes(),
                new RuleRoutes(loop, past).routes(),
                new DashboardRoutes(loop, this, commits, past).routes(),
                Schemas.routes(),
                new SparqlRoutes(loop.knowledge()).routes())
            .flatMap(List::stream)
            .toList());
    return Optional.of(opened.url());
  }

  /** Returns once the event is on disk. */
  Receipt commit(Event event) {
    try {
      return loop.submit(event).join();
    } catch (CompletionException e) {
      throw new Refusal(
          503,
          "Nothing was recorded, and the cell is paused: "
              + requireNonNull(e.getCause()).getMessage());
    }
  }

  /** The id, if there is such a fact. */
  String known(Class<? extends Fact> type, String id) {
    if (world().find(type, id).isEmpty()) {
      List<String> ids = world().all(type).stream().map(Fact::id).toList();
      throw new Refusal(
          404,
          "There is no "
              + type.getSimpleName().toLowerCase(Locale.ROOT)
              + " '"
              + id
              + "'. "
              + Spelling.suggest(id, ids));
    }
    return id;
  }

  /** What is being served, which a test holds against the OpenAPI document. */
  List<Route> routes() {
    return server == null ? List.of() : server.routes();
  }

  TaskDesk desk() {
    return desk;
  }

  World world() {
    return loop.knowledge().world();
  }

  private ObjectNode health(boolean mayRead) {
    try {
      Path folder = data == null ? null : data.toRealPath();
      return Json.object()
          .put("status", "ready")
          .put("data", folder != null && mayRead ? folder.toString() : null);
    } catch (IOException e) {
      throw new Refusal(503, "The data folder has gone.");
    }
  }

  ObjectNode status(World world) {
    ObjectNode status = Json.status(world, loop.trouble()).put("serving", true);
    status.withObjectProperty("rules").put("problem", rulesProblem().orElse(null));
    lag()
        .ifPresent(
            lag ->
                status
                    .putObject("mirror")
                    .put("commits_behind", lag.commits())
                    .put("problem", lag.problem().orElse(null)));
    return status;
  }

  Optional<String> rulesProblem() {
    return Optional.ofNullable(ruleWatch).flatMap(RuleWatch::problem);
  }

  Optional<Mirror.Lag> lag() {
    return Optional.ofNullable(mirror).map(Mirror::lag);
  }

  @Override
  public void close() {
    Optional.ofNullable(ruleWatch).ifPresent(RuleWatch::close);
    desk.close();
    loop.disconnect();
    if (camera != null) {
      camera.close();
    }
    commits.close();
    if (server != null) {
      server.close();
    }
    Optional.ofNullable(mirror).ifPresent(Mirror::close);
  }
}
