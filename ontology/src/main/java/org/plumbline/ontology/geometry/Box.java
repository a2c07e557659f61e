package org.plumbline.ontology.geometry;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** An upright box, turned about z. */
public record Box(Vector centerM, Vector sizeM, double yawDeg) {
  /** The box with these lowest and highest corners. */
  public static Box between(Vector min, Vector max) {
    return new Box(min.plus(max).times(0.5), max.minus(min), 0);
  }

  /** The least box of this yaw around some points. */
  public static Box around(Collection<Vector> points, double yawDeg) {
    Pose turn = Pose.yawed(yawDeg);
    List<Vector> own = points.stream().map(turn.inverse()::rotate).toList();
    DoubleSummaryStatistics x = own.stream().mapToDouble(Vector::x).summaryStatistics();
    DoubleSummaryStatistics y = own.stream().mapToDouble(Vector::y).summaryStatistics();
    DoubleSummaryStatistics z = own.stream().mapToDouble(Vector::z).summaryStatistics();
    Box square =
        between(
            new Vector(x.getMin(), y.getMin(), z.getMin()),
            new Vector(x.getMax(), y.getMax(), z.getMax()));
    return new Box(turn.rotate(square.centerM), square.sizeM, yawDeg);
  }

  /**
   * The box of least footprint around some points, of those that have a side along one of a frame's
   * axes.
   */
  public static Box squareTo(Pose frame, Collection<Vector> points) {
    return Stream.of(new Vector(1, 0, 0), new Vector(0, 1, 0), Vector.UP)
        .map(frame::rotate)
        .filter(axis -> Math.abs(axis.z()) < 0.9)
        .map(axis -> around(points, Math.toDegrees(Math.atan2(axis.y(), axis.x()))))
        .reduce((first, second) -> second.volume() < 0.98 * first.volume() ? second : first)
        .orElseThrow();
  }

  /** The box around this one, when what it holds goes from one pose to another. */
  public Box turned(Pose from, Pose to) {
    Pose motion = to.compose(from.inverse());
    return squareTo(
        motion.compose(Pose.yawed(yawDeg)), corners().stream().map(motion::apply).toList());
  }

  public List<Vector> corners() {
    return footprint().corners().stream()
        .flatMap(
            at ->
                Stream.of(new Vector(at.x(), at.y(), bottom()), new Vector(at.x(), at.y(), top())))
        .toList();
  }

  public double bottom() {
    return centerM.z() - sizeM.z() / 2;
  }

  public double top() {
    return centerM.z() + sizeM.z() / 2;
  }

  public Box at(Vector centerM) {
    return new Box(centerM, sizeM, yawDeg);
  }

  public Box grownBy(double marginM) {
    return new Box(centerM, sizeM.plus(new Vector(2, 2, 2).times(marginM)), yawDeg);
  }

  /** Half its extent along a level direction, given as an angle from x. */
  public double reachAlong(double directionDeg) {
    if (directionDeg == yawDeg) {
      return sizeM.x() / 2;
    }
    double turn = Math.toRadians(directionDeg - yawDeg);
    return (Math.abs(Math.cos(turn)) * sizeM.x() + Math.abs(Math.sin(turn)) * sizeM.y()) / 2;
  }

  /** The point at this offset from its centre, along its own axes. */
  public Vector point(double alongM, double acrossM, double z) {
    double cos = Math.cos(Math.toRadians(yawDeg));
    double sin = Math.sin(Math.toRadians(yawDeg));
    return new Vector(
        centerM.x() + alongM * cos - acrossM * sin, centerM.y() + alongM * sin + acrossM * cos, z);
  }

  public Outline footprint() {
    double x = sizeM.x() / 2;
    double y = sizeM.y() / 2;
    return new Outline(
        Stream.of(point(-x, -y, 0), point(x, -y, 0), point(x, y, 0), point(-x, y, 0))
            .map(Vector::plan)
            .toList());
  }

  /** Whether a point lies over or under it, give or take the margin. */
  public boolean covers(Vector point, double marginM) {
    return apart(point, yawDeg) <= sizeM.x() / 2 + marginM
        && apart(point, yawDeg + 90) <= sizeM.y() / 2 + marginM;
  }

  /** Whether another box's footprint lies within its own, give or take the margin. */
  public boolean covers(Box other, double marginM) {
    return apart(other.centerM, yawDeg) + other.reachAlong(yawDeg) <= sizeM.x() / 2 + marginM
        && apart(other.centerM, yawDeg + 90) + other.reachAlong(yawDeg + 90)
            <= sizeM.y() / 2 + marginM;
  }

  public boolean contains(Vector point) {
    return covers(point, 0) && point.z() >= bottom() && point.z() <= top();
  }

  /** The widest gap along a separating axis. Where they overlap it is minus the least overlap. */
  public double gapTo(Box other) {
    double gap = Math.max(bottom() - other.top(), other.bottom() - top());
    for (double axis : new double[] {yawDeg, yawDeg + 90, other.yawDeg, other.yawDeg + 90}) {
      gap = Math.max(gap, apart(other.centerM, axis) - reachAlong(axis) - other.reachAlong(axis));
    }
    return gap;
  }

  /** Intersection over union. The shared footprint comes from Sutherland-Hodgman clipping. */
  public double overlapShare(Box other) {
    double height = Math.min(top(), other.top()) - Math.max(bottom(), other.bottom());
    double shared = height <= 0 ? 0 : height * footprint().clippedTo(other.footprint()).area();
    return shared / (volume() + other.volume() - shared);
  }

  /** The share of its footprint that lies within another's. */
  public double shareOver(Box other) {
    return footprint().clippedTo(other.footprint()).area() / (sizeM.x() * sizeM.y());
  }

  public double volume() {
    return sizeM.x() * sizeM.y() * sizeM.z();
  }

  private double apart(Vector point, double directionDeg) {
    double angle = Math.toRadians(directionDeg);
    return Math.abs(
        (point.x() - centerM.x()) * Math.cos(angle) + (point.y() - centerM.y()) * Math.sin(angle));
  }

  /** Where it ends if it is fixed to a carrier that moves from one place to another. */
  public Box carried(Box from, Box to) {
    if (from.equals(to)) {
      return this;
    }
    Vector offset = centerM.minus(from.centerM);
    double turnDeg = to.yawDeg - from.yawDeg;
    return new Box(
        new Box(to.centerM, sizeM, turnDeg)
            .point(offset.x(), offset.y(), to.centerM.z() + offset.z()),
        sizeM,
        yawDeg + turnDeg);
  }
}
