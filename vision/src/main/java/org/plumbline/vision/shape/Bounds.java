package org.plumbline.vision.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** Boxes around points. */
public final class Bounds {
  private Bounds() {}

  /** Square to the axes. */
  public static Box of(PointCloud cloud) {
    float[] xyz = cloud.xyz();
    float[] min = Arrays.copyOf(xyz, 3);
    float[] max = Arrays.copyOf(xyz, 3);
    for (int i = 0; i < xyz.length; i += 3) {
      for (int axis = 0; axis < 3; axis++) {
        min[axis] = xyz[i + axis] < min[axis] ? xyz[i + axis] : min[axis];
        max[axis] = xyz[i + axis] > max[axis] ? xyz[i + axis] : max[axis];
      }
    }
    return Box.between(new Vector(min[0], min[1], min[2]), new Vector(max[0], max[1], max[2]));
  }

  /**
   * The upright box with the least footprint, which has a side along the hull (Freeman and Shapira,
   * 1975). Its x is the longer side, and it leaves out this share of the points at each face.
   */
  public static Box upright(List<Vector> points, double strayShare) {
    List<Point> hull = Hull.of(points.stream().map(Vector::plan).toList());
    List<Vector> corners =
        hull.stream().map(corner -> new Vector(corner.x(), corner.y(), 0)).toList();
    Box least = turned(corners, 0, 0);
    for (int i = 1; i < corners.size(); i++) {
      Vector side = corners.get(i).minus(corners.get(i - 1));
      Box box = turned(corners, Math.toDegrees(Math.atan2(side.y(), side.x())), 0);
      least = footprint(box) < footprint(least) ? box : least;
    }
    double yawDeg = least.yawDeg() + (least.sizeM().x() < least.sizeM().y() ? 90 : 0);
    return turned(points, Math.IEEEremainder(yawDeg, 180), strayShare);
  }

  /** A member as it lies in the wall, with its length along the box's x. */
  public static Box of(Member member) {
    return upright(
        member.outlineM().corners().stream()
            .flatMap(
                at ->
                    Stream.of(
                        new Vector(at.x(), at.y(), 0), new Vector(at.x(), at.y(), member.depthM())))
            .toList(),
        0);
  }

  private static double footprint(Box box) {
    return box.sizeM().x() * box.sizeM().y();
  }

  private static Box turned(List<Vector> points, double yawDeg, double strayShare) {
    Pose turn = Pose.about(new Vector(0, 0, 1), Math.toRadians(yawDeg));
    double[] x = range(points, turn.rotate(new Vector(1, 0, 0)), strayShare);
    double[] y = range(points, turn.rotate(new Vector(0, 1, 0)), strayShare);
    double[] z = range(points, new Vector(0, 0, 1), strayShare);
    Box own = Box.between(new Vector(x[0], y[0], z[0]), new Vector(x[1], y[1], z[1]));
    return new Box(turn.apply(own.centerM()), own.sizeM(), yawDeg);
  }

  private static double[] range(List<Vector> points, Vector axis, double strayShare) {
    double[] sorted = points.stream().mapToDouble(axis::dot).sorted().toArray();
    int strays = (int) (strayShare * sorted.length);
    return new double[] {sorted[strays], sorted[sorted.length - 1 - strays]};
  }
}
