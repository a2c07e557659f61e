package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;
import static org.plumbline.cell.internal.control.Timekeeper.TICK;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.StoreFailure;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.robot.Verdict;
import org.plumbline.robot.Workcell;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that changes state. It takes an event, has it committed, and tells the drivers.
 */
public final class ControlThread implements Inbox {
  private record Letter(
      Event event,
      CompletableFuture<Committed> answer,
      boolean fromOutside,
      BooleanSupplier isLate) {
    Letter(Event event, boolean fromOutside) {
      this(event, new CompletableFuture<>(), fromOutside, () -> false);
    }
  }

  private record Handover(Controller next, CompletableFuture<Boolean> done) {}

  private static final Logger LOG = LoggerFactory.getLogger(ControlThread.class);

  private final KnowledgeBase knowledge;
  private volatile Controller controller;
  private final AtomicReference<@Nullable Handover> handover = new AtomicReference<>();
  private final Timekeeper timekeeper;
  private final CellClock clock;
  private final BlockingQueue<Letter> inbox = new LinkedBlockingQueue<>();
  private final List<CommitListener> listeners = new ArrayList<>();
  private final List<Consumer<Duration>> stopwatches = new ArrayList<>();

  /** Results from drivers that could not be committed. Unlike HTTP robots, they do not repeat. */
  private final List<Letter> unrecorded = new ArrayList<>();

  /** Commands that are open in the record, but that no driver is carrying out. */
  private final Set<String> recalled = new HashSet<>();

  private @Nullable Drivers drivers;
  private volatile @Nullable String trouble;
  private boolean isTroubleLogged;
  private volatile boolean stopping;

  /**
   * A loop whose clock starts at {@code origin} and runs {@code pace} times as fast as real time.
   */
  public ControlThread(CellSetup cell, KnowledgeBase knowledge, Instant origin, double pace) {
    this(cell, knowledge, origin, pace, InstantSource.system(), System::nanoTime);
  }

  ControlThread(
      CellSetup cell,
      KnowledgeBase knowledge,
      Instant origin,
      double pace,
      InstantSource system,
      LongSupplier nanoTime) {
    this.knowledge = knowledge;
    this.timekeeper = new Timekeeper(cell.isSimulated(), knowledge, origin, pace, system, nanoTime);
    this.clock = timekeeper.clock;
    this.controller = new Controller(cell, knowledge);
  }

  public void listen(CommitListener listener) {
    listeners.add(listener);
  }

  /** Tells how long each event took, up to its commit. */
  public void time(Consumer<Duration> stopwatch) {
    stopwatches.add(stopwatch);
  }

  /** Enters the cell into the record, connects the drivers, and hands them the open commands. */
  public void start() {
    List<Draft.Edit> edits = controller.start(clock.now());
    Workcell port = new DevicePort(() -> controller.cell(), knowledge, clock, this::post);
    drivers = new Drivers(controller.cell().robots(), port);
    Progress.openCommands(knowledge.world()).forEach(drivers::start);
    announce(new Event.Tick(), edits);
    clock.after(TICK, this::tick);
  }

