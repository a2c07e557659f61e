package org.plumbline.robot.twin;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.bullet.collision.shapes.BoxCollisionShape;
import com.jme3.bullet.collision.shapes.CollisionShape;
import com.jme3.bullet.collision.shapes.CompoundCollisionShape;
import com.jme3.bullet.collision.shapes.HullCollisionShape;
import com.jme3.bullet.objects.PhysicsRigidBody;
import com.jme3.math.Quaternion;
import com.jme3.math.Vector3f;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * A scene in Bullet, in which one part is lowered, let go of, and left to settle. Each release
 * starts from the same scene, and one release always has one ending. An instance is for the thread
 * that made it, which may have one open at a time.
 */
public final class Stage implements AutoCloseable {
  /**
   * How things were left.
   *
   * @param others the scene's figures, in their order
   * @param atRest false if something still moved when the time was up
   */
  public record Ending(Figure part, List<Figure> others, boolean atRest) {}

  /** Bullet's tolerances suit things of about a unit's size, so its unit here is the decimetre. */
  private static final float UNITS_PER_M = 10;

  private static final float MARGIN = 0.005f;
  private static final int STEPS_PER_S = 240;
  private static final int STEPS_PER_LOOK = 24;

  /** What moves less than this between two looks is at rest. */
  private static final double STILL_M = 0.0002;

  private static final double STILL_RAD = Math.toRadians(0.3);
  private static final double DESCENT_STEP_M = 0.005;
  private static final double TOUCH_M = 0.0005;

  /**
   * A space holds megabytes that the collector cannot see, so each thread keeps one and uses it
   * again.
   */
  private static final ThreadLocal<PhysicsSpace> SPACES = ThreadLocal.withInitial(Stage::newSpace);

  private final PhysicsSpace space;
  private final List<Figure> figures = new ArrayList<>();
  private final List<PhysicsRigidBody> bodies = new ArrayList<>();
  private final PhysicsRigidBody part;
  private final double floorZ;

  /**
   * Needs Bullet: see {@link Bullet#problem}. There is a floor at this height, under everything.
   */
  public Stage(List<Figure> scene, Figure part, double floorZ) {
    Bullet.problem()
        .ifPresent(
            problem -> {
              throw new IllegalStateException(problem);
            });
    this.floorZ = floorZ;
    space = SPACES.get();
    Vector under = part.pose().positionM();
    figures.add(
        new Figure(
            "",
            Solid.Slabs.block(new Vector(4, 4, 0.1)),
            Pose.at(new Vector(under.x(), under.y(), floorZ - 0.05)),
            part.material(),
            1,
            true));
    figures.addAll(scene);
    figures.add(part);
    figures.forEach(figure -> bodies.add(bodyOf(figure)));
    this.part = bodies.get(bodies.size() - 1);
    reset();
  }

  /**
   * The scene as it would stand. Sightings leave things sunk into each other or afloat, so each is
   * set down on what is under it. One that would then fall is held by something unknown, and is
   * fixed.
   */
  public static List<Figure> standing(List<Figure> scene, double floorZ) {
    List<Figure> placed = new ArrayList<>(scene.stream().filter(Figure::isFixed).toList());
    // Of a tray and a part in it, whose undersides are level, the larger comes first.
    for (Figure loose :
        scene.stream()
            .filter(figure -> !figure.isFixed())
            .sorted(
                Comparator.comparingDouble(figure -> figure.box().bottom() - figure.radiusM() / 10))
            .toList()) {
      try (Stage stage = new Stage(placed.stream().map(Figure::asFixed).toList(), loose, floorZ)) {
        Figure ended = stage.release(stage.lowered(raised(loose.pose(), -0.01), 0.02), 1).part();
        boolean stays =
            ended.pose().positionM().distanceTo(loose.pose().positionM()) < 0.015
                && ended.pose().angleRadTo(loose.pose()) < 0.2;
        placed.add(stays ? ended : loose.asFixed());
      }
    }
    return placed;
  }

  /**
   * Where the part stops when it comes straight down to a pose from this far above: there, or where
   * it first touches.
   */
  public Pose lowered(Pose goal, double fromM) {
    double free = Math.max(0, fromM);
    for (int steps = 0; steps < 100 && touches(raised(goal, free)); steps++) {
      free += DESCENT_STEP_M;
    }
    double next = Math.max(0, free - DESCENT_STEP_M);
    while (free > 0 && !touches(raised(goal, next))) {
      free = next;
      next = Math.max(0, free - DESCENT_STEP_M);
    }
    while (free - next > TOUCH_M) {
      double middle = (free + next) / 2;
      if (touches(raised(goal, middle))) {
        next = middle;
      } else {
        free = middle;
      }
    }
    return raised(goal, free);
  }

  /** Lets go of the part at a pose, and waits until all is still or the time is up. */
  public Ending release(Pose pose, double mostS) {
    return release(pose, mostS, floorZ);
  }

  /** The same, but it ends as soon as the part's centre of mass has fallen below a height. */
  Ending release(Pose pose, double mostS, double lostBelowZ) {
    put(part, pose);
    space.addCollisionObject(part);
    List<Figure> now = now();
    boolean atRest = false;
    for (int steps = 0; steps < mostS * STEPS_PER_S && !atRest; steps += STEPS_PER_LOOK) {
      for (int step = 0; step < STEPS_PER_LOOK; step++) {
        space.update(1f / STEPS_PER_S, 0);
      }
      List<Figure> before = now;
      now = now();
      atRest = steps > 0 && isStill(before, now);
      if (now.get(now.size() - 1).pose().positionM().z() < lostBelowZ) {
        break;
      }
    }
    reset();
    return new Ending(now.get(now.size() - 1), now.subList(1, now.size() - 1), atRest);
  }

