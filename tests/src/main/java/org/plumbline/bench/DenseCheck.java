package org.plumbline.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.motion.Trajectory;

/**
 * Holds a trajectory of the example arm against a scene's true boxes, the table and the arm itself.
 * It shares no code with the planner: the arm is written out again here, as beads on its links and
 * on the edges and faces of its gripper, and it is moved a few millimetres at a time.
 */
public final class DenseCheck {
  private record Bead(Vector at, double radiusM) {}

  private static final Vector Y = new Vector(0, 1, 0);
  private static final Vector Z = new Vector(0, 0, 1);
  private static final List<Vector> AXES = List.of(Z, Y, Y, Y, Z, Y);
  private static final List<Vector> OFFSETS =
      List.of(
          Z.times(0.1807),
          Y.times(0.176),
          new Vector(0, -0.137, 0.6127),
          Z.times(0.57155),
          Y.times(0.13515),
          Z.times(0.11985));
  private static final Pose PALM = Pose.fromRollPitchYaw(Y.times(0.23655), -Math.PI / 2, 0, 0);
  private static final double BEAD_SPACING_M = 0.01;
  private static final double STEP_RAD = 0.003;

  /** Gaps are measured only up to this. */
  private static final double NEAR_M = 0.02;

  /** Beads that lie close together on one link, inside one sphere. */
  private record Bunch(int link, Bead around, List<Bead> beads) {}

  private final List<Bunch> bunches = new ArrayList<>();

  private DenseCheck(boolean holdsBar) {
    rod(0, Y, 0, 0.176, 0.075);
    rod(1, Z, 0, 0.6127, 0.06);
    rod(2, Z, 0, 0.57155, 0.045);
    rod(3, Y, 0, 0.13515, 0.045);
    rod(4, Z, 0, 0.11985, 0.045);
    rod(5, Y, 0.055, 0.115, 0.045);
    block(new Vector(-0.035, -0.05, -0.12), new Vector(0.07, 0.1, 0.12));
    block(new Vector(-0.02, -0.05, 0), new Vector(0.04, 0.01, 0.04));
    block(new Vector(-0.02, 0.04, 0), new Vector(0.04, 0.01, 0.04));
    for (int piece = 0; holdsBar && piece < 5; piece++) {
      block(new Vector(-0.125 + 0.05 * piece, -0.02, 0), new Vector(0.05, 0.04, 0.04));
    }
  }

  /** The least gap on the way, up to 2 cm. At zero or less, something was hit. */
  public static double leastGapM(Clutter scene, Trajectory trajectory) {
    DenseCheck check = new DenseCheck(scene.holdsBar);
    double least = NEAR_M;
    for (int i = 1; i < trajectory.size() && least > 0; i++) {
      double[] from = trajectory.joints(i - 1);
      double[] to = trajectory.joints(i);
      double turn =
          IntStream.range(0, 6).mapToDouble(j -> Math.abs(to[j] - from[j])).max().orElseThrow();
      int steps = (int) Math.ceil(turn / STEP_RAD);
      for (int step = 1; step <= steps; step++) {
        double share = step / (double) steps;
        least =
            check.gapM(
                links(
                    IntStream.range(0, 6)
                        .mapToDouble(j -> from[j] + share * (to[j] - from[j]))
                        .toArray()),
                scene.boxes,
                least);
      }
    }
    return least;
  }

  /** Where these joints put the palm. */
  public static Pose palmAt(double[] joints) {
    return links(joints).get(5).compose(PALM);
  }

  private static List<Pose> links(double[] joints) {
    List<Pose> links = new ArrayList<>();
    Pose pose = Pose.IDENTITY;
    for (int i = 0; i < 6; i++) {
      pose = pose.compose(Pose.about(AXES.get(i), joints[i]).movedTo(OFFSETS.get(i)));
      links.add(pose);
    }
    return links;
  }