  /** Runs on the calling thread until the condition holds with no event waiting. */
  public void runUntil(BooleanSupplier finished) {
    try {
      while (!inbox.isEmpty() || !(stopping || finished.getAsBoolean())) {
        long wait = clock.nanosToNextTimer();
        Letter next = inbox.peek();
        // A stream of requests must not keep the timers from their turn.
        Letter letter =
            wait <= 0 && (next == null || next.fromOutside()) && clock.isPaced()
                ? null
                : inbox.poll(wait, TimeUnit.NANOSECONDS);
        keepTime();
        if (letter == null) {
          clock.runNextTimer();
        } else {
          deliver(letter);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Has {@link #runUntil} return once the events that are waiting are on disk. Any thread may call
   * it.
   */
  public void stop() {
    stopping = true;
    post(new Event.Tick());
  }

  /** Lets go of the robots, which stop if they are moving. Their commands stay open. */
  public void disconnect() {
    if (drivers != null) {
      drivers.close();
    }
  }

  @Override
  public CompletableFuture<Committed> submit(Event event) {
    return submit(event, () -> false);
  }

  @Override
  public CompletableFuture<Committed> submit(Event event, BooleanSupplier isLate) {
    if (stopping) {
      return CompletableFuture.failedFuture(
          new IllegalStateException("the controller is stopping."));
    }
    Letter letter = new Letter(event, new CompletableFuture<>(), true, isLate);
    inbox.add(letter);
    return letter.answer();
  }

  /** Has another controller take over between two events. If it cannot, this one stays. */
  public CompletableFuture<Boolean> handOver(Controller next) {
    Handover wanted = new Handover(next, new CompletableFuture<>());
    handover.set(wanted);
    inbox.add(new Letter(new Event.Tick(), true));
    return wanted.done();
  }

  /** Any thread may ask. */
  public Snapshot snapshot() {
    Controller inCharge = controller;
    CellSetup cell = inCharge.cell();
    Rules rules = cell.rules().onFailure(this::pauseFor);
    return new Snapshot(
        knowledge.world(),
        clock.now(),
        cell,
        rules,
        inCharge.tolerances(),
        Optional.ofNullable(trouble),
        timekeeper.lead());
  }

  public CellClock clock() {
    return clock;
  }

  public Optional<RgbdCamera> camera() {
    return requireNonNull(drivers).camera();
  }

  /** Only the control thread may ask. */
  public Optional<RgbdCamera> viewOf(String robot) {
    return requireNonNull(drivers).viewOf(robot);
  }

  /** Only the control thread may ask. */
  boolean awaitsTimer() {
    return controller.awaitsTimer();
  }

  public Optional<Verdict> verdict() {
    return requireNonNull(drivers).verdict();
  }

  /** Queues an event of the cell's own, for which nobody waits. */
  private void post(Event event) {
    inbox.add(new Letter(event, false));
  }

  private void keepTime() {
    timekeeper.keepUp(controller.deadlines);
    try {
      List<Draft.Edit> edits =
          trouble == null ? timekeeper.stepForward(controller.deadlines) : List.of();
      if (!edits.isEmpty()) {
        announce(new Event.Tick(), edits);
      }
    } catch (RuntimeException failure) {
      stopFor(failure);
    }
  }

  private void deliver(Letter letter) {
    if (letter.fromOutside()) {
      clock.catchUp();
    }
    Optional.ofNullable(handover.getAndSet(null)).ifPresent(this::swap);
    Committed receipt = null;
    try {
      recordTrouble();
      if (letter.isLate().getAsBoolean()) {
        letter.answer().completeExceptionally(new TimeoutException());
        return;
      }
      receipt = handle(letter.event());
      if (isLateResume(letter, receipt)) {
        undo(letter.event(), receipt);
        letter.answer().completeExceptionally(new TimeoutException());
        return;
      }
      publish(letter.event(), receipt.edits());
    } catch (RuntimeException failure) {
      stopFor(failure);
      if (receipt == null) {
        if (!letter.fromOutside() && letter.event() instanceof Event.Result) {
          unrecorded.add(letter);
        }
        letter.answer().completeExceptionally(failure);
        return;
      }
    }
    letter.answer().complete(receipt);
  }

  private Committed handle(Event event) {
    if (event instanceof Event.Tick) {
      controller.deadlines.answered =
          inbox.stream()
              .map(Letter::event)
              .filter(Event.Result.class::isInstance)
              .map(result -> ((Event.Result) result).report().id())
              .collect(toSet());
    }
    long began = System.nanoTime();
    Committed receipt = controller.handle(event, clock.now());
    Duration real = Duration.ofNanos(System.nanoTime() - began);
    stopwatches.forEach(stopwatch -> stopwatch.accept(real));
    return receipt;
  }

  /** The disk may stall on the very commit that resumes. */
  private static boolean isLateResume(Letter letter, Committed receipt) {
    return letter.event() instanceof Event.SetMode order
        && order.mode() == Job.Mode.RUNNING
        && receipt.edits().stream().anyMatch(edit -> edit.after() instanceof Job)
        && letter.isLate().getAsBoolean();
  }

  /** Pauses again before any driver has heard of the commands. */
  private void undo(Event resume, Committed receipt) {
    trouble = "a resume was not on disk within its time limit";
    Progress.openCommands(receipt.world()).forEach(open -> recalled.add(open.id()));
    publish(resume, receipt.edits());
    tryToRecordTrouble();
  }

  /** The draft is dropped, and a paused cell can still be asked and resumed. */
  private void stopFor(RuntimeException failure) {
    boolean isDefect = !(failure instanceof RuleFailure || failure instanceof StoreFailure);
    if (isDefect) {
      LOG.error("An event could not be handled", failure);
    }
    if (trouble == null) {
      trouble = isDefect ? "a defect in Plumbline, which its log describes" : failure.getMessage();
    }
    tryToRecordTrouble();
  }

  private void pauseFor(RuleFailure failure) {
    if (trouble == null && Job.in(knowledge.world()).mode() == Job.Mode.RUNNING) {
      trouble = failure.getMessage();
      post(new Event.Tick());
    }
  }

  private void swap(Handover wanted) {
    try {
      recordTrouble();
      List<Draft.Edit> edits = wanted.next().takeOver(controller, clock.now());
      controller = wanted.next();
      publish(new Event.Tick(), edits);
      wanted.done().complete(true);
    } catch (RuntimeException failure) {
      wanted.done().completeExceptionally(failure);
    }
  }

  private void recordTrouble() {
    String reason = trouble;
    if (reason != null) {
      publish(new Event.SetMode(Job.Mode.PAUSED, reason), controller.halt(reason, clock.now()));
      trouble = null;
      recalled.clear();
      isTroubleLogged = false;
    }
  }

  private void tryToRecordTrouble() {
    try {
      recordTrouble();
    } catch (StoreFailure stillFailing) {
      // The next tick tries again. Until then nothing commits, so nothing new moves.
      recallOpenCommands();
      if (!isTroubleLogged) {
        LOG.error("The cell has stopped: " + stillFailing.getMessage() + ".");
      }
      isTroubleLogged = true;
    }
  }

  /** A robot must stop for a pause that cannot be written down, too. */
  private void recallOpenCommands() {
    for (Command open : Progress.openCommands(knowledge.world())) {
      if (recalled.add(open.id())) {
        requireNonNull(drivers)
            .follow(List.of(new Draft.Edit(open, open.withStage(Command.Stage.WITHDRAWN))));
      }
    }
  }

  private void tick() {
    clock.after(TICK, this::tick);
    if (clock.isPaced()) {
      checkFolder();
    }
    tryToRecordTrouble();
    if (trouble == null) {
      inbox.addAll(unrecorded);
      unrecorded.clear();
      if (controller.isDue(clock.now())) {
        post(new Event.Tick());
      }
    }
  }

  /** A commit of nothing finds out whether the data folder is still there, while no event does. */
  private void checkFolder() {
    try {
      knowledge.commit(new Draft(knowledge.world(), clock.now()));
    } catch (StoreFailure failure) {
      stopFor(failure);
    }
  }

  private void publish(Event event, List<Draft.Edit> edits) {
    requireNonNull(drivers)
        .follow(
            edits.stream()
                .filter(edit -> !(edit.after() instanceof Command it && recalled.contains(it.id())))
                .toList());
    announce(event, edits);
  }

  private void announce(Event event, List<Draft.Edit> edits) {
    listeners.forEach(listener -> listener.committed(event, edits, knowledge.world(), clock.now()));
  }
}
