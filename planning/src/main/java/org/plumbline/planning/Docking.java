package org.plumbline.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** Finds where a mobile base can stand nearest to a thing, facing it. */
final class Docking {
  /** From the base's centre to anything that stands on the floor, unless the step gives its own. */
  static final double USUAL_CLEARANCE_M = 0.35;

  private static final double RING_M = 0.05;
  private static final int RINGS = 60;
  private static final int DIRECTIONS = 16;

  /** A base drives over what is flatter than this, such as a floor or a mat. */
  private static final double FLAT_M = 0.02;

  private Docking() {}

  /**
   * The base's place and heading, as a box with no size. Of equals, the nearest to {@code from}. A
   * place from which the thing's handles can be worked comes before any other.
   */
  static Optional<Box> beside(
      Track target,
      Zone zone,
      double clearanceM,
      @Nullable Point from,
      @Nullable Double reachM,
      Scene scene) {
    List<Point> handles =
        Mechanism.of(target.id(), scene.world()).stream()
            .flatMap(mechanism -> Stream.of(mechanism.handleAt(0), mechanism.handleAt(1)))
            .map(Vector::plan)
            .toList();
    Optional<Box> handy =
        reachM == null || handles.isEmpty()
            ? Optional.empty()
            : nearest(
                target,
                zone,
                clearanceM,
                from,
                base ->
                    Stream.concat(Stream.of(target.positionM().plan()), handles.stream())
                        .allMatch(place -> base.distanceTo(place) <= reachM),
                scene);
    return handy.or(() -> nearest(target, zone, clearanceM, from, base -> true, scene));
  }

  private static Optional<Box> nearest(
      Track target,
      Zone zone,
      double clearanceM,
      @Nullable Point from,
      Predicate<Point> suits,
      Scene scene) {
    double floor = Math.max(zone.minM().z(), Math.min(0, target.box().bottom()));
    double reachM = clearanceM + RINGS * RING_M;
    List<Box> standing =
        scene.meeting(target.box().grownBy(reachM + clearanceM)).stream()
            .filter(track -> track.isPlaced() && !isUnderfoot(track.box(), zone, floor))
            .map(Track::box)
            .toList();
    Point origin = Objects.requireNonNullElse(from, zone.box().centerM().plan());
    for (int ring = 0; ring <= RINGS; ring++) {
      double radiusM = clearanceM + ring * RING_M;
      Optional<Box> dock =
          IntStream.range(0, DIRECTIONS)
              .mapToObj(
                  direction ->
                      facing(target.positionM(), radiusM, 360.0 * direction / DIRECTIONS, floor))
              .filter(
                  base -> zone.box().covers(base.centerM(), 0) && suits.test(base.centerM().plan()))
              .filter(
                  base ->
                      standing.stream().noneMatch(box -> box.covers(base.centerM(), clearanceM)))
              .min(Comparator.comparingDouble(base -> base.centerM().plan().distanceTo(origin)));
      if (dock.isPresent()) {
        return dock;
      }
    }
    return Optional.empty();
  }

  private static boolean isUnderfoot(Box box, Zone zone, double floor) {
    return box.top() <= zone.minM().z() + FLAT_M
        || (box.top() <= floor + FLAT_M && box.covers(zone.box(), 0));
  }

  private static Box facing(Vector target, double radiusM, double headingDeg, double floor) {
    Vector none = new Vector(0, 0, 0);
    return new Box(
        new Box(target, none, headingDeg).point(-radiusM, 0, floor),
        none,
        Math.IEEEremainder(headingDeg, 360));
  }
}
