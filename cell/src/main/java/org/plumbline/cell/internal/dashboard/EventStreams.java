package org.plumbline.cell.internal.dashboard;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.http.EventWriter;
import org.plumbline.cell.internal.http.Expiry;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.text.Progress;

/**
 * The server-sent event streams of one controller. Each is a reader of the recent commits, on its
 * request's thread. Nothing is queued for a client, so one that stalls holds up only itself.
 */
public final class EventStreams {
  /** A place in the stream: a commit, and how many of its events have been sent. */
  private record Place(long commit, int sent) {}

  private record Told(String type, String json) {}

  private record Cause(String reason) {}

  private record Clock(Instant now, Instant historyFrom, long steadyMs) {}

  static final int MOST_STREAMS = 64;
  public static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration HEARTBEAT = Duration.ofSeconds(15);
  private static final Duration HEARTBEAT_WITH_VIEW = Duration.ofSeconds(3);
  private static final Duration HEARTBEAT_WITH_VIEW_AT_WORK = Duration.ofSeconds(1);
  private static final int MOST_COMMITS_TOLD = 128;
  private static final Pattern ID = Pattern.compile("(\\w+)-(\\d{1,18})-(\\d{1,9})");

  /** Commits are numbered afresh at each start, so an id says which start it is from. */
  private final String run =
      Long.toString(java.util.concurrent.ThreadLocalRandom.current().nextLong(1L << 40), 36);

  /** The newest commits' events by commit number, written once for all readers. */
  private final NavigableMap<Long, List<Told>> told = new TreeMap<>();

  private final AtomicInteger open = new AtomicInteger();
  private final Supplier<Snapshot> latest;
  private final RecentCommits commits;
  private final LiveView live;
  private final PastWorlds past;
  private final Duration patience;

  public EventStreams(
      Supplier<Snapshot> latest,
      RecentCommits commits,
      LiveView live,
      PastWorlds past,
      Duration patience) {
    this.latest = latest;
    this.commits = commits;
    this.live = live;
    this.past = past;
    this.patience = patience;
  }

  int open() {
    return open.get();
  }

  /** A stream from after this event id, or from now if it is empty. */
  public Reply reply(String lastEventId, boolean withView) {
    if (open() >= MOST_STREAMS) {
      throw new Refusal(
          503, MOST_STREAMS + " event streams are open already. Close one, and try again.");
    }
    // Taken before the headers leave, so that a client that has them misses no later commit.
    Place now = present();
    return Reply.streaming("text/event-stream", out -> serve(out, lastEventId, withView, now))
        .withHeader("X-Accel-Buffering", "no");
  }

  private synchronized List<Told> eventsOf(RecentCommits.Commit commit) {
    List<Told> events =
        told.computeIfAbsent(
            commit.number(),
            number ->
                Timeline.of(commit.edits(), commit.world(), commit.at()).stream()
                    .map(event -> new Told(event.type(), Json.write(event)))
                    .toList());
    if (told.size() > MOST_COMMITS_TOLD) {
      told.pollFirstEntry();
    }
    return events;
  }

  private Place present() {
    return new Place(commits.newest().number() + 1, 0);
  }

  private void serve(OutputStream out, String lastEventId, boolean withView, Place now)
      throws IOException {
    open.incrementAndGet();
    try {
      new Reader(new EventWriter(out, patience), withView, now).follow(lastEventId);
    } catch (InterruptedException stopped) {
      // With the flag set, closing the exchange closes the connection and cannot block.
      Thread.currentThread().interrupt();
    } finally {
      open.decrementAndGet();
    }
  }

  private final class Reader {
    private final EventWriter writer;
    private final boolean withView;
    private Place place;
    private long frameSent = -1;
    private long beatDueNanos = System.nanoTime();

    Reader(EventWriter writer, boolean withView, Place place) {
      this.writer = writer;
      this.withView = withView;
      this.place = place;
    }

    void follow(String lastEventId) throws IOException, InterruptedException {
      start(lastEventId);
      while (!commits.isClosed()) {
        LiveView.Frame frame = withView ? live.recent() : null;
        catchUp(frame);
        beatIfDue();
        writer.flush();
        long next = frame == null ? place.commit() : frame.commit().number() + 1;
        commits.await(next, Duration.ofNanos(beatDueNanos - System.nanoTime()));
        if (withView) {
          live.awaitTurn();
        }
      }
      catchUp(withView ? live.newest() : null);
      writer.write("end", id(), Json.write(new Cause("The controller is stopping.")));
      writer.flush();
    }

    private void start(String lastEventId) throws IOException {
      Matcher id = ID.matcher(lastEventId);
      if (lastEventId.isEmpty()) {
        introduce();
      } else if (!id.matches()) {
        reset("Last-Event-ID is not an id from this stream.");
      } else if (!id.group(1).equals(run)) {
        reset("The controller has restarted since that event.");
      } else {
        place = new Place(Long.parseLong(id.group(2)), Integer.parseInt(id.group(3)));
      }
    }

    private void reset(String reason) throws IOException {
      place = present();
      // With a view, the id comes with the cell, so that a client cut off between them asks again.
      writer.write("reset", withView ? null : id(), Json.write(new Cause(reason)));
      introduce();
    }

    /** Gives a client that wants the view all that happened before it came. */
    private void introduce() throws IOException {
      if (withView) {
        RecentCommits.Commit newest = commits.newest();
        place = new Place(newest.number() + 1, 0);
        List<Timeline.Entry> timeline = Timeline.in(newest.world(), commits.all());
        CellIntro cell = CellIntro.of(latest.get().setup(), newest.world(), timeline);
        writer.write("cell", id(), Json.write(cell));
      }
    }

    /** Sends what has happened, up to the frame if there is one, and then the frame. */
    private void catchUp(LiveView.@Nullable Frame frame) throws IOException {
      Optional<List<RecentCommits.Commit>> unsent = commits.from(place.commit());
      if (unsent.isEmpty()) {
        reset("The events after that one are no longer kept.");
        catchUp(frame == null ? null : live.newest());
        return;
      }
      for (RecentCommits.Commit commit : unsent.get()) {
        if (frame == null || commit.number() <= frame.commit().number()) {
          send(commit);
        }
      }
      if (frame != null && frame.number() != frameSent) {
        boolean follows = frame.number() == frameSent + 1;
        writer.write(
            follows ? "patch" : "view", id(), follows ? frame.patch() : frame.view().toString());
        frameSent = frame.number();
      }
    }

    private void send(RecentCommits.Commit commit) throws IOException {
      List<Told> events = eventsOf(commit);
      while (place.sent() < events.size()) {
        Told event = events.get(place.sent());
        place = new Place(commit.number(), place.sent() + 1);
        writer.write(event.type(), id(), event.json());
      }
      place = new Place(commit.number() + 1, 0);
    }

    private void beatIfDue() throws IOException {
      if (System.nanoTime() - beatDueNanos >= 0) {
        writer.write(
            "clock",
            id(),
            Json.write(new Clock(latest.get().now(), past.start(), Expiry.steadyMs())));
        beatDueNanos = System.nanoTime() + heartbeat().toNanos();
      }
    }

    /** The page's clock runs on these while a robot works. */
    private Duration heartbeat() {
      if (!withView) {
        return HEARTBEAT;
      }
      return Progress.openCommands(commits.newest().world()).isEmpty()
          ? HEARTBEAT_WITH_VIEW
          : HEARTBEAT_WITH_VIEW_AT_WORK;
    }

    private String id() {
      return run + "-" + place.commit() + "-" + place.sent();
    }
  }
}
