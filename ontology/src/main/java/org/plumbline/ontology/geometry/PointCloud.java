package org.plumbline.ontology.geometry;

import java.util.Collection;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points in metres, kept flat because there are many. */
public final class PointCloud {
  private final float[] xyz;

  /** Takes over the array of x, y and z for each point in turn. Do not change it afterwards. */
  public PointCloud(float[] xyz) {
    if (xyz.length % 3 != 0) {
      throw new IllegalArgumentException("a point needs three coordinates");
    }
    this.xyz = xyz;
  }

  public static PointCloud of(Collection<Vector> points) {
    float[] xyz = new float[3 * points.size()];
    int next = 0;
    for (Vector point : points) {
      xyz[next++] = (float) point.x();
      xyz[next++] = (float) point.y();
      xyz[next++] = (float) point.z();
    }
    return new PointCloud(xyz);
  }

  public int size() {
    return xyz.length / 3;
  }

  public Vector point(int index) {
    return new Vector(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
  }

  public Stream<Vector> stream() {
    return IntStream.range(0, size()).mapToObj(this::point);
  }

  public PointCloud map(UnaryOperator<Vector> change) {
    return of(stream().map(change).toList());
  }

  /** The coordinates themselves, not a copy, for hot loops that only read them. */
  public float[] xyz() {
    return xyz;
  }
}
