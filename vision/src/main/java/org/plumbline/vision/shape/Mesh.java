package org.plumbline.vision.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

/** Triangles, each as its three corners in turn. */
public record Mesh(PointCloud corners) {
  /** Nothing that a cell handles is this big, so such a mesh is in millimetres. */
  private static final double LARGEST_M = 10;

  private static final double MOST_UNITS = 1e9;
  private static final double MOST_OPEN_SHARE = 0.01;

  /** Reads an OBJ, STL or PLY file, in its own unit. */
  public static Mesh read(Blob file) {
    Mesh mesh = new Mesh(PointCloud.of(MeshFormats.corners(file)));
    double area =
        IntStream.range(0, mesh.triangles()).mapToDouble(i -> mesh.normal(i).length()).sum();
    if (!(area > 0) || Double.isInfinite(area)) {
      throw file.refuse("the mesh has no faces with an area. Export it again, with its faces.");
    }
    if (Bounds.of(mesh.corners).sizeM().length() > MOST_UNITS) {
      throw file.refuse(
          "the mesh is over a thousand million units across. Remove the stray vertex, or scale it down.");
    }
    return mesh;
  }

  /**
   * Whether it has a large hole, as a file that was cut short has. A closed surface's faces cancel
   * out.
   */
  public boolean isOpen() {
    List<Vector> faces = IntStream.range(0, triangles()).mapToObj(this::normal).toList();
    return faces.stream().reduce(Vector.ZERO, Vector::plus).length()
        > MOST_OPEN_SHARE * faces.stream().mapToDouble(Vector::length).sum();
  }

  /** The unit that makes it a size for a robot to handle: metres, or else millimetres. */
  public double likelyUnitM() {
    return Bounds.of(corners).sizeM().length() > LARGEST_M ? 0.001 : 1;
  }

  /** The text of an OBJ file, in which triangles share their corners. */
  public String asObj() {
    Map<Vector, Integer> numbers = new LinkedHashMap<>();
    StringBuilder faces = new StringBuilder();
    for (int i = 0; i < corners.size(); i++) {
      numbers.putIfAbsent(corners.point(i), numbers.size() + 1);
      faces
          .append(i % 3 == 0 ? "f " : " ")
          .append(numbers.get(corners.point(i)))
          .append(i % 3 == 2 ? "\n" : "");
    }
    return numbers.keySet().stream()
            .map(at -> "v " + (float) at.x() + " " + (float) at.y() + " " + (float) at.z() + "\n")
            .collect(Collectors.joining())
        + faces;
  }

  public int triangles() {
    return corners.size() / 3;
  }

  /** This many points, spread over it by area, with its lengths multiplied by the scale. */
  public Surface surface(int count, double scale) {
    double[] areaUpTo =
        IntStream.range(0, triangles()).mapToDouble(i -> normal(i).length()).toArray();
    Arrays.parallelPrefix(areaUpTo, Double::sum);
    SplittableRandom random = new SplittableRandom(1);
    List<Vector> points = new ArrayList<>();
    List<Vector> normals = new ArrayList<>();
    for (int i = 0, triangle = 0; i < count; i++) {
      while (areaUpTo[triangle] <= (i + 0.5) / count * areaUpTo[areaUpTo.length - 1]) {
        triangle++;
      }
      double root = Math.sqrt(random.nextDouble());
      double share = random.nextDouble();
      points.add(
          corners
              .point(3 * triangle)
              .times(1 - root)
              .plus(corners.point(3 * triangle + 1).times(root * (1 - share)))
              .plus(corners.point(3 * triangle + 2).times(root * share))
              .times(scale));
      normals.add(normal(triangle).times(1 / normal(triangle).length()));
    }
    return new Surface(PointCloud.of(points), PointCloud.of(normals));
  }

  /** Its length is twice the triangle's area. */
  Vector normal(int triangle) {
    Vector first = corners.point(3 * triangle);
    return corners
        .point(3 * triangle + 1)
        .minus(first)
        .cross(corners.point(3 * triangle + 2).minus(first));
  }
}
