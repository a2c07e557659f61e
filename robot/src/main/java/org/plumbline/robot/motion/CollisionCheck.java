package org.plumbline.robot.motion;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.Frames;
import org.plumbline.robot.kinematics.RoundedBox;

/**
 * Holds an arm's links and its load against obstacles and against each other. A posture passes with
 * the whole margin, and a motion is proved to keep half of it at every instant. An instance is for
 * one thread.
 */
public final class CollisionCheck {
  public static final String ITSELF = "the arm itself";

  /** Clearance beyond this is not measured. */
  private static final double HORIZON_M = 0.12;

  /** How far the tool and the load may press into something on a straight stretch. */
  private static final double BRUSH_M = 0.002;

  private final ArmShape arm;
  private final List<Obstacle> obstacles;
  private final double marginM;
  private final double toleranceM;
  private final Placed[] bodies;
  private final int[] frameOf;
  private final int[][] pairs;

  /** For each body, the obstacles that it is held against, and the gap that it must keep. */
  private final Obstacle[][] against;

  private final double[] neededM;
  private final double[] frames;
  private final double[] scratch = new double[3];
  private final Placed point = new Placed(new RoundedBox(Pose.IDENTITY, new Vector(0, 0, 0), 0));
  private String nearest = ITSELF;
  private int checks;

  public CollisionCheck(ArmShape arm, List<Obstacle> obstacles, double marginM) {
    this(arm, obstacles, marginM, null);
  }

  private CollisionCheck(
      ArmShape arm, List<Obstacle> obstacles, double marginM, @Nullable Touch touch) {
    this.arm = arm;
    this.obstacles = List.copyOf(obstacles);
    this.marginM = marginM;
    toleranceM = touch == null ? marginM / 2 : Math.min(marginM, BRUSH_M) / 2;
    bodies = arm.bodies().stream().map(body -> new Placed(body.shape())).toArray(Placed[]::new);
    frameOf = arm.bodies().stream().mapToInt(Chain.Body::frame).toArray();
    pairs = arm.pairs().toArray(int[][]::new);
    frames = arm.chain().newFrames();
    against = new Obstacle[bodies.length][];
    neededM = new double[bodies.length];
    for (int i = 0; i < bodies.length; i++) {
      boolean brushes = touch != null && (arm.isTool(i) || arm.isLoad(i));
      Set<String> touched =
          touch == null || !brushes ? Set.of() : arm.isLoad(i) ? touch.byLoad() : touch.byTool();
      boolean stands = frameOf[i] <= arm.chain().lastPedestalFrame() && !arm.isTool(i);
      neededM[i] = brushes ? -BRUSH_M : marginM;
      against[i] =
          obstacles.stream()
              .filter(each -> !touched.contains(each.name()) && !(stands && each.isGround()))
              .toArray(Obstacle[]::new);
    }
  }

  /** The check for a straight stretch into or out of contact. */
  public CollisionCheck during(Touch touch) {
    return new CollisionCheck(arm, obstacles, marginM, touch);
  }

  public boolean isFree(double[] joints) {
    return slackM(joints, 0) >= 0;
  }

  /** Whether the straight line between two postures is free all the way. */
  public boolean isFree(double[] from, double[] to) {
    return isFree(List.of(from, to));
  }

  public boolean isFree(List<double[]> path) {
    double before = slackM(path.get(0), HORIZON_M);
    for (int i = 1; i < path.size() && before >= 0; i++) {
      double after = slackM(path.get(i), HORIZON_M);
      if (after < 0 || !isFreeBetween(path.get(i - 1), before, path.get(i), after)) {
        return false;
      }
      before = after;
    }
    return before >= 0;
  }

  /** The name of what the last failed check ran into. */
  public String inTheWay() {
    return nearest;
  }

  ArmShape arm() {
    return arm;
  }

  double marginM() {
    return marginM;
  }

  /** How many postures it has checked, which is the clock of a search. */
  int checks() {
    return checks;
  }

  /** A lower bound on the distance from a point to the obstacles, up to {@code enough}. */
  double clearanceM(Vector at, double enough) {
    point.frame[Frames.POSITION] = at.x();
    point.frame[Frames.POSITION + 1] = at.y();
    point.frame[Frames.POSITION + 2] = at.z();
    double clearance = enough;
    for (Obstacle obstacle : obstacles) {
      clearance = obstacle.gapTo(point, clearance, scratch);
    }
    return clearance;
  }

  /** Two free postures vouch for the line between them if no point can move further than that. */
  private boolean isFreeBetween(double[] from, double fromSlackM, double[] to, double toSlackM) {
    double travelM = arm.travelM(from, to);
    if (fromSlackM + toSlackM + 2 * toleranceM >= travelM) {
      return true;
    }
    double[] middle = Trajectory.between(from, to, 0.5);
    double slackM = slackM(middle, Math.min(HORIZON_M, travelM / 2));
    return slackM >= 0
        && isFreeBetween(from, fromSlackM, middle, slackM)
        && isFreeBetween(middle, slackM, to, toSlackM);
  }

  /** The least room to spare beyond the margins, up to {@code enough}. It is negative at a hit. */
  private double slackM(double[] joints, double enough) {
    checks++;
    arm.chain().place(joints, frames);
    double slack = enough;
    // The far end is the likeliest to hit something.
    for (int i = bodies.length - 1; i >= 0; i--) {
      bodies[i].rideOn(frames, frameOf[i]);
      for (Obstacle obstacle : against[i]) {
        double wanted = slack + neededM[i];
        double gap = obstacle.gapTo(bodies[i], wanted, scratch);
        slack = gap < wanted ? gap - neededM[i] : slack;
        if (slack < 0) {
          nearest = obstacle.name();
          return slack;
        }
      }
    }
    for (int[] pair : pairs) {
      double own = bodies[pair[0]].gapTo(bodies[pair[1]], slack + marginM, scratch) - marginM;
      slack = own < slack ? own : slack;
      if (slack < 0) {
        nearest = ITSELF;
        return slack;
      }
    }
    return slack;
  }
}
