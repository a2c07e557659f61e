package org.plumbline.robot.kinematics;

import static org.plumbline.robot.kinematics.Frames.POSITION;
import static org.plumbline.robot.kinematics.Frames.SIZE;
import static org.plumbline.robot.kinematics.Frames.X_AXIS;
import static org.plumbline.robot.kinematics.Frames.Y_AXIS;
import static org.plumbline.robot.kinematics.Frames.Z_AXIS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * The joints from an arm's base to its tip, and the shapes that they carry. Immutable. An array of
 * joints has one position for each of {@link #axes}.
 */
public final class Chain {
  /**
   * One shape of a link.
   *
   * @param frame how many moving joints lie between it and the base
   * @param guessed the URDF gave no primitive shape, so this is a capsule between its joints
   */
  public record Body(String link, int frame, RoundedBox shape, boolean guessed) {}

  /** A moving joint, in a frame whose z is its axis. It is at gain × its driver + offset. */
  record Segment(
      String joint, Pose origin, boolean slides, int driver, double gain, double offset) {}

  final Segment[] segments;
  private final Pose base;
  private final Pose tip;
  private final List<Axis> axes;
  private final List<Body> bodies;

  /** The base, each segment's origin, and the tip. */
  private final double[] fixed;

  Chain(Pose base, List<Segment> segments, Pose tip, List<Axis> axes, List<Body> bodies) {
    this.base = base;
    this.segments = segments.toArray(Segment[]::new);
    this.tip = tip;
    this.axes = List.copyOf(axes);
    this.bodies = List.copyOf(bodies);
    fixed = newFrames();
    Frames.write(base, fixed, 0);
    for (int i = 0; i < segments.size(); i++) {
      Frames.write(segments.get(i).origin(), fixed, (i + 1) * SIZE);
    }
    Frames.write(tip, fixed, tipFrame() * SIZE);
  }

  public List<Axis> axes() {
    return axes;
  }

  public List<String> axisNames() {
    return axes.stream().map(Axis::name).toList();
  }

  public List<Body> bodies() {
    return bodies;
  }

  /** The same arm, with its base moved by this transform. */
  public Chain mountedAt(Pose cellFromBase) {
    return new Chain(cellFromBase.compose(base), List.of(segments), tip, axes, bodies);
  }

  /** The same arm on a rail, which becomes its first axis. The direction is in the cell's frame. */
  public Chain onRail(Axis rail, Vector direction) {
    Pose carriage = Frames.withZAlong(direction).movedTo(base.positionM());
    Pose carriageFromBase = carriage.inverse().compose(base);
    List<Segment> all = new ArrayList<>();
    all.add(new Segment(rail.name(), Pose.IDENTITY, true, 0, 1, 0));
    for (Segment old : segments) {
      Pose origin = all.size() == 1 ? carriageFromBase.compose(old.origin()) : old.origin();
      all.add(
          new Segment(
              old.joint(), origin, old.slides(), old.driver() + 1, old.gain(), old.offset()));
    }
    List<Body> carried = new ArrayList<>();
    for (Body old : bodies) {
      RoundedBox shape = old.frame() == 0 ? old.shape().in(carriageFromBase) : old.shape();
      carried.add(new Body(old.link(), old.frame() + 1, shape, old.guessed()));
    }
    return new Chain(
        carriage, all, tip, Stream.concat(Stream.of(rail), axes.stream()).toList(), carried);
  }

  /** The same arm with a box fixed along its tip's z. The far face is the new tip. */
  public Chain withTool(Vector sizeM) {
    Pose middle = tip.compose(Pose.at(new Vector(0, 0, sizeM.z() / 2)));
    Body tool = new Body("the tool", segments.length, RoundedBox.box(middle, sizeM), false);
    return new Chain(
        base,
        List.of(segments),
        tip.compose(Pose.at(new Vector(0, 0, sizeM.z()))),
        axes,
        Stream.concat(bodies.stream(), Stream.of(tool)).toList());
  }

  /** Forward kinematics. */
  public Pose tipAt(double[] joints) {
    double[] frames = newFrames();
    place(joints, frames);
    return Frames.read(frames, tipFrame() * SIZE);
  }

  /** The position of every joint by name, with the mimic joints too. */
  public Map<String, Double> named(double[] joints) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (Segment segment : segments) {
      named.put(segment.joint(), segment.gain() * joints[segment.driver()] + segment.offset());
    }
    for (int i = 0; i < joints.length; i++) {
      named.put(axes.get(i).name(), joints[i]);
    }
    return named;
  }

  /** The middle of each axis's range. */
  public double[] middle() {
    return axes.stream()
        .mapToDouble(
            axis -> Double.isInfinite(axis.lower()) ? 0 : (axis.lower() + axis.upper()) / 2)
        .toArray();
  }

  public double[] sample(SplittableRandom random) {
    return axes.stream().mapToDouble(axis -> axis.sample(random)).toArray();
  }

  /** The last frame. The one before it is the last link's, which the tip is fixed to. */
  public int tipFrame() {
    return segments.length + 1;
  }

  /** The frames up to this one only ride a rail or turn on the spot, so they stand on the floor. */
  public int lastPedestalFrame() {
    return segments[0].slides() && segments.length > 2 ? 2 : 1;
  }

  /** Room for {@link #place}. */
  public double[] newFrames() {
    return new double[(tipFrame() + 1) * SIZE];
  }

  /** Forward kinematics of every frame, in the form of {@link Frames}, with no allocation. */
  public void place(double[] joints, double[] frames) {
    System.arraycopy(fixed, 0, frames, 0, SIZE);
    int at = SIZE;
    for (Segment segment : segments) {
      Frames.compose(frames, at - SIZE, fixed, at, frames, at);
      double position = segment.gain() * joints[segment.driver()] + segment.offset();
      if (segment.slides()) {
        for (int i = at; i < at + 3; i++) {
          frames[i + POSITION] += position * frames[i + Z_AXIS];
        }
      } else {
        double cos = Math.cos(position);
        double sin = Math.sin(position);
        for (int i = at; i < at + 3; i++) {
          double x = frames[i + X_AXIS];
          double y = frames[i + Y_AXIS];
          frames[i + X_AXIS] = cos * x + sin * y;
          frames[i + Y_AXIS] = cos * y - sin * x;
        }
      }
      at += SIZE;
    }
    Frames.compose(frames, at - SIZE, fixed, at, frames, at);
  }

  /**
   * For each axis, the furthest that a unit of its motion can move any point of the arm.
   *
   * @param beyondTipM how far a load reaches from the tip
   */
  public double[] leversM(double beyondTipM) {
    double[] levers = new double[axes.size()];
    double reach = tip.positionM().length() + beyondTipM;
    for (int frame = segments.length; frame > 0; frame--) {
      for (Body body : bodies) {
        reach = body.frame() == frame ? Math.max(reach, body.shape().farthestM()) : reach;
      }
      Segment segment = segments[frame - 1];
      levers[segment.driver()] += Math.abs(segment.gain()) * (segment.slides() ? 1 : reach);
      reach += spanM(segment);
    }
    return levers;
  }

  /** False only if the tip could not get there even at full stretch. */
  boolean mayReach(Vector point) {
    Segment first = segments[0];
    Vector offset = base.compose(first.origin()).inverse().apply(point);
    if (first.slides() && first.gain() == 1 && first.offset() == 0) {
      offset = offset.minus(new Vector(0, 0, axes.get(first.driver()).clamp(offset.z())));
    } else if (first.slides()) {
      return true;
    }
    double stretch = tip.positionM().length();
    for (int i = 1; i < segments.length; i++) {
      stretch += spanM(segments[i]);
    }
    return offset.length() <= stretch + 1e-6;
  }

  /** The most that a segment's frame can lie from the one before it. */
  private double spanM(Segment segment) {
    Axis axis = axes.get(segment.driver());
    double travel = Math.max(Math.abs(axis.lower()), Math.abs(axis.upper()));
    return segment.origin().positionM().length()
        + (segment.slides() ? Math.abs(segment.gain()) * travel + Math.abs(segment.offset()) : 0);
  }
}
