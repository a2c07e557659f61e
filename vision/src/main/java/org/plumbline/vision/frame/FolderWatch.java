package org.plumbline.vision.frame;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Follows a folder that a camera writes to. It hands over only the newest whole frame, so a reader
 * that falls behind skips frames and never queues them. One thread uses it.
 */
public final class FolderWatch {
  /** {@code passedOver} counts the older frames that came since the last poll. */
  public record News(Optional<FrameFiles> newest, int passedOver) {}

  /** A frame that lacks a file for this many polls is handed over, so that the lack is reported. */
  private static final int PATIENCE_POLLS = 20;

  /** How a frame's files stood, and for how many polls they have not changed. */
  private record Stamp(List<Long> sizesAndTimes, int steadyPolls, boolean handled) {}

  private final FrameFolder folder;
  private Map<String, Stamp> stamps = Map.of();

  public FolderWatch(FrameFolder folder) {
    this.folder = folder;
    folder.list();
  }

  /** A frame is ready once its files have stayed the same from one poll to the next. */
  public News poll() {
    Map<String, Stamp> next = new HashMap<>();
    List<FrameFiles> ready = new ArrayList<>();
    for (FrameFiles frame : folder.list()) {
      List<Long> now = sizesAndTimes(frame);
      Stamp was = stamps.get(frame.name());
      Stamp stamp = new Stamp(now, 0, false);
      if (was != null && was.sizesAndTimes().equals(now)) {
        boolean isReady =
            !was.handled() && (frame.isWhole() || was.steadyPolls() >= PATIENCE_POLLS);
        stamp = new Stamp(now, was.steadyPolls() + 1, was.handled() || isReady);
        if (isReady) {
          ready.add(frame);
        }
      }
      next.put(frame.name(), stamp);
    }
    stamps = next;
    // Frames of one moment come in the order of their names.
    return new News(
        ready.stream().reduce((a, b) -> b.writtenAt().isBefore(a.writtenAt()) ? a : b),
        Math.max(0, ready.size() - 1));
  }

  /** A camera file that many frames share is left out, so that recalibrating brings none back. */
  private static List<Long> sizesAndTimes(FrameFiles frame) {
    return Stream.of(frame.colour(), frame.depth(), frame.regions())
        .filter(Objects::nonNull)
        .map(Path::toFile)
        .flatMap(file -> Stream.of(file.length(), file.lastModified(), frame.isWhole() ? 1L : 0L))
        .toList();
  }
}
