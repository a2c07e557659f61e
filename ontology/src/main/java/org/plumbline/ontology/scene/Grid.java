package org.plumbline.ontology.scene;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;

/**
 * The spatial index: a hierarchy of uniform grids in plan, each four times as coarse as the last. A
 * box is filed in the finest grid where it spans two squares a side at most, so a look-up costs the
 * same however many entities are elsewhere. Its keys live in the world, and roll back with it.
 */
final class Grid {
  private record Square(int level, long column, long row) {}

  private static final double FINEST_M = 0.125;
  private static final int LEVELS = 8;

  /** Past this many squares, going through every track is the quicker way. */
  private static final long MOST_SQUARES = 20_000;

  private Grid() {}

  static Set<Object> keysOf(Box box) {
    double extent = 2 * Math.max(box.reachAlong(0), box.reachAlong(90));
    int level = 0;
    while (level < LEVELS - 1 && side(level) < extent) {
      level++;
    }
    Set<Object> keys = new HashSet<>();
    forEachSquare(box, level, keys::add);
    return keys;
  }

  /** The tracks whose boxes touch or overlap this one, in the order of their ids. */
  static List<Track> meeting(Box box, World world) {
    Collection<Track> near;
    if ((2 * box.reachAlong(0) / FINEST_M + 1) * (2 * box.reachAlong(90) / FINEST_M + 1)
        > MOST_SQUARES) {
      near = world.all(Track.class);
    } else {
      Map<String, Track> found = new TreeMap<>(World.ID_ORDER);
      for (int level = 0; level < LEVELS; level++) {
        forEachSquare(
            box,
            level,
            square ->
                world.lookUp(Track.class, square).forEach(track -> found.put(track.id(), track)));
      }
      near = found.values();
    }
    return near.stream().filter(track -> track.box().gapTo(box) <= 0).toList();
  }

  private static void forEachSquare(Box box, int level, Consumer<Square> action) {
    double side = side(level);
    double halfX = box.reachAlong(0);
    double halfY = box.reachAlong(90);
    Vector center = box.centerM();
    for (long column = (long) Math.floor((center.x() - halfX) / side);
        column * side <= center.x() + halfX;
        column++) {
      for (long row = (long) Math.floor((center.y() - halfY) / side);
          row * side <= center.y() + halfY;
          row++) {
        action.accept(new Square(level, column, row));
      }
    }
  }

  private static double side(int level) {
    return FINEST_M * (1 << (2 * level));
  }
}
