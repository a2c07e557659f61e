package org.plumbline.cell;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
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
  Optional<URI> start(@Nullable Integer port, Optional<Mirror.Target> target) {
    Server opened = port == null ? null : new Server(port);
    server = opened;
    loop.start();
    if (camera != null) {
      camera.start();
    }
    Optional.ofNullable(ruleWatch).ifPresent(RuleWatch::start);
    mirror = target.map(where -> Mirror.start(loop.knowledge(), where)).orElse(null);
    if (opened == null) {
      return Optional.empty();
    }
    if (data != null) {
      ControllerLink.announce(data, opened.url());
    }
    opened.serve(
        Stream.of(
                new AssemblyRoutes(loop, this).routes(),
                new SceneRoutes(loop, this).routes(),
                new TaskRoutes(loop, this, desk).routes(),
                new CameraRoutes(camera, this).routes(),
                new RuleRoutes(loop, data).routes(),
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

  TaskDesk desk() {
    return desk;
  }

  World world() {
    return loop.knowledge().world();
  }

  ObjectNode health() {
    try {
      return Json.object()
          .put("status", "ready")
          .put("data", data == null ? null : data.toRealPath().toString());
    } catch (IOException e) {
      throw new Refusal(503, "The data folder has gone: " + data);
    }
  }

  ObjectNode status(World world) {
    ObjectNode status = Json.status(world, loop.trouble()).put("serving", true);
    status
        .withObjectProperty("rules")
        .put("problem", Optional.ofNullable(ruleWatch).flatMap(RuleWatch::problem).orElse(null));
    lag()
        .ifPresent(
            lag ->
                status
                    .putObject("mirror")
                    .put("commits_behind", lag.commits())
                    .put("problem", lag.problem().orElse(null)));
    return status;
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
    if (server != null) {
      server.close();
    }
    Optional.ofNullable(mirror).ifPresent(Mirror::close);
  }
}
