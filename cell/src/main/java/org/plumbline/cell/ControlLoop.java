package org.plumbline.cell;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.StoreFailure;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Verdict;
import org.plumbline.robot.Workcell;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that changes state. It takes an event, has it committed, and tells the drivers.
 */
public final class ControlLoop {
  /** Hears of each commit, on the control thread. The start counts as a tick. */
  public interface Listener {
    void committed(Event event, List<Draft.Edit> edits, World world, Instant now);

    /** Hears how long an event took, up to its commit. */
    default void took(Duration real) {}
  }

  private record Letter(Event event, CompletableFuture<Receipt> answer, boolean fromOutside) {}

  private record Handover(Controller next, CompletableFuture<Boolean> done) {}

  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
  private static final Duration TICK = Duration.ofMillis(250);

  private volatile Cell cell;
  private final KnowledgeBase knowledge;
  private volatile Controller controller;
  private final AtomicReference<@Nullable Handover> handover = new AtomicReference<>();
  private final Timeline timeline;
  private final BlockingQueue<Letter> inbox = new LinkedBlockingQueue<>();
  private final List<Listener> listeners = new ArrayList<>();

  /** Results from drivers that could not be committed. Unlike HTTP robots, they do not repeat. */
  private final List<Letter> unrecorded = new ArrayList<>();

  private @Nullable Drivers drivers;
  private volatile @Nullable String trouble;
  private volatile Instant now;
  private volatile boolean stopping;

  /**
   * A loop whose clock starts at {@code origin} and runs {@code pace} times as fast as real time.
   */
  public ControlLoop(Cell cell, KnowledgeBase knowledge, Instant origin, double pace) {
    this.cell = cell;
    this.knowledge = knowledge;
    this.controller = new Controller(cell, knowledge);
    this.timeline = new Timeline(Collections.max(List.of(origin, knowledge.lastCommitAt())), pace);
    this.now = timeline.now();
  }

  public void listen(Listener listener) {
    listeners.add(listener);
  }

  /** Enters the cell into the record, connects the drivers, and hands them the open commands. */
  public void start() {
    List<Draft.Edit> edits = controller.start(timeline.now());
    drivers = new Drivers(cell.robots(), new DevicePort(knowledge.world()));
    Progress.openCommands(knowledge.world()).forEach(drivers::start);
    announce(new Event.Tick(), edits);
    timeline.after(TICK, this::tick);
  }

