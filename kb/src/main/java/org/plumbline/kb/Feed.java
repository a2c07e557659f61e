package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Triple;
import org.plumbline.kb.MirrorStore.Marker;

/** Reads stretches of a journal that is being written, for a reader that keeps all history. */
record Feed(DataFolder folder) {
  /** The net effect of some commits, and the last of them. */
  record Batch(Patch patch, Marker last) {}

  /** Whether the journal can be followed on from this commit. */
  boolean contains(Marker marker) throws IOException {
    if (marker.equals(Marker.EMPTY)) {
      return true;
    }
    Long file = folder.journals().lower(marker.commit());
    if (file == null) {
      return folder.snapshots().contains(marker.commit())
          && folder.journals().contains(marker.commit())
          && Marker.of(Snapshot.read(folder, marker.commit()).frame()).equals(marker);
    }
    return Segment.scan(folder, file, true).frames().stream()
        .map(Marker::of)
        .anyMatch(marker::equals);
  }

  /** The commits after a marker: up to {@code until}, or to the end of their file. */
  Batch after(Marker marker, long until) throws IOException {
    Map<Triple, Boolean> isPresent = new LinkedHashMap<>();
    Consumer<Patch> collect =
        patch -> {
          patch.keepingHistory().deleted().forEach(triple -> isPresent.put(triple, false));
          patch.added().forEach(triple -> isPresent.put(triple, true));
        };
    Long file = folder.journals().floor(marker.commit());
    Frame last;
    if (file == null) {
      // Retention has dropped the start of the journal, so its first snapshot stands in.
      Snapshot snapshot =
          Snapshot.read(
              folder, requireNonNull(folder.snapshots().ceiling(folder.journals().first())));
      snapshot.replay(collect);
      last = snapshot.frame();
    } else {
      Segment segment = Segment.scan(folder, file, true);
      int to = (int) (Math.min(until, segment.lastCommit()) - file);
      segment.replay((int) (marker.commit() - file), to, collect);
      last = segment.frames().get(to - 1);
    }
    Map<Boolean, List<Triple>> parts =
        isPresent.keySet().stream()
            .collect(Collectors.partitioningBy(triple -> isPresent.getOrDefault(triple, false)));
    return new Batch(
        new Patch(requireNonNull(parts.get(false)), requireNonNull(parts.get(true))),
        Marker.of(last));
  }
}
