package org.plumbline.robot.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * Grasps on pairs of surface points whose normals oppose each other within the cone of friction
 * (Nguyen, 1988), where Li uses AnyGrasp. It costs O(n) for each of a fixed number of first points.
 */
final class AntipodalGrasps {
  private static final int FIRST_POINTS = 400;
  private static final int APPROACHES = 12;

  /** The jaws must open this much wider than the thing. */
  private static final double SPARE_M = 0.004;

  /**
   * A grasp this far from the centre of mass is worth half as much, since the thing twists in the
   * jaws.
   */
  private static final double LEVER_M = 0.02;

  private static final double LEVEL_SINE = 0.1;

  /**
   * A thin thing on a table can be taken only by the fingertips, with the hand drawn back this far.
   */
  private static final double BY_THE_TIPS_M = 0.008;

  /**
   * Two points, in the thing's frame. Firmness runs from 0 at the edge of the cone to 1 on its
   * axis.
   */
  private record Pair(Vector middle, Vector across, double firmness) {}

  private AntipodalGrasps() {}

  static List<GraspCandidate> on(Figure thing, Hand hand) {
    Solid.Skin skin = thing.solid.skin();
    SplittableRandom random = new SplittableRandom(1);
    Vector up = thing.pose().inverse().rotate(Vector.UP);
    List<GraspCandidate> found = new ArrayList<>();
    for (int tries = 0; tries < FIRST_POINTS; tries++) {
      int first = random.nextInt(skin.points().size());
      // The squarest partner of a point on top lies underneath, where no finger goes. So every
      // other pair must be level.
      Vector upIfLevel = tries % 2 == 0 ? up : Vector.ZERO;
      pairOf(first, skin, upIfLevel, Hand.coneCosine(thing), hand.openingM() - SPARE_M)
          .ifPresent(pair -> addApproaches(thing, pair, found));
    }
    return found;
  }

  private static Optional<Pair> pairOf(
      int first, Solid.Skin skin, Vector upIfLevel, double cone, double widestM) {
    Vector from = skin.points().get(first);
    Vector normal = skin.normals().get(first);
    Pair best = null;
    double most = cone;
    for (int second = 0; second < skin.points().size(); second++) {
      if (normal.dot(skin.normals().get(second)) < 0) {
        Vector line = skin.points().get(second).minus(from);
        double length = line.length();
        double squareness =
            Math.min(-line.dot(normal), line.dot(skin.normals().get(second))) / length;
        if (squareness > most
            && length <= widestM
            && Math.abs(line.dot(upIfLevel)) <= LEVEL_SINE * length) {
          most = squareness;
          best = new Pair(from.plus(line.times(0.5)), line, (most - cone) / (1 - cone));
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** All round the line between the jaws, beginning with the most downward. */
  private static void addApproaches(Figure thing, Pair pair, List<GraspCandidate> found) {
    Vector closing = thing.pose().rotate(pair.across).unit();
    Pose level = Pose.turning(new Vector(0, 1, 0), closing);
    Vector down = level.inverse().rotate(new Vector(0, 0, -1));
    for (int turn = 0; turn < APPROACHES; turn++) {
      double aboutRad = Math.atan2(down.x(), down.z()) + 2 * Math.PI * turn / APPROACHES;
      Pose tool =
          level
              .compose(Pose.about(new Vector(0, 1, 0), aboutRad))
              .movedTo(thing.pose().apply(pair.middle));
      double downward = -tool.rotate(Vector.UP).z();
      double quality =
          pair.firmness * (0.5 + 0.5 * downward) / (1 + pair.middle.length() / LEVER_M);
      if (downward > -0.1) {
        found.add(new GraspCandidate(tool, pair.across.length(), quality));
      }
      if (turn == 0) {
        found.add(
            new GraspCandidate(
                tool.compose(Pose.at(new Vector(0, 0, -BY_THE_TIPS_M))),
                pair.across.length(),
                quality / 2));
      }
    }
  }
}