  private double gapM(List<Pose> links, List<Box> boxes, double leastSoFar) {
    double least = leastSoFar;
    for (Bunch bunch : bunches) {
      Pose pose = links.get(bunch.link());
      Vector center = pose.apply(bunch.around().at());
      for (Box box : boxes) {
        if (center.distanceTo(box.centerM())
            < bunch.around().radiusM() + box.sizeM().length() / 2 + least) {
          least = gapM(bunch, pose, center, point -> distance(box, point), least);
        }
      }
      if (bunch.link() > 0) {
        least = gapM(bunch, pose, center, Vector::z, least);
      }
      if (bunch.link() > 1) {
        least =
            gapM(
                bunch,
                pose,
                center,
                point -> distance(Z.times(0), Z.times(0.1), point) - 0.095,
                least);
      }
      for (int link = 0; link <= Math.min(2, bunch.link() - 2); link++) {
        Vector from = links.get(link).positionM();
        Vector to =
            links
                .get(link)
                .apply(List.of(Y.times(0.176), Z.times(0.6127), Z.times(0.57155)).get(link));
        double radiusM = 0.075 - 0.015 * link;
        least = gapM(bunch, pose, center, point -> distance(from, to, point) - radiusM, least);
      }
    }
    return least;
  }

  private static double gapM(
      Bunch bunch, Pose pose, Vector center, ToDoubleFunction<Vector> distance, double least) {
    if (distance.applyAsDouble(center) - bunch.around().radiusM() >= least) {
      return least;
    }
    return Math.min(
        least,
        bunch.beads().stream()
            .mapToDouble(bead -> distance.applyAsDouble(pose.apply(bead.at())) - bead.radiusM())
            .min()
            .orElseThrow());
  }

  private static double distance(Box box, Vector point) {
    Vector apart = point.minus(box.centerM());
    double cos = Math.cos(Math.toRadians(box.yawDeg()));
    double sin = Math.sin(Math.toRadians(box.yawDeg()));
    return new Vector(
            Math.max(0, Math.abs(apart.x() * cos + apart.y() * sin) - box.sizeM().x() / 2),
            Math.max(0, Math.abs(apart.y() * cos - apart.x() * sin) - box.sizeM().y() / 2),
            Math.max(0, Math.abs(apart.z()) - box.sizeM().z() / 2))
        .length();
  }

  private static double distance(Vector from, Vector to, Vector point) {
    Vector along = to.minus(from);
    double share = Math.max(0, Math.min(1, point.minus(from).dot(along) / along.dot(along)));
    return point.distanceTo(from.plus(along.times(share)));
  }

  private void rod(int link, Vector along, double fromM, double toM, double radiusM) {
    int pieces = (int) Math.ceil((toM - fromM) / (10 * BEAD_SPACING_M));
    double pieceM = (toM - fromM) / pieces;
    for (int piece = 0; piece < pieces; piece++) {
      double startM = fromM + piece * pieceM;
      List<Bead> beads =
          IntStream.rangeClosed(0, 10)
              .mapToObj(i -> new Bead(along.times(startM + pieceM * i / 10), radiusM))
              .toList();
      bunches.add(new Bunch(link, new Bead(beads.get(5).at(), radiusM + pieceM / 2), beads));
    }
  }

  /** Beads over the faces of a box that is given in the palm's frame. */
  private void block(Vector corner, Vector size) {
    int[] counts =
        DoubleStream.of(size.x(), size.y(), size.z())
            .mapToInt(side -> (int) Math.round(side / BEAD_SPACING_M))
            .toArray();
    List<Bead> beads = new ArrayList<>();
    for (int x = 0; x <= counts[0]; x++) {
      for (int y = 0; y <= counts[1]; y++) {
        for (int z = 0; z <= counts[2]; z++) {
          if (x % counts[0] == 0 || y % counts[1] == 0 || z % counts[2] == 0) {
            beads.add(
                new Bead(PALM.apply(corner.plus(new Vector(x, y, z).times(BEAD_SPACING_M))), 0));
          }
        }
      }
    }
    bunches.add(
        new Bunch(5, new Bead(PALM.apply(corner.plus(size.times(0.5))), size.length() / 2), beads));
  }
}
