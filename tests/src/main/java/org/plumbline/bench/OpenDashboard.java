package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/**
 * Asks of a controller what an open dashboard does: the page and its files, the stream with the
 * view, and why for a chosen member. It draws nothing, since a browser would do that elsewhere.
 */
final class OpenDashboard implements AutoCloseable {
  private static final Pattern FILE =
      Pattern.compile("(?:\"dashboard/|from '\\./)([a-z-]+\\.(?:js|css))");

  /** As in why.js. */
  private static final Duration ASK_AGAIN = Duration.ofSeconds(1);

  final AtomicInteger views = new AtomicInteger();
  final AtomicInteger whys = new AtomicInteger();
  private final Client client;
  private final String member;
  private final CompletableFuture<?> watching;
  private volatile boolean closed;

  OpenDashboard(Client client, String member) throws IOException {
    this.client = client;
    this.member = member;
    load("/", new HashSet<>());
    EventFeed feed = new EventFeed(client.base(), true, "");
    watching = CompletableFuture.runAsync(() -> watch(feed), task -> new Thread(task).start());
  }

  private void load(String path, Set<String> loaded) {
    if (loaded.add(path)) {
      Client.Response response = client.send("GET", path, null, Map.of());
      if (response.status() != 200) {
        throw new IllegalStateException(path + ": " + response);
      }
      FILE.matcher(response.body())
          .results()
          .forEach(file -> load("/dashboard/" + file.group(1), loaded));
    }
  }

  /**
   * The page asks why again if its member has changed, or anything has while that is not in the
   * wall.
   */
  private void watch(EventFeed feed) {
    long askedAtNanos = System.nanoTime() - ASK_AGAIN.toNanos();
    String state = "";
    boolean isStale = false;
    try (feed) {
      while (!closed) {
        EventFeed.Item event = feed.next();
        if (event.type().equals("view") || event.type().equals("patch")) {
          views.incrementAndGet();
          JsonNode change = event.data().path("members").path(member);
          state = change.path("state").asText(state);
          isStale |= !change.isMissingNode() || !state.equals("installed");
        }
        if (isStale && System.nanoTime() - askedAtNanos >= ASK_AGAIN.toNanos()) {
          isStale = false;
          askedAtNanos = System.nanoTime();
          client.get("/why/" + member);
          whys.incrementAndGet();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Has it stop at its next event, without waiting for that. */
  void leave() {
    closed = true;
  }

  /** Throws whatever stopped it from watching. */
  @Override
  public void close() {
    leave();
    watching.join();
  }
}
