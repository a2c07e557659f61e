package org.plumbline.cell.internal.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.MergePatch;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Scene;

/**
 * The newest {@link CellView}, shared by all who watch. It is made on the thread of whoever asks
 * first, so twenty dashboards cost little more than one, and none cost nothing.
 */
public final class LiveView {
  /**
   * One view, and the way to it from the frame before.
   *
   * @param patch a JSON Merge Patch, as text
   */
  public record Frame(
      long number, RecentCommits.Commit commit, StatusJson status, JsonNode view, String patch) {}

  static final Duration FRAME_TIME = Duration.ofMillis(100);

  private final Supplier<Snapshot> latest;
  private final RecentCommits commits;
  private final Function<World, StatusJson> status;
  private @Nullable Frame last;
  private long madeAtNanos;

  public LiveView(
      Supplier<Snapshot> latest, RecentCommits commits, Function<World, StatusJson> status) {
    this.latest = latest;
    this.commits = commits;
    this.status = status;
  }

  /** The view, which is at most one frame's time old. */
  synchronized Frame recent() {
    return last != null && System.nanoTime() - madeAtNanos < FRAME_TIME.toNanos() ? last : newest();
  }

  public synchronized Frame newest() {
    RecentCommits.Commit commit = commits.newest();
    // The status can change with no commit: a rule file that does not load, or a full disk.
    StatusJson now = status.apply(commit.world());
    if (last == null || last.commit().number() != commit.number() || !last.status().equals(now)) {
      madeAtNanos = System.nanoTime();
      Scene scene = new Scene(commit.world(), latest.get().tolerances());
      JsonNode view = Json.tree(CellView.of(scene, commit.at(), now));
      String patch = last == null ? "" : MergePatch.between(last.view(), view).toString();
      last = new Frame(last == null ? 1 : last.number() + 1, commit, now, view, patch);
    }
    return last;
  }

  /** Waits until another frame may be made. */
  void awaitTurn() throws InterruptedException {
    java.util.concurrent.TimeUnit.NANOSECONDS.sleep(nanosToNextFrame());
  }

  private synchronized long nanosToNextFrame() {
    return madeAtNanos + FRAME_TIME.toNanos() - System.nanoTime();
  }
}
