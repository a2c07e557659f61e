package org.plumbline.cell.internal.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;

/**
 * The last commits, for the event stream to resume from and the dashboard to look back at. The
 * control thread only adds a reference here. Readers keep their own place, and do all the work.
 */
public final class RecentCommits implements CommitListener {
  /** A commit, numbered from 1 at the controller's start, and the world that it left. */
  record Commit(long number, Instant at, List<Draft.Edit> edits, World world) {}

  static final int MOST_COMMITS = 2000;

  /** Worlds share all that they have in common, so it is the edits that take memory. */
  static final int MOST_EDITS = 20_000;

  private final Deque<Commit> commits = new ArrayDeque<>();
  private long lastNumber;
  private int editsHeld;
  private boolean closed;

  @Override
  public synchronized void committed(
      Event event, List<Draft.Edit> edits, World world, Instant now) {
    if (edits.isEmpty() && !commits.isEmpty()) {
      return;
    }
    // The newest is not counted against the limit, so that one huge commit costs no reader its
    // place.
    while (commits.size() >= MOST_COMMITS || editsHeld > MOST_EDITS) {
      editsHeld -= commits.removeFirst().edits().size();
    }
    commits.addLast(new Commit(++lastNumber, now, edits, world));
    editsHeld += edits.size();
    notifyAll();
  }

  synchronized Commit oldest() {
    return commits.getFirst();
  }

  synchronized Commit newest() {
    return commits.getLast();
  }

  synchronized List<Commit> all() {
    return List.copyOf(commits);
  }

  /** The commits from this number on, or nothing if the first of them has been forgotten. */
  synchronized Optional<List<Commit>> from(long number) {
    if (number < oldest().number() || number > lastNumber + 1) {
      return Optional.empty();
    }
    Deque<Commit> wanted = new ArrayDeque<>();
    Iterator<Commit> back = commits.descendingIterator();
    while (wanted.size() <= lastNumber - number) {
      wanted.addFirst(back.next());
    }
    return Optional.of(List.copyOf(wanted));
  }

  /** Returns when the commit of this number is there, the time is up, or the controller stops. */
  synchronized void await(long number, Duration longest) throws InterruptedException {
    long deadline = System.nanoTime() + longest.toNanos();
    while (lastNumber < number && !closed && System.nanoTime() - deadline < 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  synchronized boolean isClosed() {
    return closed;
  }

  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
