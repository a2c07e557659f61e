package org.plumbline.planning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;

/** Searches a surface, outwards from its middle, for a spot where a box touches nothing. */
final class FreeSpace {
  /** The box where it would stand, or else the first thing that was in the way. */
  record Result(Optional<Box> spot, @Nullable String blocker) {}

  /** Room for the gripper's fingers between neighbouring spots. */
  private static final double SPACING_M = 0.02;

  /** The search gives up after this many rings, which is some 6,500 spots. */
  private static final int MOST_RINGS = 40;

  private FreeSpace() {}

  /**
   * Finds a spot within the footprint of {@code area}, with its underside at height {@code floor}.
   *
   * @param ignored entities that are no obstacle, such as the container that it goes into
   * @param isWanted a spot that fails this is taken only when there is no other
   */
  static Result find(
      Box box, Box area, double floor, Set<String> ignored, Predicate<Box> isWanted, Scene scene) {
    double stepAlong = 2 * box.reachAlong(area.yawDeg()) + SPACING_M;
    double stepAcross = 2 * box.reachAlong(area.yawDeg() + 90) + SPACING_M;
    int rings =
        (int)
            Math.min(
                MOST_RINGS,
                Math.max(area.sizeM().x() / stepAlong, area.sizeM().y() / stepAcross) / 2);
    double slack = Math.min(scene.tolerances().contactM() * 2, box.sizeM().z() / 4);
    Box tight = null;
    Box fallback = null;
    String blocker = null;
    for (int ring = 0; ring <= rings; ring++) {
      for (int i = -ring; i <= ring; i++) {
        for (int j = -ring; j <= ring; j += Math.abs(i) == ring ? 1 : 2 * ring) {
          Box spot = box.at(area.point(i * stepAlong, j * stepAcross, floor + box.sizeM().z() / 2));
          // In the middle it may overhang, as one block does on another.
          if (ring > 0 && !area.covers(spot, 0)) {
            continue;
          }
          List<Track> near =
              scene.meeting(spot.grownBy(SPACING_M / 4)).stream()
                  .filter(
                      other ->
                          other.isPlaced()
                              && !ignored.contains(other.id())
                              && other.box().top() > floor + slack)
                  .toList();
          Optional<Track> obstacle =
              near.stream().filter(other -> other.box().gapTo(spot) < 0).findFirst();
          if (obstacle.isEmpty() && isWanted.test(spot)) {
            // A neighbour that nearly touches would, with a little noise, seem to be in the way
            // later.
            if (near.isEmpty()) {
              return new Result(Optional.of(spot), null);
            }
            tight = tight == null ? spot : tight;
          }
          fallback = fallback == null && obstacle.isEmpty() ? spot : fallback;
          blocker = blocker == null ? obstacle.map(Track::id).orElse(null) : blocker;
        }
      }
    }
    return new Result(Optional.ofNullable(tight != null ? tight : fallback), blocker);
  }
}