  /** Bullet's binding frees the bodies and their shapes once they have been collected. */
  @Override
  public void close() {
    bodies.stream().filter(space::contains).forEach(space::removeCollisionObject);
  }

  static Pose raised(Pose pose, double byM) {
    return pose.movedTo(pose.positionM().plus(Vector.UP.times(byM)));
  }

  /** Taking the bodies out drops their contacts, which would otherwise carry over. */
  private void reset() {
    close();
    for (int i = 0; i < bodies.size() - 1; i++) {
      put(bodies.get(i), figures.get(i).pose());
      space.addCollisionObject(bodies.get(i));
    }
  }

  private boolean touches(Pose pose) {
    put(part, pose);
    boolean[] touches = {false};
    space.contactTest(part, contact -> touches[0] |= contact.getDistance1() < 0);
    return touches[0];
  }

  private List<Figure> now() {
    return IntStream.range(0, bodies.size())
        .mapToObj(
            i ->
                figures.get(i).isFixed()
                    ? figures.get(i)
                    : figures.get(i).at(poseOf(bodies.get(i))))
        .toList();
  }

  private static boolean isStill(List<Figure> before, List<Figure> after) {
    return IntStream.range(0, before.size())
        .allMatch(
            i ->
                before.get(i).pose().positionM().distanceTo(after.get(i).pose().positionM())
                        < STILL_M
                    && before.get(i).pose().angleRadTo(after.get(i).pose()) < STILL_RAD);
  }

  /**
   * Single precision is coarse far from the origin, so Bullet's origin is the middle of the floor.
   */
  private Vector origin() {
    return figures.get(0).pose().positionM();
  }

  private void put(PhysicsRigidBody body, Pose pose) {
    body.setPhysicsLocation(units(pose.positionM().minus(origin())));
    body.setPhysicsRotation(
        new Quaternion((float) pose.x(), (float) pose.y(), (float) pose.z(), (float) pose.w()));
    if (body.isDynamic()) {
      body.setLinearVelocity(new Vector3f());
      body.setAngularVelocity(new Vector3f());
    }
  }

  private Pose poseOf(PhysicsRigidBody body) {
    Vector3f at = body.getPhysicsLocation(null);
    Quaternion turn = body.getPhysicsRotation(null);
    return new Pose(
        new Vector(at.x, at.y, at.z).times(1 / UNITS_PER_M).plus(origin()),
        turn.getW(),
        turn.getX(),
        turn.getY(),
        turn.getZ());
  }

  private static PhysicsSpace newSpace() {
    PhysicsSpace space = new PhysicsSpace(PhysicsSpace.BroadphaseType.DBVT);
    space.setGravity(units(new Vector(0, 0, -9.81)));
    space.useDeterministicDispatch(true);
    return space;
  }

  private static PhysicsRigidBody bodyOf(Figure figure) {
    PhysicsRigidBody body =
        new PhysicsRigidBody(shapeOf(figure.solid), figure.isFixed() ? 0 : (float) figure.massKg());
    // Bullet multiplies the coefficients of two bodies.
    body.setFriction((float) Math.sqrt(figure.material().friction()));
    body.setRestitution((float) Math.sqrt(figure.material().restitution()));
    body.setDamping(0.05f, 0.3f);
    body.setEnableSleep(false);
    return body;
  }

  private static CollisionShape shapeOf(Solid solid) {
    CompoundCollisionShape whole = new CompoundCollisionShape();
    whole.setMargin(MARGIN);
    if (solid instanceof Solid.Meshed mesh) {
      ConvexPieces.of(mesh.model())
          .forEach(
              piece -> whole.addChildShape(hullOf(piece.stream().map(mesh::fromMesh).toList())));
    } else {
      for (Box slab : ((Solid.Slabs) solid).slabs()) {
        BoxCollisionShape box = new BoxCollisionShape(units(slab.sizeM().times(0.5)));
        box.setMargin(MARGIN);
        whole.addChildShape(box, units(slab.centerM()));
      }
    }
    return whole;
  }

  /** Bullet adds its margin around a hull, so the hull is first made that much smaller. */
  private static CollisionShape hullOf(List<Vector> corners) {
    Box bounds = Box.around(corners, 0);
    DoubleUnaryOperator shrink = sizeM -> Math.max(0.5, 1 - 2 * MARGIN / UNITS_PER_M / sizeM);
    Vector3f middle = units(bounds.centerM());
    Vector3f factors =
        new Vector3f(
            (float) shrink.applyAsDouble(bounds.sizeM().x()),
            (float) shrink.applyAsDouble(bounds.sizeM().y()),
            (float) shrink.applyAsDouble(bounds.sizeM().z()));
    HullCollisionShape hull =
        new HullCollisionShape(
            corners.stream()
                .map(
                    corner ->
                        units(corner).subtractLocal(middle).multLocal(factors).addLocal(middle))
                .toList());
    hull.setMargin(MARGIN);
    return hull;
  }

  private static Vector3f units(Vector metres) {
    return new Vector3f((float) metres.x(), (float) metres.y(), (float) metres.z())
        .multLocal(UNITS_PER_M);
  }
}
