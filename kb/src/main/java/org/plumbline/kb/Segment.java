package org.plumbline.kb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The whole commits of one journal file, which holds those after commit {@code after}. */
record Segment(Path file, long after, List<Frame> frames) {
  /** Checks every commit. Only the newest file may end in one that is unfinished. */
  static Segment scan(DataFolder folder, long after, boolean mayBeTorn) throws IOException {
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

  int length() {
    return offsetOf(frames.size());
  }

  long lastCommit() {
    return after + frames.size();
  }

  /** Replays the frames from one index up to, but not including, another. */
  void replay(int from, int to, Consumer<Patch> each) throws IOException {
    if (from < to) {
      Patch.parse(Arrays.copyOfRange(Files.readAllBytes(file), offsetOf(from), offsetOf(to)), each);
    }
  }

  private int offsetOf(int frame) {
    return frame == 0 ? 0 : frames.get(frame - 1).end();
  }
}
