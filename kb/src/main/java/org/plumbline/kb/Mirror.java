package org.plumbline.kb;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.MirrorStore.Marker;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.plan.Job;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies a cell's commits, in order, to a SPARQL store. It reads the journal on a thread of its own
 * and asks the store where it stands, so an outage on either side costs the cell nothing.
 */
public final class Mirror implements AutoCloseable {
  /**
   * Where to mirror to.
   *
   * @param graph the IRI that names this cell in the store
   * @param authorization gives the Authorization header, so that no record holds the secret
   */
  public record Target(
      URI queryUrl, URI updateUrl, URI graph, Supplier<Optional<String>> authorization) {}

  /** How many commits the store lacks, and why, if something is wrong. */
  public record Lag(long commits, Optional<String> problem) {}

  private static final Logger LOG = LoggerFactory.getLogger(Mirror.class);
  private static final int COMMITS_PER_REQUEST = 200;
  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);

  /** Even an idle cell asks this often, in case the store has lost its data. */
  private static final Duration RECHECK = Duration.ofSeconds(30);

  private static final Duration LAST_WAIT = Duration.ofSeconds(10);

  private final Journal journal;
  private final MirrorStore store;
  private final Thread thread = new DaemonThreads("mirror").newThread(this::keepUp);
  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile long mirrored;
  private volatile @Nullable String problem;

  private Mirror(Journal journal, MirrorStore store) {
    this.journal = journal;
    this.store = store;
  }

  /** Starts to mirror a knowledge base that has a data folder and a job. */
  public static Mirror start(KnowledgeBase knowledge, Target target) {
    Mirror mirror =
        new Mirror(
            knowledge.journal(), new MirrorStore(target, Job.in(knowledge.world()).startedAt()));
    mirror.thread.start();
    return mirror;
  }

  public Lag lag() {
    return new Lag(journal.lastCommit() - mirrored, Optional.ofNullable(problem));
  }

  /** Gives the store a few seconds to catch up. What is left goes at the next start. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(LAST_WAIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
  }

  private void keepUp() {
    try {
      long checkedAt = System.nanoTime();
      boolean isLastRound = false;
      while (true) {
        if (problem != null
            || mirrored < journal.lastCommit()
            || System.nanoTime() - checkedAt > RECHECK.toNanos()) {
          catchUp();
          checkedAt = System.nanoTime();
        }
        if (isLastRound) {
          return;
        }
        isLastRound =
            closing.await(
                (problem == null ? PAUSE : PAUSE_AFTER_FAILURE).toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void catchUp() throws InterruptedException {
    try {
      long goal = journal.lastCommit();
      Optional<Marker> at = store.marker();
      while (sendNext(at, goal)) {
        Optional<Marker> next = store.marker();
        if (next.equals(at)) {
          throw new IOException(
              "the store accepts updates and does not show them. Check that both URLs name one dataset");
        }
        at = next;
      }
      problem = null;
    } catch (IOException | RuntimeException e) {
      if (problem == null) {
        LOG.warn("The mirror is behind, and will keep trying: {}", e.getMessage());
      }
      problem = String.valueOf(e.getMessage());
    }
  }

  /** Returns false when the store has reached the goal. */
  private boolean sendNext(Optional<Marker> at, long goal)
      throws IOException, InterruptedException {
    Feed feed = new Feed(journal.folder());
    if (at.isEmpty() || !feed.contains(at.get())) {
      mirrored = 0;
      store.reset();
      return true;
    }
    mirrored = at.get().commit();
    if (mirrored >= goal) {
      return false;
    }
    Feed.Batch batch = feed.after(at.get(), Math.min(goal, mirrored + COMMITS_PER_REQUEST));
    store.advance(at.get(), batch.last(), batch.patch());
    return true;
  }
}
