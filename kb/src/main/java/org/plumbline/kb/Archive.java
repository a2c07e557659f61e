package org.plumbline.kb;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.plumbline.input.BadInput;

/** A data folder, checked from end to end and ready to be replayed. Reading changes nothing. */
final class Archive {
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
    for (Segment next :
        ReadAhead.all(journals, after -> Segment.scan(folder, after, after == journals.last()))) {
      if (!segments.isEmpty() && last().lastCommit() != next.after()) {
        throw DataFolder.damaged(
            last().file(),
            "it ends at commit "
                + last().lastCommit()
                + ", and the next journal follows commit "
                + next.after());
      }
      segments.add(next);
    }
    if (journals.isEmpty() || (!snapshots.isEmpty() && snapshots.last() > journals.last())) {
      throw DataFolder.damaged(
          folder.journal(snapshots.isEmpty() ? 0 : snapshots.last()), "the file is missing");
    }
    if (journals.first() == 0) {
      bases.put(0L, Instant.MIN);
    }
    for (Frame base :
        ReadAhead.all(
            snapshots.tailSet(journals.first()), number -> Snapshot.read(folder, number).frame())) {
      bases.put(base.number(), base.at());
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

  /** The state at a moment, with the old records too if asked. */
  Set<Triple> stateAt(Instant moment, boolean wholeHistory) throws IOException {
    List<Long> before =
        bases.entrySet().stream()
            .filter(base -> !base.getValue().isAfter(moment))
            .map(Map.Entry::getKey)
            .toList();
    if (before.isEmpty()) {
      throw BadInput.in(
          folder.path(),
          "its history starts at " + bases.firstEntry().getValue() + ". Ask for a later moment.");
    }
    Set<Triple> triples = new HashSet<>();
    replay(
        before.get(wholeHistory ? 0 : before.size() - 1),
        moment,
        patch -> (wholeHistory ? patch.keepingHistory() : patch).applyTo(triples));
    return triples;
  }

  /** Every commit with its number, from the oldest state on, which counts as one commit. */
  void replayAll(BiConsumer<Long, Patch> each) throws IOException {
    long base = bases.firstKey();
    AtomicLong number = new AtomicLong(Math.max(1, base));
    replay(base, Instant.MAX, patch -> each.accept(number.getAndIncrement(), patch));
  }

  private void replay(long base, Instant until, Consumer<Patch> each) throws IOException {
    if (base > 0) {
      Snapshot.read(folder, base).replay(each);
    }
    for (Segment segment : segments) {
      if (segment.after() >= base) {
        segment.replay(
            0,
            (int) segment.frames().stream().takeWhile(frame -> !frame.at().isAfter(until)).count(),
            each);
      }
    }
  }
}
