package org.plumbline.vision.image;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Connected parts of a grid whose cells are numbered row by row. */
public final class Components {
  /** Whether two cells that are close enough belong together. */
  public interface Joins {
    boolean test(int from, int to);
  }

  private Components() {}

  /** Removes the first cell, and all that it reaches in steps of up to {@code reach} cells. */
  public static BitSet take(BitSet unvisited, int columns, int reach) {
    return take(unvisited, columns, reach, (from, to) -> true);
  }

  public static BitSet take(BitSet unvisited, int columns, int reach, Joins joins) {
    BitSet part = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(unvisited.nextSetBit(0)));
    unvisited.clear(open.element());
    while (!open.isEmpty()) {
      int cell = open.remove();
      part.set(cell);
      int column = cell % columns;
      for (int down = -reach; down <= reach; down++) {
        for (int right = -reach; right <= reach; right++) {
          int next = cell + down * columns + right;
          boolean isOnGrid = next >= 0 && column + right >= 0 && column + right < columns;
          if (isOnGrid && unvisited.get(next) && joins.test(cell, next)) {
            unvisited.clear(next);
            open.add(next);
          }
        }
      }
    }
    return part;
  }
}
