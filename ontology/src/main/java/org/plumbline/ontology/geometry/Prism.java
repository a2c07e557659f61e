package org.plumbline.ontology.geometry;

/** An outline, raised straight up from one height to another. */
public final class Prism {
  private final Outline outline;
  private final double baseM;
  private final double topM;
  private final double[] xs;
  private final double[] ys;
  private final Point min;
  private final Point max;

  public Prism(Outline outline, double baseM, double topM) {
    this.outline = outline;
    this.baseM = baseM;
    this.topM = topM;
    xs = outline.corners().stream().mapToDouble(Point::x).toArray();
    ys = outline.corners().stream().mapToDouble(Point::y).toArray();
    min = outline.min();
    max = outline.max();
  }

  public Outline outline() {
    return outline;
  }

  public double baseM() {
    return baseM;
  }

  public double topM() {
    return topM;
  }

  /** Whether its bounds meet this rectangle. */
  public boolean isNear(double minX, double minY, double maxX, double maxY) {
    return minX <= max.x() && maxX >= min.x() && minY <= max.y() && maxY >= min.y();
  }

  /** Whether the point lies over or under it, by the even-odd rule. */
  public boolean covers(double x, double y) {
    boolean inside = false;
    for (int i = 0, j = xs.length - 1; i < xs.length; j = i++) {
      if ((ys[i] > y) != (ys[j] > y)
          && x < xs[i] + (y - ys[i]) * (xs[j] - xs[i]) / (ys[j] - ys[i])) {
        inside = !inside;
      }
    }
    return inside;
  }

  /**
   * The height at which a ray from above first meets it, or minus infinity.
   *
   * @param slopeX how far the ray moves along x for each metre that it falls
   */
  public double heightHitBy(Vector origin, double slopeX, double slopeY) {
    double x = origin.x() + slopeX * (origin.z() - topM);
    double y = origin.y() + slopeY * (origin.z() - topM);
    double runX = slopeX * (topM - baseM);
    double runY = slopeY * (topM - baseM);
    if ((x < min.x() && x + runX < min.x())
        || (x > max.x() && x + runX > max.x())
        || (y < min.y() && y + runY < min.y())
        || (y > max.y() && y + runY > max.y())) {
      return Double.NEGATIVE_INFINITY;
    }
    if (covers(x, y)) {
      return topM;
    }
    double first = Double.POSITIVE_INFINITY;
    for (int i = 0, j = xs.length - 1; i < xs.length; j = i++) {
      double edgeX = xs[j] - xs[i];
      double edgeY = ys[j] - ys[i];
      double inverse = 1 / (runX * edgeY - runY * edgeX);
      double down = ((xs[i] - x) * edgeY - (ys[i] - y) * edgeX) * inverse;
      double along = ((xs[i] - x) * runY - (ys[i] - y) * runX) * inverse;
      if (down >= 0 && down <= 1 && along >= 0 && along <= 1 && down < first) {
        first = down;
      }
    }
    return topM - first * (topM - baseM);
  }
}