  /** Runs on the calling thread until the condition holds with no event waiting. */
  public void runUntil(BooleanSupplier finished) {
    try {
      while (!inbox.isEmpty() || !(stopping || finished.getAsBoolean())) {
        long wait = timeline.nanosToNextTimer();
        Letter next = inbox.peek();
        // A stream of requests must not keep the timers from their turn.
        Letter letter =
            wait <= 0 && (next == null || next.fromOutside()) && timeline.isPaced()
                ? null
                : inbox.poll(wait, TimeUnit.NANOSECONDS);
        if (letter == null) {
          timeline.runNextTimer();
        } else {
          deliver(letter);
        }
        now = timeline.now();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Has {@link #runUntil} return once the events that are waiting are on disk. Any thread may call
   * it.
   */
  void stop() {
    stopping = true;
    inbox.add(new Letter(new Event.Tick(), new CompletableFuture<>(), false));
  }

  /** Lets go of the robots, which stop if they are moving. Their commands stay open. */
  public void disconnect() {
    if (drivers != null) {
      drivers.close();
    }
  }

  /** Queues an event from any thread. The answer comes once its effects are on disk. */
  public CompletableFuture<Receipt> submit(Event event) {
    if (stopping) {
      return CompletableFuture.failedFuture(
          new IllegalStateException("the controller is stopping."));
    }
    Letter letter = new Letter(event, new CompletableFuture<>(), true);
    inbox.add(letter);
    return letter.answer();
  }

  /** Has another controller take over between two events. If it cannot, this one stays. */
  CompletableFuture<Boolean> handOver(Controller next) {
    Handover wanted = new Handover(next, new CompletableFuture<>());
    handover.set(wanted);
    inbox.add(new Letter(new Event.Tick(), new CompletableFuture<>(), true));
    return wanted.done();
  }

  /** The cell, with the rules that are in force now. */
  public Cell cell() {
    return cell;
  }

  Tolerances tolerances() {
    return controller.tolerances();
  }

  public KnowledgeBase knowledge() {
    return knowledge;
  }

  /** Whether its clock keeps step with real time, rather than jumping from timer to timer. */
  boolean isPaced() {
    return timeline.isPaced();
  }

  /** The cell's time. */
  public Instant now() {
    return now;
  }

  /** The cell's time this long ago in real time. Any thread may ask. */
  Instant clockAgo(Duration real) {
    return timeline.isPaced() ? timeline.readingAgo(real) : now;
  }

  /** Runs a task after a delay in the cell's time. Only the control thread may call it. */
  void after(Duration delay, Runnable task) {
    timeline.after(delay, task);
  }

  /** The cell's time within such a task. */
  Instant timerNow() {
    return timeline.now();
  }

  /** The rules in force, for work beside the loop. One that fails there pauses the cell too. */
  Rules rules() {
    return cell.rules().onFailure(this::pauseFor);
  }

  Optional<RgbdCamera> camera() {
    return requireNonNull(drivers).camera();
  }

  /** Only the control thread may ask. */
  Optional<RgbdCamera> viewOf(String robot) {
    return requireNonNull(drivers).viewOf(robot);
  }

  /** Why the cell has stopped, for as long as even that cannot be written down. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  public Optional<Verdict> verdict() {
    return requireNonNull(drivers).verdict();
  }

  private void deliver(Letter letter) {
    if (letter.fromOutside()) {
      timeline.catchUp();
    }
    Optional.ofNullable(handover.getAndSet(null)).ifPresent(this::swap);
    try {
      recordTrouble();
      long began = System.nanoTime();
      Receipt receipt = controller.handle(letter.event(), timeline.now());
      Duration real = Duration.ofNanos(System.nanoTime() - began);
      listeners.forEach(listener -> listener.took(real));
      publish(letter.event(), receipt.edits());
      letter.answer().complete(receipt);
    } catch (RuntimeException failure) {
      // Whatever went wrong, the draft is dropped, and a paused cell can still be asked and
      // resumed.
      boolean isDefect = !(failure instanceof RuleFailure || failure instanceof StoreFailure);
      if (isDefect) {
        LOG.error("An event could not be handled", failure);
      }
      trouble =
          trouble != null
              ? trouble
              : isDefect ? "a defect in Plumbline, which its log describes" : failure.getMessage();
      if (!letter.fromOutside() && letter.event() instanceof Event.Result) {
        unrecorded.add(letter);
      }
      tryToRecordTrouble();
      letter.answer().completeExceptionally(failure);
    }
  }

  private void pauseFor(RuleFailure failure) {
    if (trouble == null && Job.in(knowledge.world()).mode() == Job.Mode.RUNNING) {
      trouble = failure.getMessage();
      inbox.add(new Letter(new Event.Tick(), new CompletableFuture<>(), false));
    }
  }

  private void swap(Handover wanted) {
    try {
      recordTrouble();
      List<Draft.Edit> edits = wanted.next().takeOver(controller, timeline.now());
      controller = wanted.next();
      cell = controller.cell();
      publish(new Event.Tick(), edits);
      wanted.done().complete(true);
    } catch (RuntimeException failure) {
      wanted.done().completeExceptionally(failure);
    }
  }

  private void recordTrouble() {
    String reason = trouble;
    if (reason != null) {
      publish(new Event.SetMode(Job.Mode.PAUSED, reason), controller.halt(reason, timeline.now()));
      trouble = null;
    }
  }

  private void tryToRecordTrouble() {
    try {
      recordTrouble();
    } catch (StoreFailure stillFailing) {
      // The next tick tries again. Until then nothing commits, so nothing new moves.
    }
  }

  private void tick() {
    timeline.after(TICK, this::tick);
    tryToRecordTrouble();
    if (trouble == null) {
      inbox.addAll(unrecorded);
      unrecorded.clear();
      if (controller.isDue(timeline.now())) {
        inbox.add(new Letter(new Event.Tick(), new CompletableFuture<>(), false));
      }
    }
  }

  private void publish(Event event, List<Draft.Edit> edits) {
    requireNonNull(drivers).follow(edits);
    announce(event, edits);
  }

  private void announce(Event event, List<Draft.Edit> edits) {
    listeners.forEach(
        listener -> listener.committed(event, edits, knowledge.world(), timeline.now()));
  }

  private final class DevicePort implements Workcell {
    private final World worldAtStart;

    DevicePort(World worldAtStart) {
      this.worldAtStart = worldAtStart;
    }

    @Override
    public Wall wall() {
      return cell.wall();
    }

    @Override
    public World worldAtStart() {
      return worldAtStart;
    }

    @Override
    public World world() {
      return knowledge.world();
    }

    @Override
    public Equipment equipment() {
      return cell.equipment();
    }

    @Override
    public Simulation simulation() {
      return cell.simulation();
    }

    @Override
    public void after(Duration delay, Runnable task) {
      timeline.after(delay, task);
    }

    @Override
    public void report(Event event) {
      inbox.add(new Letter(event, new CompletableFuture<>(), false));
    }
  }
}
