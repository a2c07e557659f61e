package org.plumbline.robot.twin;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * The poses near the place of interaction from which a part might be let go (Li's section 3.5.2).
 * Each has the part in a resting pose, turned about the vertical, with its centre of mass over some
 * point of an area.
 */
final class ReleaseSpace {
  /** The area is never smaller than this from its middle, nor larger than the other. */
  private static final double LEAST_SPREAD_M = 0.015;

  private static final double MOST_SPREAD_M = 0.15;

  /** A pose this near to a resting one is taken to mean it. */
  private static final double SNAP_RAD = Math.toRadians(20);

  private static final int MOST_ATTITUDES = 4;

  private final Figure part;
  private final Box area;
  private final double bottomZ;
  private final List<Pose> attitudes;

  /**
   * @param aimed the part where the gate would put it
   * @param target what it goes on or in; null for a zone
   * @param anyWayUp whether to try other resting poses too
   */
  ReleaseSpace(Figure aimed, @Nullable Figure target, boolean anyWayUp) {
    part = aimed;
    Box spot = aimed.box();
    Box support = target == null ? spot : target.box();
    bottomZ = spot.bottom();
    Vector middle =
        Optional.ofNullable(target).flatMap(figure -> figure.frame("seat")).orElse(spot.centerM());
    DoubleUnaryOperator width =
        sideM ->
            2
                * Math.max(
                    LEAST_SPREAD_M,
                    Math.min(sideM / 2, Math.min(MOST_SPREAD_M, Math.max(0.08, aimed.radiusM()))));
    area =
        new Box(
            middle,
            new Vector(
                width.applyAsDouble(support.sizeM().x()),
                width.applyAsDouble(support.sizeM().y()),
                0),
            support.yawDeg());
    Vector down = new Vector(0, 0, -1);
    List<Pose> resting =
        aimed.solid.restingDowns().stream()
            .map(own -> Pose.turning(aimed.pose().rotate(own), down).compose(aimed.pose()))
            .toList();
    Pose nearest =
        resting.stream()
            .filter(pose -> pose.angleRadTo(aimed.pose()) < SNAP_RAD)
            .min(Comparator.comparingDouble(aimed.pose()::angleRadTo))
            .orElse(aimed.pose());
    attitudes =
        Stream.concat(Stream.of(nearest), resting.stream())
            .distinct()
            .limit(anyWayUp ? MOST_ATTITUDES : 1)
            .toList();
  }

  /** The gate's own spot. */
  Pose aimed() {
    return grounded(attitudes.get(0), part.pose().positionM());
  }

  /** How far a pose is from the gate's own: 1 for half a turn, and 1 for the width of the area. */
  double detour(Pose pose) {
    return pose.angleRadTo(aimed()) / Math.PI
        + pose.positionM().plan().distanceTo(part.pose().positionM().plan())
            / area.sizeM().length();
  }

  Pose anywhere(SplittableRandom random) {
    Pose turn =
        Pose.yawed(random.nextDouble(360)).compose(attitudes.get(random.nextInt(attitudes.size())));
    return grounded(
        turn,
        area.point(
            (random.nextDouble() - 0.5) * area.sizeM().x(),
            (random.nextDouble() - 0.5) * area.sizeM().y(),
            0));
  }

  Pose near(Pose other, SplittableRandom random) {
    Vector place =
        area.at(other.positionM())
            .point(
                random.nextGaussian() * area.sizeM().x() / 10,
                random.nextGaussian() * area.sizeM().y() / 10,
                0);
    return grounded(Pose.yawed(12 * random.nextGaussian()).compose(other), place);
  }

  /**
   * A pose for the classifier: its place across the area from -1 to 1, its height, and two of its
   * turned axes. Li's rotation vector jumps at half a turn, and his weights leave a centimetre
   * nothing beside a degree.
   */
  List<Double> featuresOf(Pose pose, double turnWeight) {
    Vector place = Pose.yawed(-area.yawDeg()).rotate(pose.positionM().minus(area.centerM()));
    Pose turn = pose.compose(attitudes.get(0).inverse());
    Vector ahead = turn.rotate(new Vector(turnWeight, 0, 0));
    Vector up = turn.rotate(Vector.UP);
    return List.of(
        2 * place.x() / area.sizeM().x(),
        2 * place.y() / area.sizeM().y(),
        place.z() / MOST_SPREAD_M,
        ahead.x(),
        ahead.y(),
        ahead.z(),
        up.x(),
        up.y(),
        up.z());
  }

  /** With its underside where the gate would have it. */
  private Pose grounded(Pose turn, Vector over) {
    return turn.movedTo(
        new Vector(over.x(), over.y(), bottomZ + part.at(turn).reachM(new Vector(0, 0, -1))));
  }
}
