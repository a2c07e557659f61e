package org.plumbline.ontology.geometry;

/**
 * A pinhole camera, in pixels. Its x is right, y down and z forward, and a pixel's centre has whole
 * coordinates, as in ROS and OpenCV.
 */
public record Intrinsics(int width, int height, double fx, double fy, double cx, double cy) {
  public Intrinsics {
    if (width <= 0 || height <= 0 || !(fx > 0) || !(fy > 0) || !Double.isFinite(cx + cy)) {
      throw new IllegalArgumentException("the size and the focal lengths must be positive");
    }
  }

  /** The point that a pixel shows at this distance along z, in the camera's frame. */
  public Vector pointAt(double column, double row, double depthM) {
    return new Vector((column - cx) / fx * depthM, (row - cy) / fy * depthM, depthM);
  }

  /** The column in which a point in front of the camera appears. */
  public double columnOf(Vector point) {
    return fx * point.x() / point.z() + cx;
  }

  /** The row in which a point in front of the camera appears. */
  public double rowOf(Vector point) {
    return fy * point.y() / point.z() + cy;
  }

  public boolean contains(int column, int row) {
    return column >= 0 && column < width && row >= 0 && row < height;
  }

  public int pixels() {
    return width * height;
  }
}
