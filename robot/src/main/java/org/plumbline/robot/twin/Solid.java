package org.plumbline.robot.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.Obstacle;

/**
 * The geometry of a thing at its real size, about its centre of mass and along its shape's axes.
 */
sealed interface Solid {
  /** Points on the surface, each with its outward normal. */
  record Skin(List<Vector> points, List<Vector> normals) {}

  /** The corners of its convex hull. */
  List<Vector> hull();

  /** Three corners to a triangle. */
  List<Vector> triangles();

  Skin skin();

  double volumeM3();

  /** The directions that point down when it rests on a table, the steadiest first. */
  List<Vector> restingDowns();

  /** Whether a box, given in the solid's frame, cuts its surface. */
  boolean meets(RoundedBox box);

  /** A mesh, scaled. */
  record Meshed(ShapeModel model, double scale, List<Vector> hull, Skin skin) implements Solid {
    static Meshed of(ShapeModel model, double scale) {
      UnaryOperator<Vector> own = point -> point.minus(model.centreOfMass()).times(scale);
      return new Meshed(
          model,
          scale,
          model.hull().stream().map(own).toList(),
          new Skin(model.points().stream().map(own).toList(), model.normals().stream().toList()));
    }

    Vector fromMesh(Vector point) {
      return point.minus(model.centreOfMass()).times(scale);
    }

    @Override
    public List<Vector> triangles() {
      return model.corners().stream().map(this::fromMesh).toList();
    }

    @Override
    public double volumeM3() {
      return model.volume() * Math.pow(scale, 3);
    }

    @Override
    public List<Vector> restingDowns() {
      return model.rests().stream().map(ShapeModel.Rest::down).toList();
    }

    @Override
    public boolean meets(RoundedBox box) {
      double[][] m = box.pose().inverse().rows();
      Vector half = box.halfM();
      for (Vector at : skin.points) {
        if (Math.abs(m[0][0] * at.x() + m[0][1] * at.y() + m[0][2] * at.z() + m[0][3]) < half.x()
            && Math.abs(m[1][0] * at.x() + m[1][1] * at.y() + m[1][2] * at.z() + m[1][3]) < half.y()
            && Math.abs(m[2][0] * at.x() + m[2][1] * at.y() + m[2][2] * at.z() + m[2][3])
                < half.z()) {
          return true;
        }
      }
      return false;
    }
  }

  /** A block, or a floor and four walls. */
  record Slabs(Vector sizeM, List<Box> slabs) implements Solid {
    private static final double WALL_M = 0.002;
    private static final int SKIN_STEPS = 20;
    private static final List<Vector> SIDES =
        List.of(
            new Vector(0, 0, -1),
            Vector.UP,
            new Vector(1, 0, 0),
            new Vector(-1, 0, 0),
            new Vector(0, 1, 0),
            new Vector(0, -1, 0));

    static Slabs block(Vector sizeM) {
      return new Slabs(sizeM, List.of(new Box(Vector.ZERO, sizeM, 0)));
    }

    static Slabs openBox(Vector sizeM) {
      List<Box> slabs = new ArrayList<>();
      for (Vector side : SIDES) {
        double depth = Math.abs(side.dot(sizeM));
        double spare = depth - Math.min(WALL_M, depth / 4);
        if (!side.equals(Vector.UP)) {
          slabs.add(
              new Box(side.times(spare / 2), sizeM.minus(stretched(side, side).times(spare)), 0));
        }
      }
      return new Slabs(sizeM, slabs);
    }

    @Override
    public List<Vector> hull() {
      return new Box(Vector.ZERO, sizeM, 0).corners();
    }

    @Override
    public List<Vector> triangles() {
      int[][] square = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
      return slabs.stream()
          .flatMap(
              slab ->
                  SIDES.stream()
                      .flatMap(
                          side -> Stream.of(square).map(at -> onFace(slab, side, at[0], at[1]))))
          .toList();
    }

    @Override
    public Skin skin() {
      Skin skin = new Skin(new ArrayList<>(), new ArrayList<>());
      for (Box slab : slabs) {
        for (Vector side : SIDES) {
          for (int row = 0; row < SKIN_STEPS; row++) {
            for (int column = 0; column < SKIN_STEPS; column++) {
              skin.points.add(
                  onFace(
                      slab,
                      side,
                      (2 * row + 1.0) / SKIN_STEPS - 1,
                      (2 * column + 1.0) / SKIN_STEPS - 1));
              skin.normals.add(side);
            }
          }
        }
      }
      return skin;
    }

    @Override
    public double volumeM3() {
      return slabs.stream().mapToDouble(Box::volume).sum();
    }

    @Override
    public List<Vector> restingDowns() {
      return SIDES.stream()
          .sorted(Comparator.comparingDouble(side -> Math.abs(side.dot(sizeM))))
          .toList();
    }

    @Override
    public boolean meets(RoundedBox box) {
      return Obstacle.of("", slabs.stream().map(RoundedBox::of).toList()).meets(box);
    }

    /** The two shares run from -1 to 1 across the face. */
    private static Vector onFace(Box slab, Vector side, double along, double across) {
      Vector first = new Vector(side.y(), side.z(), side.x());
      Vector unit = side.plus(first.times(along)).plus(side.cross(first).times(across));
      return slab.centerM().plus(stretched(unit, slab.sizeM()).times(0.5));
    }

    private static Vector stretched(Vector vector, Vector by) {
      return new Vector(vector.x() * by.x(), vector.y() * by.y(), vector.z() * by.z());
    }
  }
}
