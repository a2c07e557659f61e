package org.plumbline.cell;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.robot.twin.TwinSetup;
import org.plumbline.vision.model.ModelFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The twin beside a loop. It sees each order that is committed, has it answered away from the
 * control thread, and hands the answer back as an event.
 */
final class TwinDesk implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TwinDesk.class);

  private final ControlLoop loop;
  private final TwinSetup setup;
  private final TwinWork.Sources sources;
  private final Set<String> answering = ConcurrentHashMap.newKeySet();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DaemonThreads("twin"));

  TwinDesk(ControlLoop loop, TwinSetup setup, TwinWork.Sources sources) {
    this.loop = loop;
    this.setup = setup;
    this.sources = sources;
    loop.listen((event, edits, world, now) -> follow(world));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void follow(World world) {
    for (TwinOrder order : world.all(TwinOrder.class)) {
      if (!thread.isShutdown()
          && Job.in(world).mode() == Job.Mode.RUNNING
          && answering.add(order.id())) {
        Scene scene = new Scene(world, loop.tolerances());
        // A clock that jumps would run away from the twin, so it stands still for it.
        Executor where = loop.isPaced() ? thread : Runnable::run;
        where.execute(() -> submit(answer(order, scene)));
      }
    }
  }

  private Event.Rehearsed answer(TwinOrder order, Scene scene) {
    String problem;
    try {
      return new TwinWork(order, loop.cell(), setup, scene, sources).answer().event();
    } catch (BadInput | ModelFailure | CancellationException failure) {
      problem = String.valueOf(failure.getMessage());
    } catch (RuntimeException defect) {
      LOG.error("A rehearsal failed", defect);
      problem = "The twin met a defect in Plumbline, which its log describes.";
    }
    return new Event.Rehearsed(Rehearsal.untried(order, problem), List.of(), List.of());
  }

  /** An answer that is cut off by a shutdown, or cannot be recorded, is worked out again. */
  private void submit(Event.Rehearsed answer) {
    if (!thread.isShutdown()) {
      CompletableFuture<?> unused =
          loop.submit(answer)
              .whenComplete((receipt, unrecorded) -> answering.remove(answer.rehearsal().id()));
    }
  }
}
