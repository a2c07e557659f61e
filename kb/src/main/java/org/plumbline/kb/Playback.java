package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.plumbline.input.BadInput;
import org.plumbline.kb.internal.JenaStart;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;

/** Goes through a data folder commit by commit, with the event behind each. It changes nothing. */
public final class Playback {
  /**
   * One step of a run.
   *
   * @param event as it was noted; none for a start, a reload, a pause on a failure, or an event
   *     that was lost
   * @param outcome the world before it, and the changes that were recorded
   */
  public record Moment(Optional<String> event, Draft outcome) {}

  static {
    JenaStart.await();
  }

  private final DataFolder folder;
  private final Consumer<Moment> each;
  private final Deque<Long> files;
  private final Deque<InputLog.Line> lines = new ArrayDeque<>();
  private final RdfMapping.Follower state = new RdfMapping.Follower();
  private World world = World.EMPTY;

  private Playback(DataFolder folder, Consumer<Moment> each) throws IOException {
    this.folder = folder;
    this.each = each;
    this.files = new ArrayDeque<>(folder.journals());
  }

  /** From the oldest state that the folder still has. A controller may be running on it. */
  public static void of(Path folder, Consumer<Moment> each) {
    try {
      DataFolder data = new DataFolder(folder);
      Archive archive = new Archive(data);
      Playback playback = new Playback(data, each);
      archive.replayAll(playback::commit);
      playback.inputOf(archive.last().lastCommit() + 1);
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw BadInput.cannot("read", folder, requireNonNull(e.getCause()));
    }
  }

  private void commit(Long number, Patch patch) {
    Optional<InputLog.Line> input = inputOf(number);
    Draft outcome = new Draft(world, input.map(InputLog.Line::at).orElse(Instant.EPOCH));
    state.apply(patch, outcome);
    world = outcome.world();
    each.accept(new Moment(input.map(InputLog.Line::event), outcome));
  }

  /** Hands on the events before this commit that changed nothing, and returns the commit's own. */
  private Optional<InputLog.Line> inputOf(long commit) {
    while (hasLines() && lines.getFirst().after() < commit) {
      InputLog.Line line = lines.removeFirst();
      if (line.after() == commit - 1 && !world.all(Job.class).isEmpty()) {
        if (line.committed()) {
          return Optional.of(line);
        }
        each.accept(new Moment(Optional.of(line.event()), new Draft(world, line.at())));
      }
    }
    return Optional.empty();
  }

  private boolean hasLines() {
    try {
      while (lines.isEmpty() && !files.isEmpty()) {
        Path file = folder.inputs(files.removeFirst());
        if (Files.exists(file)) {
          lines.addAll(InputLog.read(file));
        }
      }
      return !lines.isEmpty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
