package org.plumbline.robot.kinematics;

import static org.plumbline.robot.kinematics.Frames.POSITION;
import static org.plumbline.robot.kinematics.Frames.SIZE;
import static org.plumbline.robot.kinematics.Frames.Z_AXIS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.plumbline.ontology.geometry.Pose;

/**
 * Inverse kinematics by damped least squares, with damping that shrinks with the error (Sugihara,
 * 2011) and restarts when progress stalls. A step costs O(n) for n joints, and allocates nothing.
 * One question always gets one answer. An instance is for one thread.
 */
public final class DampedLeastSquares {
  /** A waypoint's joints, and how far they leave the tip from it. */
  public record Relaxed(List<Double> joints, double missM, double missRad) {}

  private static final double EXACT_M = 1e-6;
  private static final double EXACT_RAD = 1e-5;
  private static final int RESTARTS = 400;
  private static final int MOST_STEPS = 100;

  /** A radian of error counts as this many metres. */
  private static final double METRES_PER_RAD = 0.3;

  private static final double DAMPING_PER_ERROR = 0.1;
  private static final double LEAST_DAMPING = 1e-9;

  /** A try is given up when this many steps in a row have not cut the squared error by a fifth. */
  private static final int PATIENCE = 3;

  private static final double PROGRESS = 0.8;

  /** The first restarts stay close to the present joints, and spread out over this many. */
  private static final int NEAR_RESTARTS = 4;

  private static final double TURN = 2 * Math.PI;

  private final Chain chain;
  private final Axis[] axes;

  /** Whether a whole turn of an axis leaves the arm as it was. */
  private final boolean[] periodic;

  private final boolean[] stuck;
  private final double[] frames;
  private final double[] joints;
  private final double[] best;
  private final double[] jacobian;
  private final double[] target = new double[SIZE];
  private final double[] error = new double[6];
  private final double[] normal = new double[36];
  private final double[] pull = new double[6];
  private double missM;
  private double missRad;

  public DampedLeastSquares(Chain chain) {
    this.chain = chain;
    axes = chain.axes().toArray(Axis[]::new);
    frames = chain.newFrames();
    joints = new double[axes.length];
    best = new double[axes.length];
    jacobian = new double[6 * axes.length];
    stuck = new boolean[axes.length];
    periodic = new boolean[axes.length];
    for (int i = 0; i < axes.length; i++) {
      periodic[i] = !axes[i].slides();
    }
    for (Chain.Segment segment : chain.segments) {
      periodic[segment.driver()] &=
          !segment.slides() && segment.gain() == Math.rint(segment.gain());
    }
  }

  /** Joints within the limits that put the tip at the pose to a micrometre, sought from nearby. */
  public Optional<double[]> solve(Pose pose, double[] present) {
    return solve(pose, present, RESTARTS, found -> true);
  }

