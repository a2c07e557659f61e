package org.plumbline.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Axis;
import org.plumbline.robot.kinematics.DampedLeastSquares;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.kinematics.Urdf;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.CollisionCheck;
import org.plumbline.robot.motion.ConservativeOccupancy;
import org.plumbline.robot.motion.DistanceField;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.MotionPlanner;
import org.plumbline.robot.motion.Obstacle;
import org.plumbline.robot.motion.Touch;
import org.plumbline.robot.motion.Trajectory;
import org.plumbline.robot.motion.VoxelGrid;

/**
 * A seeded scene for the example arm: boxes, posts and shelves in 1 m³, as one noisy depth view
 * shows them, with a start and a goal among them. The planner is given the view, never the boxes.
 */
public final class Clutter {
  /** Holds a bar across the fingers, in the tip's frame. */
  static final RoundedBox BAR =
      RoundedBox.box(Pose.at(new Vector(0, 0, 0.02)), new Vector(0.25, 0.04, 0.04));

  static final VoxelGrid GRID =
      VoxelGrid.covering(new Vector(0.3, -0.5, -0.02), new Vector(1.3, 0.5, 0.98), 0.01);

  private static final Intrinsics LENS = new Intrinsics(640, 480, 525, 525, 319.5, 239.5);
  private static final Box TABLE = Box.between(new Vector(-2, -2, -1), new Vector(2, 2, 0));
  private static final double NOISE_M = 0.002;
  private static final double DROPOUTS = 0.02;
  private static final double MARGIN_M = 0.01;
  private static final double[] ELBOW_UP = {0, 0.3, 1.5, -0.2, -1.57, 0};

  final List<Box> boxes = new ArrayList<>();
  final boolean holdsBar;
  private final ArmShape arm;
  private final SplittableRandom random;
  private final Pose camera;
  private final DepthImage view;
  private double[] start = ELBOW_UP;
  private double[] atGoal = ELBOW_UP;

  private Clutter(ArmShape empty, SplittableRandom random) {
    this.random = random;
    holdsBar = random.nextBoolean();
    arm = holdsBar ? empty.holding("the bar", BAR) : empty;
    for (int count = random.nextInt(8, 15); boxes.size() < count; ) {
      addThing();
    }
    double aside = random.nextDouble(-0.6, 0.6);
    Vector eye = new Vector(0.8 + 0.9 * Math.cos(aside), 0.9 * Math.sin(aside), 1.7);
    camera = Pose.fromRollPitchYaw(eye, Math.atan2(0.9, 1.5) + Math.PI, 0, aside + Math.PI / 2);
    view = render();
  }

