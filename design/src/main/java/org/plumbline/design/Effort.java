package org.plumbline.design;

import java.nio.file.Path;
import org.plumbline.input.BadInput;

/** Counts geometric work, so that a tangle is refused in seconds and the same on every machine. */
final class Effort {
  private static final long LIMIT = 600_000_000;

  private static final int MOST_PIECES = 20_000;

  private final Path file;
  private long spent;

  Effort(Path file) {
    this.file = file;
  }

  /** Refuses a design once it has more outlines or parts than the limit. */
  void allow(int pieces) {
    if (pieces > MOST_PIECES) {
      throw BadInput.in(
          file,
          "the design is over the limit of "
              + MOST_PIECES
              + " pieces. Split it into several files.");
    }
  }

  /** One step is about one comparison of two bounding boxes. */
  void spend(long steps) {
    spent += steps;
    if (spent > LIMIT) {
      throw BadInput.in(
          file,
          "the geometry is too dense to read within the limit on work. Export only the framing, or fewer walls.");
    }
  }
}
