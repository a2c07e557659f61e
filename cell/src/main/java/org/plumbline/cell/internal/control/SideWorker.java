package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Does slow work beside the loop. It sees each question that is committed, has it answered away
 * from the control thread, and hands the answer back as an event.
 */
public final class SideWorker<Q extends Fact> implements CommitListener, AutoCloseable {
  /** One question, with all that it needs of the cell. It changes nothing. */
  public interface Work {
    Event answer();

    Event unanswered(String why);
  }

  private static final Logger LOG = LoggerFactory.getLogger(SideWorker.class);

  private final String name;
  private final Class<Q> kind;
  private final Function<Q, Work> prepare;
  private final Inbox inbox;
  private final boolean isPaced;
  private final ExecutorService thread;
  private final Map<String, Future<?>> underWay = new ConcurrentHashMap<>();

  /** {@code prepare} runs on the control thread, at the commit that shows the question. */
  public SideWorker(
      String name, Class<Q> kind, Function<Q, Work> prepare, Inbox inbox, boolean isPaced) {
    this.name = name;
    this.kind = kind;
    this.prepare = prepare;
    this.inbox = inbox;
    this.isPaced = isPaced;
    thread = Executors.newSingleThreadExecutor(new DaemonThreads(name));
  }

  public boolean isIdle() {
    return underWay.isEmpty();
  }

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    underWay.forEach(
        (id, work) -> {
          if (world.find(kind, id).isEmpty() && underWay.remove(id, work)) {
            work.cancel(true);
          }
        });
    for (Q question : world.all(kind)) {
      boolean isRunning = !thread.isShutdown() && Job.in(world).mode() == Job.Mode.RUNNING;
      if (isRunning && !underWay.containsKey(question.id())) {
        Work work = prepare.apply(question);
        Runnable answering = () -> submit(question.id(), answer(work));
        FutureTask<?> task = new FutureTask<>(answering, null);
        underWay.put(question.id(), task);
        if (isPaced) {
          thread.execute(task);
        } else {
          // A clock that jumps would run away from the work, so it stands still for it.
          answering.run();
        }
      }
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private Event answer(Work work) {
    try {
      return work.answer();
    } catch (RuntimeException | Error defect) {
      // The task's future would swallow it, and the question would wait for ever.
      LOG.error("The {} failed", name, defect);
      return work.unanswered(
          "The " + name + " met a defect in Plumbline, which its log describes.");
    }
  }

  /** An answer that is cut off by a shutdown, or cannot be recorded, is worked out again. */
  private void submit(String id, Event answer) {
    if (!thread.isShutdown()) {
      CompletableFuture<?> unused =
          inbox.submit(answer).whenComplete((done, unrecorded) -> underWay.remove(id));
    }
  }
}
