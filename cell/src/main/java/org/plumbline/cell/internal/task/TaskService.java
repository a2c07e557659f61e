package org.plumbline.cell.internal.task;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.CameraService;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.control.SideWorker;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.twin.TwinRehearsal;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.robot.twin.TwinSetup;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.model.ModelGateway;

/** Puts the planner and the twin beside a loop, and runs that loop for the length of a task. */
public final class TaskService implements AutoCloseable {
  /** With no operator to call on, a task that has changed nothing for this long is stuck. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final ControlThread loop;
  private final @Nullable CameraService camera;
  private final List<SideWorker<?>> workers = new ArrayList<>();
  private Instant lastChangeAt;

  /** Joins a loop that has not started yet. The model is shown the camera's latest frame. */
  public TaskService(
      ControlThread loop, Supplier<ModelGateway> model, @Nullable CameraService camera) {
    this.loop = loop;
    this.camera = camera;
    lastChangeAt = loop.clock().now();
    loop.listen((event, edits, world, now) -> lastChangeAt = edits.isEmpty() ? lastChangeAt : now);
    add(
        "planner",
        Consultation.class,
        (asked, cell) -> new TaskPlanner(asked, cell, model, photo(asked, cell)));
    TwinSetup twin = loop.snapshot().setup().equipment().twin();
    if (twin != null) {
      Function<String, Optional<Blob>> files =
          camera == null ? file -> Optional.empty() : camera.files::read;
      TwinRehearsal.Sources sources =
          new TwinRehearsal.Sources(model, files, new ConcurrentHashMap<>());
      add(
          "twin",
          TwinOrder.class,
          (order, cell) -> new TwinRehearsal(order, cell.setup(), twin, cell.scene(), sources));
    }
  }

  public String start(Event.StartTask order) {
    CompletableFuture<Committed> answer = loop.submit(order);
    loop.runUntil(answer::isDone);
    try {
      return TaskOrder.startedBy(answer.join());
    } catch (CompletionException e) {
      throw new BadInput(
          "The task was not started: " + requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  /** Runs the loop until the task ends or, with no operator to help, until it is stuck. */
  public TaskResult await(String id, boolean hasOperator) {
    loop.runUntil(
        () -> {
          Snapshot cell = loop.snapshot();
          return cell.world().get(RobotTask.class, id).isOver() || (!hasOperator && isStuck(cell));
        });
    Snapshot end = loop.snapshot();
    return new TaskResult(id, end.world(), end.tolerances(), loop.verdict());
  }

  @Override
  public void close() {
    workers.forEach(SideWorker::close);
  }

  private <Q extends Fact> void add(
      String name, Class<Q> kind, BiFunction<Q, Snapshot, SideWorker.Work> prepare) {
    Function<Q, SideWorker.Work> asItIsNow = question -> prepare.apply(question, loop.snapshot());
    SideWorker<Q> worker = new SideWorker<>(name, kind, asItIsNow, loop, loop.clock().isPaced());
    workers.add(worker);
    loop.listen(worker);
  }

  private boolean isStuck(Snapshot cell) {
    boolean isQuiet = cell.now().isAfter(lastChangeAt.plus(PATIENCE));
    return cell.trouble().isPresent()
        || Job.in(cell.world()).mode() == Job.Mode.PAUSED
        || (isQuiet && workers.stream().allMatch(SideWorker::isIdle));
  }

  private Optional<PromptImage> photo(Consultation asked, Snapshot cell) {
    RobotTask task = cell.world().get(RobotTask.class, asked.task());
    if (task.instruction() == null || asked.need() == Need.SEARCH) {
      return Optional.empty();
    }
    return Optional.ofNullable(camera)
        .flatMap(CameraService::last)
        .map(CameraService.Taken::outcome)
        .map(
            last ->
                new PromptImage(
                    last.shot()::frame, Duration.between(last.event().takenAt(), cell.now())))
        .or(() -> loop.viewOf(task.robot()).map(view -> new PromptImage(view, Duration.ZERO)));
  }
}
