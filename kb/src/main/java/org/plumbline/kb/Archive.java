package org.plumbline.kb;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.plumbline.input.BadInput;

/** A data folder, checked from end to end and ready to be replayed. Reading changes nothing. */
final class Archive {
  /** The whole commits of one journal file, which holds those after commit {@code after}. */
  record Segment(Path file, long after, List<Frame> frames) {
    int length() {
      return frames.isEmpty() ? 0 : frames.get(frames.size() - 1).end();
    }

    long lastCommit() {
      return after + frames.size();
    }
  }

  private final DataFolder folder;
  private final List<Segment> segments = new ArrayList<>();

  /** The time of each snapshot's commit, by its number. Commit 0 is the empty state. */
  private final TreeMap<Long, Instant> bases = new TreeMap<>();

  Archive(DataFolder folder) throws IOException {
    this.folder = folder;
    folder.requireKnownFormat();
    // Listed before the journals, so that a running controller cannot get a snapshot ahead of them.
    TreeSet<Long> snapshots = folder.snapshots();
    TreeSet<Long> journals = folder.journals();
    for (long after : journals) {
      if (!segments.isEmpty() && last().lastCommit() != after) {
        throw DataFolder.damaged(
            last().file(),
            "it ends at commit "
                + last().lastCommit()
                + ", and the next journal follows commit "
                + after);
      }
      segments.add(scan(after, after == journals.last()));
    }
    if (journals.isEmpty() || (!snapshots.isEmpty() && snapshots.last() > journals.last())) {
      throw DataFolder.damaged(
          folder.journal(snapshots.isEmpty() ? 0 : snapshots.last()), "the file is missing");
    }
    if (journals.first() == 0) {
      bases.put(0L, Instant.MIN);
    }
    for (long number : snapshots.tailSet(journals.first())) {
      bases.put(number, snapshotFrame(number, readSnapshot(number)).at());
    }
    if (bases.isEmpty()) {
      throw DataFolder.damaged(folder.snapshot(journals.first()), "the file is missing");
    }
  }

  Segment last() {
    return segments.get(segments.size() - 1);
  }

  List<Segment> segments() {
    return segments;
  }

  /** The time of each snapshot's commit, by its number. */
  NavigableMap<Long, Instant> snapshots() {
    return bases.tailMap(0L, false);
  }

  /** The time of the last commit. */
  Optional<Instant> lastCommitAt() {
    return segments.stream()
        .flatMap(segment -> segment.frames().stream())
        .map(Frame::at)
        .reduce((first, second) -> second)
        .or(() -> snapshots().values().stream().findFirst());
  }

  /** Replays the state as it was at a moment, from the nearest snapshot before it. */
  void replayUntil(Instant moment, Consumer<Patch> each) throws IOException {
    long base =
        bases.descendingMap().entrySet().stream()
            .filter(entry -> !entry.getValue().isAfter(moment))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseThrow(
                () ->
                    BadInput.in(
                        folder.path(),
                        "its history starts at "
                            + bases.firstEntry().getValue()
                            + ". Ask for a later moment."));
    replay(base, moment, each);
  }

  /** Replays every commit that is kept. */
  void replayAll(Consumer<Patch> each) throws IOException {
    replay(bases.firstKey(), Instant.MAX, each);
  }

  private void replay(long base, Instant until, Consumer<Patch> each) throws IOException {
    if (base > 0) {
      byte[] snapshot = readSnapshot(base);
      Patch.parse(snapshot, snapshot.length, each);
    }
    for (Segment segment : segments) {
      int length =
          segment.frames().stream()
              .takeWhile(frame -> !frame.at().isAfter(until))
              .mapToInt(Frame::end)
              .max()
              .orElse(0);
      if (segment.after() >= base && length > 0) {
        Patch.parse(Files.readAllBytes(segment.file()), length, each);
      }
    }
  }

  private Segment scan(long after, boolean mayBeTorn) throws IOException {
    Segment segment = new Segment(folder.journal(after), after, new ArrayList<>());
    byte[] bytes = Files.readAllBytes(segment.file());
    while (segment.length() < bytes.length) {
      Optional<Frame> frame = Frame.at(bytes, segment.length());
      if (frame.isEmpty() && mayBeTorn && !Frame.anyAfter(bytes, segment.length())) {
        break;
      }
      if (frame.isEmpty() || frame.get().number() != segment.lastCommit() + 1) {
        throw DataFolder.damaged(
            segment.file(),
            "commit "
                + (segment.lastCommit() + 1)
                + ", at byte "
                + segment.length()
                + ", fails its check");
      }
      segment.frames().add(frame.get());
    }
    return segment;
  }

  private byte[] readSnapshot(long number) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            new ByteArrayInputStream(Files.readAllBytes(folder.snapshot(number))), 1 << 16)) {
      return in.readAllBytes();
    } catch (ZipException | EOFException e) {
      throw DataFolder.damaged(folder.snapshot(number), "it cannot be unpacked");
    }
  }

  private Frame snapshotFrame(long number, byte[] bytes) {
    return Frame.at(bytes, 0)
        .filter(frame -> frame.number() == number)
        .orElseThrow(() -> DataFolder.damaged(folder.snapshot(number), "it fails its check"));
  }
}
