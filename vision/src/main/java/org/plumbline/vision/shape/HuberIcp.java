package org.plumbline.vision.shape;

import java.util.Arrays;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * Scale-aware robust registration (VLM-DEWM's B.3): iterated closest points under Huber's loss,
 * with δ at 2.5 times the median residual. Residuals are point to plane (Chen and Medioni, 1992),
 * and go from the cloud to the shape, so the cloud may show any part of it. A round costs O(n log
 * m), and the early rounds use few of the n points.
 */
public final class HuberIcp {
  /**
   * Where the shape lies, and how well it fits there.
   *
   * @param rmsM of the distances to the shape, over the inliers
   * @param inlierShare the share of the cloud within a twentieth of the shape's radius of it
   */
  public record Fit(Similarity cloudFromShape, double rmsM, double inlierShare, int rounds) {}

  /** How many points each stage uses, and how many rounds it may take. */
  private static final int[][] STAGES = {{400, 40}, {2000, 6}, {Integer.MAX_VALUE, 3}};

  private static final double DELTA_PER_MEDIAN = 2.5;

  /** In radii of the shape. */
  private static final double FIRST_REACH = 0.5;

  private static final double INLIER_REACH = 0.05;
  private static final double SETTLED = 1.5e-3;

  private final Surface shape;
  private final float[] cloud;
  private final KdTree.Search search;

  /** For each match: the point in the shape's frame, its residual, and the shape's point. */
  private final float[] moved;

  private final float[] residuals;
  private final float[] gaps;
  private final int[] partners;
  private int tried;
  private int matched;
  private double reach;
  private Similarity shapeFromCloud;

  private HuberIcp(Surface shape, PointCloud points, Similarity start) {
    this.shape = shape;
    cloud = points.xyz();
    search = shape.search();
    moved = new float[cloud.length];
    residuals = new float[points.size()];
    gaps = new float[points.size()];
    partners = new int[points.size()];
    reach = FIRST_REACH * shape.radius();
    shapeFromCloud = start.inverse();
  }

  /** Refines a rough pose, and its scale too if asked. */
  public static Fit refine(Surface shape, PointCloud cloud, Similarity start, boolean findScale) {
    return new HuberIcp(shape, cloud, start).run(findScale);
  }

  private Fit run(boolean findScale) {
    int rounds = 0;
    for (int stage = 0; stage < STAGES.length; stage++) {
      // The scale is freed only once the pose is near: far from it, any size would fit better.
      boolean freeScale = findScale && stage > 0;
      for (int round = 0; round < STAGES[stage][1]; round++) {
        match(Math.min(residuals.length, STAGES[stage][0]));
        rounds++;
        if (matched < 7 || step(freeScale) < SETTLED * shape.radius()) {
          if (freeScale == findScale || matched < 7) {
            break;
          }
          freeScale = true;
        }
      }
    }
    return fit(rounds);
  }

  private void match(int count) {
    double[][] m = shapeFromCloud.rows();
    float[] points = shape.points().xyz();
    float[] normals = shape.normals().xyz();
    tried = count;
    matched = 0;
    for (int i = 0; i < count; i++) {
      int at = 3 * (int) ((long) i * residuals.length / count);
      float x =
          (float)
              (m[0][0] * cloud[at] + m[0][1] * cloud[at + 1] + m[0][2] * cloud[at + 2] + m[0][3]);
      float y =
          (float)
              (m[1][0] * cloud[at] + m[1][1] * cloud[at + 1] + m[1][2] * cloud[at + 2] + m[1][3]);
      float z =
          (float)
              (m[2][0] * cloud[at] + m[2][1] * cloud[at + 1] + m[2][2] * cloud[at + 2] + m[2][3]);
      int partner = 3 * search.nearest(x, y, z, (float) reach);
      if (partner >= 0) {
        float dx = x - points[partner];
        float dy = y - points[partner + 1];
        float dz = z - points[partner + 2];
        moved[3 * matched] = x;
        moved[3 * matched + 1] = y;
        moved[3 * matched + 2] = z;
        residuals[matched] =
            dx * normals[partner] + dy * normals[partner + 1] + dz * normals[partner + 2];
        gaps[matched] = dx * dx + dy * dy + dz * dz;
        partners[matched++] = partner;
      }
    }
  }

  /** One Gauss-Newton step about the shape's centre. Returns about how far it moved the points. */
  private double step(boolean freeScale) {
    double delta = Math.max(DELTA_PER_MEDIAN * median(residuals), 1e-6 * shape.radius());
    reach =
        Math.min(reach, Math.max(4 * Math.sqrt(median(gaps)), 2 * INLIER_REACH * shape.radius()));
    float[] normals = shape.normals().xyz();
    Vector centre = shape.centre();
    double perRadius = 1 / shape.radius();
    LeastSquares squares = new LeastSquares(7);
    double[] factors = new double[7];
    for (int i = 0; i < matched; i++) {
      double x = (moved[3 * i] - centre.x()) * perRadius;
      double y = (moved[3 * i + 1] - centre.y()) * perRadius;
      double z = (moved[3 * i + 2] - centre.z()) * perRadius;
      double nx = normals[partners[i]];
      double ny = normals[partners[i] + 1];
      double nz = normals[partners[i] + 2];
      factors[0] = y * nz - z * ny;
      factors[1] = z * nx - x * nz;
      factors[2] = x * ny - y * nx;
      factors[3] = nx;
      factors[4] = ny;
      factors[5] = nz;
      // The residual is in the cloud's metres, or shrinking the cloud to a dot would fit anything.
      factors[6] = freeScale ? x * nx + y * ny + z * nz - residuals[i] * perRadius : 0;
      double size = Math.abs(residuals[i]);
      squares.add(size <= delta ? 1 : delta / size, -residuals[i], factors);
    }
    double[] change = squares.solve(1e-4 * matched);
    Vector turn = new Vector(change[0], change[1], change[2]);
    Vector shift = new Vector(change[3], change[4], change[5]);
    Similarity about =
        new Similarity(
            turn.length() > 0 ? Pose.about(turn, turn.length() * perRadius) : Pose.IDENTITY,
            Math.exp(change[6] * perRadius));
    Vector position = centre.plus(shift).minus(about.apply(centre));
    shapeFromCloud =
        new Similarity(about.pose().movedTo(position), about.scale()).compose(shapeFromCloud);
    return turn.length() + shift.length() + Math.abs(change[6]);
  }

  /** Of the sizes, from an even sample of the matches. */
  private double median(float[] values) {
    float[] sample = new float[Math.min(matched, 255)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = Math.abs(values[(int) ((long) i * matched / sample.length)]);
    }
    Arrays.sort(sample);
    return sample[sample.length / 2];
  }

  private Fit fit(int rounds) {
    double limit = INLIER_REACH * shape.radius();
    int inliers = 0;
    double squares = 0;
    for (int i = 0; i < matched; i++) {
      if (Math.abs(residuals[i]) <= limit && gaps[i] <= 4 * limit * limit) {
        inliers++;
        squares += residuals[i] * residuals[i];
      }
    }
    Similarity cloudFromShape = shapeFromCloud.inverse();
    return new Fit(
        cloudFromShape,
        Math.sqrt(squares / Math.max(1, inliers)) * cloudFromShape.scale(),
        (double) inliers / Math.max(1, tried),
        rounds);
  }
}
