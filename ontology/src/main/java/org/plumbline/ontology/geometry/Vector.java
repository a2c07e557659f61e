package org.plumbline.ontology.geometry;

import java.util.SplittableRandom;

/** A place or an extent in the cell's frame, in metres. z is up. */
public record Vector(double x, double y, double z) {
  public static final Vector ZERO = new Vector(0, 0, 0);
  public static final Vector UP = new Vector(0, 0, 1);

  /** One of so many directions that a Fibonacci spiral spreads evenly over the sphere. */
  public static Vector onSpiral(int index, int count) {
    double z = 1 - (2 * index + 1.0) / count;
    double around = index * Math.PI * (3 - Math.sqrt(5));
    double level = Math.sqrt(1 - z * z);
    return new Vector(level * Math.cos(around), level * Math.sin(around), z);
  }

  /** Three draws from the standard normal distribution. */
  public static Vector gaussian(SplittableRandom random) {
    return new Vector(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  /** The same direction, with a length of one. A vector of no length stays as it is. */
  public Vector unit() {
    double length = length();
    return length == 0 ? this : times(1 / length);
  }

  /** What is left of it at right angles to a unit vector. */
  public Vector across(Vector axis) {
    return minus(axis.times(dot(axis)));
  }

  public Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  public Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  public Vector times(double factor) {
    return new Vector(x * factor, y * factor, z * factor);
  }

  public double distanceTo(Vector other) {
    Vector gap = minus(other);
    return Math.sqrt(gap.x * gap.x + gap.y * gap.y + gap.z * gap.z);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** Seen from above. */
  public Point plan() {
    return new Point(x, y);
  }
}
