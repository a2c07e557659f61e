package org.plumbline.cell.internal.service;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.CameraService;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.LazyModel;
import org.plumbline.cell.internal.control.CellClock;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.dashboard.PastWorlds;
import org.plumbline.cell.internal.dashboard.RecentCommits;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.http.Server;
import org.plumbline.cell.internal.http.Tls;
import org.plumbline.cell.internal.http.Token;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Mirror;
import org.plumbline.ontology.World;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelSettings;

/**
 * Wires a loop to all that runs beside it: the planners, and where wanted the server, the camera,
 * the watch on the rules and the mirror. Each part is handed only what it needs of the loop.
 */
public final class Service implements AutoCloseable {
  private record Health(String status, @Nullable Path data) {}

  public final TaskService tasks;
  private final ControlThread loop;
  private final KnowledgeBase knowledge;
  private final @Nullable Path data;
  private final Supplier<ModelGateway> model;
  private final @Nullable CameraService camera;
  private final Optional<RuleWatch> ruleWatch;
  private final RecentCommits commits = new RecentCommits();
  private final Metrics metrics = new Metrics();
  private @Nullable Server server;
  private volatile @Nullable Mirror mirror;

  public Service(
      ControlThread loop,
      KnowledgeBase knowledge,
      CellFile file,
      @Nullable Path data,
      Consumer<String> warnings,
      Consumer<String> errors) {
    this.loop = loop;
    this.knowledge = knowledge;
    this.data = data;
    CellClock clock = loop.clock();
    CameraSection section = file.camera(loop.snapshot().setup().isSimulated()).orElse(null);
    camera =
        section == null
            ? null
            : new CameraService(section, loop::snapshot, loop, clock, file.model(), data, warnings);
    // A simulation that runs as fast as it can is over before anyone could save a file.
    ruleWatch =
        Optional.of(file.site())
            .filter(site -> !site.isEmpty() && clock.isPaced())
            .map(
                site ->
                    new RuleWatch(site, file, loop::snapshot, knowledge, loop::handOver, errors));
    model = new LazyModel(() -> recorded(file.requiredModel()));
    tasks = new TaskService(loop, model, camera);
  }

  /**
   * Takes the port first, so that a port in use is refused before anything is recorded or moves.
   */
  public Optional<URI> start(@Nullable Access access, int port, Optional<Mirror.Target> target) {
    if (access == null) {
      startLoop(target);
      return Optional.empty();
    }
    // Commands that name the data folder get in with a token that lasts as long as this process.
    String local = access.tokens().isEmpty() ? null : Token.newSecret();
    Set<Right> rights = EnumSet.of(Right.READ, Right.OPERATE);
    Access granted = local == null ? access : access.with(new Token("local", rights, local));
    server = new Server(granted, port, metrics::answered);
    loop.listen(metrics);
    loop.time(metrics::took);
    loop.listen(commits);
    startLoop(target);
    if (data != null) {
      Tls tls = granted.tls();
      new ControllerAddress(server.url(), local, tls == null ? null : tls.certificate())
          .leaveIn(data);
    }
    server.serve(routes(granted));
    return Optional.of(server.url());
  }

  /** Every route. A test holds them against the OpenAPI document. */
  List<Route> routes(Access access) {
    CellPort cell = new CellPort(loop::snapshot, loop);
    PastWorlds past = new PastWorlds(commits, data);
    MetricsRoute scrape =
        new MetricsRoute(loop::snapshot, this::rulesProblem, this::lag, metrics, camera);
    return Stream.of(
            List.of(Route.open("/health", request -> health(access, request)), scrape.route()),
            new AssemblyRoutes(cell, loop.clock()).routes(),
            new PeopleRoutes(cell, access, this::status).routes(),
            new OperatorRoutes(cell, this::status).routes(),
            new OperationRoutes(cell, access, this::status).routes(),
            new SceneRoutes(cell).routes(),
            new FactRoutes(cell).routes(),
            new TaskRoutes(cell, model, knowledge).routes(),
            new CameraRoutes(camera, cell).routes(),
            new RuleRoutes(loop::snapshot, past).routes(),
            new DashboardRoutes(loop::snapshot, this::status, commits, past).routes(),
            Schemas.routes(),
            new SparqlRoutes(knowledge).routes())
        .flatMap(List::stream)
        .toList();
  }

  public Optional<Mirror.Lag> lag() {
    return Optional.ofNullable(mirror).map(Mirror::lag);
  }

  @Override
  public void close() {
    ruleWatch.ifPresent(RuleWatch::close);
    tasks.close();
    loop.disconnect();
    Optional.ofNullable(camera).ifPresent(CameraService::close);
    commits.close();
    Optional.ofNullable(server).ifPresent(Server::close);
    Optional.ofNullable(mirror).ifPresent(Mirror::close);
  }

  private void startLoop(Optional<Mirror.Target> target) {
    loop.start();
    if (camera != null) {
      camera.start(loop::camera);
      loop.listen(camera);
    }
    ruleWatch.ifPresent(RuleWatch::start);
    mirror = target.map(where -> Mirror.start(knowledge, where)).orElse(null);
  }

  /** With a data folder, every exchange is kept there unless the cell file names another place. */
  private ModelSettings recorded(ModelSettings settings) {
    return data == null || settings.record() != null
        ? settings
        : settings.recordingTo(data.resolve("model.jsonl"));
  }

  private Reply health(Access access, Request request) {
    try {
      Path folder = data == null ? null : data.toRealPath();
      return Reply.of(new Health("ready", access.grants(Right.READ, request) ? folder : null));
    } catch (IOException e) {
      // The controller still answers, and its status says what has become of the folder.
      return Reply.of(new Health("ready", null));
    }
  }

  private StatusJson status(World world) {
    return StatusJson.live(
        world, loop.snapshot().trouble(), rulesProblem(), lag(), loop.snapshot().clockLead());
  }

  private Optional<String> rulesProblem() {
    return ruleWatch.flatMap(RuleWatch::problem);
  }
}