  /** The scene of a seed. Its start and goal are free in the map, and 0.4 m or more apart. */
  public static Clutter of(ArmShape arm, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      Clutter scene = new Clutter(arm, random);
      if (scene.chooseEnds()) {
        return scene;
      }
    }
  }

  public static ArmShape exampleArm(Path examples) {
    return ArmShape.of(Urdf.read(examples.resolve("08-two-arms/arm.urdf")).chain("base", "palm"));
  }

  /** From the depth frame to a path. */
  public Motion plan() {
    return new MotionPlanner(check()).toPose(start, Touch.NONE, goal(), Touch.NONE);
  }

  public Pose goal() {
    return arm.chain().tipAt(atGoal);
  }

  /** Whether moving the joints straight to the goal would really hit something. */
  boolean needsPlanning() {
    return DenseCheck.leastGapM(this, Trajectory.timed(List.of(start, atGoal), topSpeeds())) <= 0;
  }

  public double[] topSpeeds() {
    return arm.chain().axes().stream().mapToDouble(Axis::topSpeed).toArray();
  }

  boolean[] occupancy() {
    return ConservativeOccupancy.of(view, camera, GRID, List.of());
  }

  private CollisionCheck check() {
    Obstacle map = Obstacle.of("the map", DistanceField.of(GRID, occupancy()));
    return new CollisionCheck(
        arm,
        List.of(map, Obstacle.of("the table", List.of(RoundedBox.of(TABLE))).asGround()),
        MARGIN_M);
  }

  private void addThing() {
    Vector foot = new Vector(random.nextDouble(0.5, 1.12), random.nextDouble(-0.32, 0.32), 0);
    double yawDeg = random.nextDouble(180);
    int kind = random.nextInt(5);
    double widest = kind < 3 ? 0.2 : 0.06;
    Vector size =
        new Vector(
            random.nextDouble(0.02, widest),
            random.nextDouble(0.02, widest),
            kind < 3 ? random.nextDouble(0.05, 0.35) : random.nextDouble(0.3, 0.6));
    boxes.add(new Box(foot.plus(new Vector(0, 0, size.z() / 2)), size, yawDeg));
    if (kind == 4) {
      Vector shelf = new Vector(random.nextDouble(0.1, 0.28), random.nextDouble(0.1, 0.2), 0.015);
      boxes.add(new Box(foot.plus(new Vector(0, 0, size.z())), shelf, yawDeg));
    }
  }

  private boolean chooseEnds() {
    CollisionCheck check = check();
    DampedLeastSquares solver = new DampedLeastSquares(arm.chain());
    List<double[]> ends = new ArrayList<>();
    for (int attempt = 0; attempt < 300 && ends.size() < 2; attempt++) {
      Vector at =
          new Vector(
              random.nextDouble(0.4, 1.2),
              random.nextDouble(-0.45, 0.45),
              random.nextDouble(0.08, 0.4));
      Pose pose =
          Pose.fromRollPitchYaw(
              at,
              Math.PI + random.nextDouble(-0.6, 0.6),
              random.nextDouble(-0.6, 0.6),
              random.nextDouble(-Math.PI, Math.PI));
      if (ends.isEmpty() || arm.chain().tipAt(ends.get(0)).positionM().distanceTo(at) >= 0.4) {
        solver.solve(pose, ELBOW_UP, 5, check::isFree).ifPresent(ends::add);
      }
    }
    if (ends.size() == 2) {
      start = ends.get(0);
      atGoal = ends.get(1);
    }
    return ends.size() == 2;
  }

  private DepthImage render() {
    float[] metres = new float[LENS.pixels()];
    Arrays.fill(metres, Float.POSITIVE_INFINITY);
    draw(TABLE, metres);
    boxes.forEach(box -> draw(box, metres));
    for (int i = 0; i < metres.length; i++) {
      boolean lost = Float.isInfinite(metres[i]) || random.nextDouble() < DROPOUTS;
      metres[i] = lost ? 0 : (float) (metres[i] + NOISE_M * random.nextGaussian());
    }
    return new DepthImage(LENS, metres);
  }

  /** Casts each pixel's ray at the box's three pairs of faces. */
  private void draw(Box box, float[] metres) {
    RoundedBox shape = RoundedBox.of(box);
    double[][] boxFromCamera = shape.pose().inverse().compose(camera).rows();
    double[] half = {shape.halfM().x(), shape.halfM().y(), shape.halfM().z()};
    Vector center = camera.inverse().apply(box.centerM());
    double nearestM = center.z() - shape.halfM().length();
    double radius = nearestM > 0.1 ? 1.3 * LENS.fx() * shape.halfM().length() / nearestM : 1e4;
    int right = (int) Math.min(LENS.width(), LENS.columnOf(center) + radius);
    int bottom = (int) Math.min(LENS.height(), LENS.rowOf(center) + radius);
    for (int v = (int) Math.max(0, LENS.rowOf(center) - radius); v < bottom; v++) {
      for (int u = (int) Math.max(0, LENS.columnOf(center) - radius); u < right; u++) {
        double enters = 0;
        double leaves = metres[v * LENS.width() + u];
        for (int axis = 0; axis < 3; axis++) {
          double[] row = boxFromCamera[axis];
          double perM =
              1
                  / (row[0] * (u - LENS.cx()) / LENS.fx()
                      + row[1] * (v - LENS.cy()) / LENS.fy()
                      + row[2]);
          double halfwayM = -row[3] * perM;
          double acrossM = Math.abs(half[axis] * perM);
          enters = halfwayM - acrossM > enters ? halfwayM - acrossM : enters;
          leaves = halfwayM + acrossM < leaves ? halfwayM + acrossM : leaves;
        }
        if (enters < leaves) {
          metres[v * LENS.width() + u] = (float) enters;
        }
      }
    }
  }
}
