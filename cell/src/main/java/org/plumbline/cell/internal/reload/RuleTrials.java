package org.plumbline.cell.internal.reload;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.reload.Messages.Order;
import org.plumbline.cell.internal.reload.Messages.Passed;
import org.plumbline.cell.internal.reload.Messages.Refused;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.Reloading;
import org.plumbline.rules.internal.drl.SavedRules;

/**
 * Has saved rules compiled and tried in another process, and loads those that pass. That process is
 * kept waiting, because a new one needs some seconds to load the compiler and the planner.
 */
public final class RuleTrials implements AutoCloseable {
  /**
   * Rules that have passed.
   *
   * @param loader loads them, and gives the running cell as they make it
   */
  public record Accepted(Supplier<CellSetup> loader, List<String> warnings) {}

  private static final Duration LIMIT = Duration.ofSeconds(30);

  private final CellFile file;
  private final Supplier<Snapshot> latest;
  private final ProcessBuilder command;
  private @Nullable TrialProcess process;
  private boolean closed;

  public RuleTrials(CellFile file, Supplier<Snapshot> latest) {
    this(file, latest, TrialJvm.command(TrialJvm.heapMb()));
  }

  RuleTrials(CellFile file, Supplier<Snapshot> latest, ProcessBuilder command) {
    this.file = file;
    this.latest = latest;
    this.command = command;
  }

  /**
   * Has a process get ready for the next save, unless one is.
   *
   * @throws BadInput when none can be started
   */
  public synchronized void standBy() {
    if (!closed && (process == null || !process.isAlive())) {
      Snapshot cell = latest.get();
      running().send(order(Loading.textOf(cell.rules()), cell, true));
    }
  }

  /**
   * Tries this very text on a copy of the cell's present state.
   *
   * @throws BadInput when it does not pass
   */
  public Accepted tryOut(SavedRules saved) throws InterruptedException {
    return tryOut(saved, LIMIT);
  }

  Accepted tryOut(SavedRules saved, Duration limit) throws InterruptedException {
    Snapshot cell = latest.get();
    Order order = order(saved, cell, false);
    TrialProcess trial = running();
    Object verdict = trial.ask(order, limit);
    if (verdict instanceof Refused refused) {
      if (refused.isSpent()) {
        trial.close();
      }
      throw new BadInput(refused.why());
    }
    Passed passed = (Passed) verdict;
    Map<String, byte[]> compiled = new HashMap<>(order.inForce());
    compiled.putAll(passed.compiled());
    return new Accepted(
        () -> passed.wall().into(cell.setup(), Reloading.load(saved, compiled)), passed.warnings());
  }

  /** Any thread may call it. A trial that is under way is refused. */
  @Override
  public synchronized void close() {
    closed = true;
    if (process != null) {
      process.close();
    }
  }

  private synchronized TrialProcess running() {
    if (closed) {
      throw new IllegalStateException("the controller is stopping.");
    }
    if (process == null || !process.isAlive()) {
      if (process != null) {
        process.close();
      }
      try {
        process = new TrialProcess(command);
      } catch (IOException e) {
        throw new BadInput(
            "no process could be started to try them (%s). Restart the controller to take them up."
                .formatted(e.getMessage()),
            e);
      }
    }
    return process;
  }

  private Order order(SavedRules saved, Snapshot cell, boolean isWarmUp) {
    return new Order(
        saved,
        Reloading.compiled(cell.rules()),
        file.source(),
        cell.world().facts().toList(),
        cell.setup().strategy(),
        cell.now(),
        isWarmUp);
  }
}
