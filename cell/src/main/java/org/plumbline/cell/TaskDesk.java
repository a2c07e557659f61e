package org.plumbline.cell;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The planners beside a loop. It sees each consultation that is committed, has it answered away
 * from the control thread, and hands the answer back as an event.
 */
public final class TaskDesk implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskDesk.class);

  /** With no operator to call on, a task that has changed nothing for this long is stuck. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final ControlLoop loop;
  private final Supplier<ModelSettings> settings;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DaemonThreads("task planner"));
  private final Optional<TwinDesk> twin;
  private @Nullable CameraService camera;
  private @Nullable ModelGateway gateway;
  private @Nullable Future<?> working;
  private volatile @Nullable String answering;
  private volatile boolean closed;
  private Instant lastChangeAt;

  /**
   * Joins a loop that has not started yet.
   *
   * @param settings is asked when a model is first needed, and throws BadInput if there is none
   */
  public TaskDesk(ControlLoop loop, Supplier<ModelSettings> settings) {
    this.loop = loop;
    this.settings = settings;
    this.lastChangeAt = loop.now();
    loop.listen(this::follow);
    TwinWork.Sources sources =
        new TwinWork.Sources(
            this::model,
            file -> Optional.ofNullable(camera).flatMap(service -> service.files.read(file)),
            new ConcurrentHashMap<>());
    this.twin =
        Optional.ofNullable(loop.cell().equipment().twin())
            .map(setup -> new TwinDesk(loop, setup, sources));
  }

  /** Shows the model this camera's latest frame. Call it before the loop runs. */
  void seeThrough(@Nullable CameraService camera) {
    this.camera = camera;
  }

  /** Starts a task on a loop that has started, and runs the loop on this thread until it ends. */
  public TaskSummary carryOut(Event.StartTask order) {
    return await(start(order), false);
  }

  String start(Event.StartTask order) {
    CompletableFuture<Receipt> answer = loop.submit(order);
    loop.runUntil(answer::isDone);
    try {
      return started(answer.join());
    } catch (CompletionException e) {
      throw new BadInput(
          "The task was not started: " + requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  /** The id of the task that a StartTask made. */
  static String started(Receipt receipt) {
    return receipt.edits().stream()
        .filter(edit -> edit.before() == null && edit.after() instanceof RobotTask)
        .map(edit -> requireNonNull(edit.after()).id())
        .findFirst()
        .orElseThrow();
  }

  /** Runs the loop until the task ends or, with no operator to help, until it is stuck. */
  TaskSummary await(String id, boolean hasOperator) {
    loop.runUntil(
        () -> {
          World world = loop.knowledge().world();
          boolean isStuck =
              loop.trouble().isPresent()
                  || Job.in(world).mode() == Job.Mode.PAUSED
                  || (answering == null
                      && world.all(TwinOrder.class).isEmpty()
                      && loop.now().isAfter(lastChangeAt.plus(PATIENCE)));
          return world.get(RobotTask.class, id).isOver() || (isStuck && !hasOperator);
        });
    return new TaskSummary(id, loop.knowledge().world(), loop.tolerances(), loop.verdict());
  }

  /** The cell's model. */
  synchronized ModelGateway model() {
    if (gateway == null) {
      gateway = ModelGateway.open(settings.get());
    }
    return gateway;
  }

  @Override
  public void close() {
    closed = true;
    thread.shutdownNow();
    twin.ifPresent(TwinDesk::close);
  }

  private void follow(Event event, List<Draft.Edit> edits, World world, Instant now) {
    lastChangeAt = edits.isEmpty() ? lastChangeAt : now;
    Consultation asked = world.all(Consultation.class).stream().findFirst().orElse(null);
    if (asked != null && asked.id().equals(answering)) {
      return;
    }
    if (working != null) {
      working.cancel(true);
    }
    answering = null;
    if (asked != null && !closed && Job.in(world).mode() == Job.Mode.RUNNING) {
      answering = asked.id();
      Adviser adviser =
          new Adviser(
              asked,
              new Scene(world, loop.tolerances()),
              now,
              loop.rules(),
              photo(asked, world, now));
      if (loop.isPaced()) {
        working = thread.submit(() -> answer(adviser));
      } else {
        // A clock that jumps would run away from a planner, so it stands still for it.
        answer(adviser);
      }
    }
  }

  private Optional<Photo> photo(Consultation asked, World world, Instant now) {
    RobotTask task = world.get(RobotTask.class, asked.task());
    if (task.instruction() == null || asked.need() == Need.SEARCH) {
      return Optional.empty();
    }
    return Optional.ofNullable(camera)
        .flatMap(CameraService::last)
        .map(CameraService.Taken::outcome)
        .map(last -> new Photo(last.shot()::frame, Duration.between(last.event().takenAt(), now)))
        .or(() -> loop.viewOf(task.robot()).map(view -> new Photo(view, Duration.ZERO)));
  }

  private void answer(Adviser adviser) {
    Event.Advice advice;
    try {
      advice = adviser.answer(this::model);
    } catch (RuntimeException defect) {
      LOG.error("A task's planner failed", defect);
      advice =
          adviser.flawed(
              Rebuff.Defect.UNANSWERED,
              "The planner met a defect in Plumbline, which its log describes.");
    }
    // An answer cut off by a shutdown is none: the next start asks again.
    if (!closed) {
      String id = advice.consultation();
      CompletableFuture<?> unused =
          loop.submit(advice)
              .whenComplete(
                  (receipt, unrecorded) -> {
                    if (unrecorded != null && id.equals(answering)) {
                      answering = null;
                    }
                  });
    }
  }
}