  /** The first solution that the test accepts, from so many restarts at most. */
  public Optional<double[]> solve(
      Pose pose, double[] present, int restarts, Predicate<double[]> test) {
    if (!chain.mayReach(pose.positionM())) {
      return Optional.empty();
    }
    Frames.write(pose, target, 0);
    SplittableRandom random = new SplittableRandom(0);
    for (int attempt = 0; attempt <= restarts; attempt++) {
      double spread = Math.min(1, attempt / (double) NEAR_RESTARTS);
      for (int i = 0; i < axes.length; i++) {
        double from = axes[i].clamp(present[i]);
        joints[i] = from + spread * (axes[i].sample(random) - from);
      }
      if (descend(true)) {
        unwindTowards(present);
        double[] found = joints.clone();
        if (test.test(found)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  /** The exact solution that the present joints lead to, with no restart and no turn skipped. */
  public Optional<double[]> follow(Pose pose, double[] present) {
    return slideTo(pose, present) ? Optional.of(joints.clone()) : Optional.empty();
  }

  /**
   * For a waypoint in free space, never for a grasp or a placement: as {@link #follow}, but where
   * the pose cannot be met, the nearest joints count if they are within these bounds.
   */
  public Optional<Relaxed> relax(Pose pose, double[] present, double mostM, double mostRad) {
    if (slideTo(pose, present)) {
      return Optional.of(new Relaxed(Arrays.stream(joints).boxed().toList(), 0, 0));
    }
    System.arraycopy(best, 0, joints, 0, axes.length);
    measure();
    return missM <= mostM && missRad <= mostRad
        ? Optional.of(new Relaxed(Arrays.stream(joints).boxed().toList(), missM, missRad))
        : Optional.empty();
  }

  private boolean slideTo(Pose pose, double[] present) {
    Frames.write(pose, target, 0);
    for (int i = 0; i < axes.length; i++) {
      joints[i] = axes[i].clamp(present[i]);
    }
    return descend(false);
  }

  private boolean descend(boolean mayWrap) {
    double least = Double.POSITIVE_INFINITY;
    double toBeat = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double squared = measure();
      if (missM < EXACT_M && missRad < EXACT_RAD) {
        return true;
      }
      if (squared < least) {
        least = squared;
        System.arraycopy(joints, 0, best, 0, axes.length);
      }
      if (squared < toBeat) {
        toBeat = squared * PROGRESS;
        idle = 0;
      } else if (++idle >= PATIENCE) {
        return false;
      }
      differentiate();
      advance(DAMPING_PER_ERROR * squared + LEAST_DAMPING, mayWrap);
    }
    return false;
  }

  /** Sets the error, as a shift and a weighted rotation vector, and returns its square. */
  private double measure() {
    chain.place(joints, frames);
    int tip = frames.length - SIZE;
    double sinX = 0;
    double sinY = 0;
    double sinZ = 0;
    double trace = 0;
    for (int axis = 0; axis < POSITION; axis += 3) {
      double x = frames[tip + axis];
      double y = frames[tip + axis + 1];
      double z = frames[tip + axis + 2];
      sinX += y * target[axis + 2] - z * target[axis + 1];
      sinY += z * target[axis] - x * target[axis + 2];
      sinZ += x * target[axis + 1] - y * target[axis];
      trace += x * target[axis] + y * target[axis + 1] + z * target[axis + 2];
    }
    double twiceSin = Math.sqrt(sinX * sinX + sinY * sinY + sinZ * sinZ);
    missRad = Math.atan2(twiceSin, trace - 1);
    // At exactly half a turn the axis is lost, and any will do to get off the ridge.
    boolean hasAxis = twiceSin > 1e-12;
    double scale = METRES_PER_RAD * missRad / (hasAxis ? twiceSin : 1);
    error[3] = scale * sinX;
    error[4] = scale * sinY;
    error[5] = scale * (hasAxis ? sinZ : 1);
    double squaredM = 0;
    for (int i = 0; i < 3; i++) {
      error[i] = target[POSITION + i] - frames[tip + POSITION + i];
      squaredM += error[i] * error[i];
    }
    missM = Math.sqrt(squaredM);
    return squaredM + METRES_PER_RAD * METRES_PER_RAD * missRad * missRad;
  }

  private void differentiate() {
    Arrays.fill(jacobian, 0);
    int tip = frames.length - SIZE + POSITION;
    int at = SIZE;
    for (Chain.Segment segment : chain.segments) {
      int column = 6 * segment.driver();
      double x = segment.gain() * frames[at + Z_AXIS];
      double y = segment.gain() * frames[at + Z_AXIS + 1];
      double z = segment.gain() * frames[at + Z_AXIS + 2];
      if (segment.slides()) {
        jacobian[column] += x;
        jacobian[column + 1] += y;
        jacobian[column + 2] += z;
      } else {
        double leverX = frames[tip] - frames[at + POSITION];
        double leverY = frames[tip + 1] - frames[at + POSITION + 1];
        double leverZ = frames[tip + 2] - frames[at + POSITION + 2];
        jacobian[column] += y * leverZ - z * leverY;
        jacobian[column + 1] += z * leverX - x * leverZ;
        jacobian[column + 2] += x * leverY - y * leverX;
        jacobian[column + 3] += METRES_PER_RAD * x;
        jacobian[column + 4] += METRES_PER_RAD * y;
        jacobian[column + 5] += METRES_PER_RAD * z;
      }
      at += SIZE;
    }
  }

  /** Takes one step. A joint that presses on its limit drops out, and the others make up for it. */
  private void advance(double damping, boolean mayWrap) {
    Arrays.fill(stuck, false);
    boolean settled = false;
    while (!settled) {
      solveNormalEquations(damping);
      settled = true;
      for (int i = 0; i < axes.length; i++) {
        boolean atLimit = joints[i] == axes[i].lower() || joints[i] == axes[i].upper();
        if (atLimit && !stuck[i] && limited(i, joints[i] + stepOf(i), mayWrap) == joints[i]) {
          stuck[i] = true;
          settled = false;
        }
      }
    }
    for (int i = 0; i < axes.length; i++) {
      joints[i] = stuck[i] ? joints[i] : limited(i, joints[i] + stepOf(i), mayWrap);
    }
  }

  private double stepOf(int axis) {
    double step = 0;
    for (int row = 0; row < 6; row++) {
      step += jacobian[6 * axis + row] * pull[row];
    }
    return step;
  }

  private double limited(int axis, double position, boolean mayWrap) {
    double clamped = axes[axis].clamp(position);
    if (clamped == position || !mayWrap || !periodic[axis]) {
      return clamped;
    }
    double around = position + (position < clamped ? TURN : -TURN);
    return axes[axis].clamp(around) == around ? around : clamped;
  }

  /** Solves (J Jᵀ + damping) pull = error by Cholesky's method. */
  private void solveNormalEquations(double damping) {
    Arrays.fill(normal, 0);
    for (int axis = 0; axis < axes.length; axis++) {
      for (int row = 0; row < 6 && !stuck[axis]; row++) {
        double entry = jacobian[6 * axis + row];
        for (int column = 0; column <= row; column++) {
          normal[6 * row + column] += entry * jacobian[6 * axis + column];
        }
      }
    }
    for (int row = 0; row < 6; row++) {
      double diagonal = normal[7 * row] + damping;
      double rest = error[row];
      for (int column = 0; column < row; column++) {
        double entry = normal[6 * row + column];
        for (int k = 0; k < column; k++) {
          entry -= normal[6 * row + k] * normal[6 * column + k];
        }
        entry *= normal[7 * column];
        normal[6 * row + column] = entry;
        diagonal -= entry * entry;
        rest -= entry * pull[column];
      }
      // The diagonal keeps reciprocals, which saves a division for each entry.
      normal[7 * row] = 1 / Math.sqrt(diagonal > damping ? diagonal : damping);
      pull[row] = rest * normal[7 * row];
    }
    for (int row = 5; row >= 0; row--) {
      for (int below = row + 1; below < 6; below++) {
        pull[row] -= normal[6 * below + row] * pull[below];
      }
      pull[row] *= normal[7 * row];
    }
  }

  /** Of the whole turns that a joint's limits allow, takes the nearest to where it is. */
  private void unwindTowards(double[] present) {
    for (int i = 0; i < axes.length; i++) {
      if (periodic[i]) {
        double fewest = Math.ceil((axes[i].lower() - joints[i]) / TURN);
        double most = Math.floor((axes[i].upper() - joints[i]) / TURN);
        double turns = Math.max(fewest, Math.min(most, Math.rint((present[i] - joints[i]) / TURN)));
        joints[i] = axes[i].clamp(joints[i] + turns * TURN);
      }
    }
  }
}
