package org.plumbline.cell;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.robot.Verdict;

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

  final ControlThread thread;
  private final Cell cell;
  private final KnowledgeBase knowledge;

  /**
   * A loop whose clock starts at {@code origin} and runs {@code pace} times as fast as real time.
   * With real robots, the present as its origin and a pace of 1, it follows the system's clock.
   */
  public ControlLoop(Cell cell, KnowledgeBase knowledge, Instant origin, double pace) {
    this.cell = cell;
    this.knowledge = knowledge;
    thread = new ControlThread(cell.setup(), knowledge, origin, pace);
  }

  public void listen(Listener listener) {
    thread.listen(listener::committed);
    thread.time(listener::took);
  }

  /** Enters the cell into the record, connects the drivers, and hands them the open commands. */
  public void start() {
    thread.start();
  }

  /** Runs on the calling thread until the condition holds with no event waiting. */
  public void runUntil(BooleanSupplier finished) {
    thread.runUntil(finished);
  }

  /** Lets go of the robots, which stop if they are moving. Their commands stay open. */
  public void disconnect() {
    thread.disconnect();
  }

  /** Queues an event from any thread. The answer comes once its effects are on disk. */
  public CompletableFuture<Receipt> submit(Event event) {
    CompletableFuture<Receipt> answer = new CompletableFuture<>();
    // Not thenApply, which would hand the caller's own callbacks a wrapped failure.
    CompletableFuture<?> unused =
        thread
            .submit(event)
            .handle(
                (done, failure) ->
                    failure != null
                        ? answer.completeExceptionally(failure)
                        : answer.complete(
                            new Receipt(
                                done.world(), done.edits(), done.entities(), done.objections())));
    return answer;
  }

  public Cell cell() {
    return cell;
  }

  public KnowledgeBase knowledge() {
    return knowledge;
  }

  /** The cell's time. */
  public Instant now() {
    return thread.clock().now();
  }

  /** Why the cell has stopped, for as long as even that cannot be written down. */
  public Optional<String> trouble() {
    return thread.snapshot().trouble();
  }

  public Optional<Verdict> verdict() {
    return thread.verdict();
  }
}
