package org.plumbline.cell.internal.camera;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.config.LazyModel;
import org.plumbline.cell.internal.control.CellClock;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.cell.internal.control.Inbox;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.sight.Appearance;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.rules.RuleFailure;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.CameraFile;
import org.plumbline.vision.frame.FolderWatch;
import org.plumbline.vision.frame.FrameFiles;
import org.plumbline.vision.frame.FrameFolder;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelSettings;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.SeenObject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The cell's own camera: frames from a driver, a folder or a request go through the reader, one at
 * a time, and reach the loop as events. Nothing here queues frames.
 */
public final class CameraService implements CommitListener, AutoCloseable {
  public static final Duration POLL = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(CameraService.class);
  private static final Duration EXPOSURE = Duration.ofMillis(100);
  private static final Duration MAP_SAVING = Duration.ofSeconds(2);

  /** A frame that was taken in, and the entity of each of its things that has one. */
  public record Taken(FrameReader.Outcome outcome, Map<Integer, String> entities) {}

  public final CameraSection settings;
  public final FrameCounts counts;
  public final FrameRequests requests;
  public final GeometryStore files;
  public final FrameReader reader;
  public final @Nullable VoxelMap map;
  public final @Nullable Supplier<ModelGateway> model;
  private final Supplier<Snapshot> latest;
  private final Inbox inbox;
  private final CellClock clock;
  private final @Nullable FolderWatch folder;
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(3, new DaemonThreads("camera"));
  private final AtomicBoolean isCapturing = new AtomicBoolean();
  private final AtomicBoolean isConsulting = new AtomicBoolean();
  private final AtomicBoolean isMapUnsaved = new AtomicBoolean();

  private @Nullable RgbdCamera device;
  private volatile @Nullable Taken last;

  /** Refuses whatever is wrong with the settings, before anything is recorded. */
  public CameraService(
      CameraSection settings,
      Supplier<Snapshot> latest,
      Inbox inbox,
      CellClock clock,
      Optional<ModelSettings> modelSettings,
      @Nullable Path data,
      Consumer<String> warnings) {
    this.settings = settings;
    this.latest = latest;
    this.inbox = inbox;
    this.clock = clock;
    model = modelSettings.map(named -> new LazyModel(() -> named)).orElse(null);
    counts = new FrameCounts(warnings);
    requests = new FrameRequests(latest, clock, counts, this::captureSoon);
    files = new GeometryStore(data, warnings);
    reader = new FrameReader(settings, latest.get().setup().wall(), this::model, warnings);
    map =
        settings.sees().contains(CameraSection.Subject.MAP)
            ? files.loadMap(settings.voxelM())
            : null;
    folder =
        settings.folder() == null
            ? null
            : new FolderWatch(new FrameFolder(settings.folder(), settings.file()));
    if (settings.agents() || settings.task() != null || !settings.modelJudges().isEmpty()) {
      model();
    }
    if (settings.file() != null) {
      CameraFile.read(Blob.read(settings.file()));
    }
  }

  /** Call it once the loop has started, and before it runs. */
  @SuppressWarnings("FutureReturnValueIgnored") // The tasks catch what they throw.
  public void start(Supplier<Optional<RgbdCamera>> ofDrivers) {
    if (settings.source() == CameraSection.Source.DRIVER) {
      String remedy = "Under 'camera:', give a folder, or 'source: http'.";
      device =
          ofDrivers
              .get()
              .orElseThrow(() -> new BadInput("No driver of this cell has a camera. " + remedy));
    } else {
      threads.execute(() -> guarded(() -> new Images().close()));
    }
    requests.start();

    if (folder != null) {
      threads.scheduleWithFixedDelay(
          () -> guarded(this::poll), 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
    }
    threads.scheduleWithFixedDelay(
        this::saveMap, MAP_SAVING.toMillis(), MAP_SAVING.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** The cell file has a model wherever its camera's settings ask for one. */
  private ModelGateway model() {
    return requireNonNull(model).get();
  }

  public Optional<Taken> last() {
    return Optional.ofNullable(last);
  }

  /**
   * Counts a frame as late if it is, and then says why. {@code takenAt} is by the system's clock.
   */
  public Optional<String> lateness(String name, Instant takenAt) {
    double ageS = Duration.between(takenAt, Instant.now()).toMillis() / 1000.0;
    if (ageS <= settings.lateS()) {
      return Optional.empty();
    }
    String problem =
        "Frame %s is %s s old, and late_s is %s.".formatted(name, fixed(ageS, 1), settings.lateS());
    counts.skip(FrameCounts.Fate.LATE, problem);
    return Optional.of(problem);
  }

  /** The cell's time at a moment of the system's clock. */
  public Instant inCellTime(Instant moment) {
    return clock.readingAt(moment);
  }

  /** Reads a frame and hands it to the loop. The answer comes once its effects are on disk. */
  public synchronized CompletableFuture<Taken> take(Shot shot, Instant takenAt) {
    Snapshot cell = latest.get();
    World world = cell.world();
    List<String> underWay = requests.underWayAt(takenAt, world);
    FrameReader.Outcome outcome = reader.read(shot, takenAt, underWay, cell.scene(), cell.rules());
    CompletableFuture<Committed> receipt = inbox.submit(outcome.event());
    WallReader.Reading wall = outcome.wall();
    if (map != null && (wall == null || wall.findings().bump() == null)) {
      map.insert(shot.frame().depth(), shot.cellFromCamera(), reader.tracked(outcome, world));
      isMapUnsaved.set(true);
    }

    if (wall != null
        && settings.agents()
        && !wall.findings().doubts().isEmpty()
        && !isConsulting.getAndSet(true)) {
      run(() -> consult(wall, outcome.event()));
    }
    return receipt.thenApplyAsync(
        committed -> keep(new Taken(outcome, committed.entities())), this::run);
  }

  private Taken keep(Taken taken) {
    counts.add(FrameCounts.Fate.USED, 1);
    last = taken;
    ObjectFinder.Found found = taken.outcome().objects();
    for (Map.Entry<Integer, String> entity : taken.entities().entrySet()) {
      SeenObject object = requireNonNull(found).objects().get(entity.getKey());
      files.write(
          Appearance.of(entity.getValue(), object.form()).file(), object.geometry().bytes());
    }
    return taken;
  }

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    requests.committed(event, edits, world, now);
    // The points and pictures of a forgotten entity go with it.
    for (Draft.Edit edit : edits) {
      if (edit.before() instanceof Appearance was
          && !(edit.after() instanceof Appearance is && is.file().equals(was.file()))) {
        files.delete(was.file());
      }
    }
  }

  /** One question is out at a time, and frames do not wait for it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The loop reports its own failures.
  private void consult(WallReader.Reading reading, Event.View view) {
    try {
      List<Sighting> sightings =
          requireNonNull(reader.wallReader).consult(reading, model(), latest.get().rules());
      if (!sightings.isEmpty()) {
        inbox.submit(new Event.SecondOpinion(view.takenAt(), view.underWay(), sightings));
      }
    } catch (ModelFailure | RuleFailure | BadInput failure) {
      counts.note("the agents gave no answer. " + failure.getMessage());
    } finally {
      isConsulting.set(false);
    }
  }

  private void captureSoon() {
    RgbdCamera camera = device;
    if (camera != null && !isCapturing.getAndSet(true)) {
      clock.after(
          EXPOSURE,
          () -> {
            Instant takenAt = clock.now();
            run(() -> capture(camera, takenAt));
          });
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The loop reports its own failures.
  private void capture(RgbdCamera camera, Instant takenAt) {
    guarded(
        () ->
            take(
                new Shot(takenAt.toString(), "the driver's camera", camera.capture(), null),
                takenAt));
    isCapturing.set(false);
  }

  private void poll() {
    FolderWatch.News news = requireNonNull(folder).poll();
    counts.add(FrameCounts.Fate.DROPPED, news.passedOver());
    FrameFiles frame = news.newest().orElse(null);
    if (frame != null && settings.onDemand() && requests.reason().isEmpty()) {
      counts.add(FrameCounts.Fate.UNNEEDED, 1);
    } else if (frame != null
        && (!frame.isWhole() || lateness(frame.name(), frame.writtenAt()).isEmpty())) {
      Instant takenAt = inCellTime(frame.writtenAt());
      take(frame.read(null), takenAt).join();
    }
  }

  /** Whatever a frame does, the next one gets its turn. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (BadInput | ModelFailure | RuleFailure problem) {
      counts.skip(FrameCounts.Fate.BAD, String.valueOf(problem.getMessage()));
    } catch (RuntimeException | Error defect) {
      // The timer that polls the folder would swallow it, and never run again.
      LOG.error("A frame could not be taken in", defect);
      counts.skip(FrameCounts.Fate.BAD, "It could not be taken in. The log has the details.");
    }
  }

  /** A simulated cell's clock stands still for its camera, so that one seed gives one history. */
  private void run(Runnable work) {
    if (device != null && latest.get().setup().isSimulated()) {
      work.run();
    } else {
      threads.execute(work);
    }
  }

  private void saveMap() {
    if (map != null && isMapUnsaved.getAndSet(false)) {
      files.save(map);
    }
  }

  @Override
  public void close() {
    threads.shutdown();
    // An interrupted thread cannot force a file to disk.
    boolean wasInterrupted = Thread.interrupted();
    isMapUnsaved.compareAndSet(false, last != null);
    saveMap();
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
