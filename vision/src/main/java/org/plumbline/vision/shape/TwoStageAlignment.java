package org.plumbline.vision.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * The pose and scale of a mesh from one partial view, with no first guess (Li's section 3.4.2).
 * Small depth pictures of the mesh from all round are compared with the cloud's, where Li compares
 * DINOv2 features. The best are refined by {@link HuberIcp} against the side that would be visible,
 * and then drawn again to see which explains the cloud. Threads may share it.
 */
public final class TwoStageAlignment {
  /**
   * The best pose that was found, which may still be a bad one.
   *
   * @param rmsM of the cloud's distances to the mesh, over the inliers
   * @param inlierShare the share of the cloud that lies on the mesh's visible side
   * @param seenShare the share of the mesh's outline that the cloud fills
   * @param looseness the root mean square distance, in radii of the cloud
   */
  public record Match(
      Similarity cloudFromMesh,
      double rmsM,
      double inlierShare,
      double seenShare,
      double looseness) {
    /** Whether the cloud is a view of this mesh. */
    public boolean fits() {
      return inlierShare >= LEAST_INLIERS && seenShare >= LEAST_SEEN && looseness <= MOST_LOOSENESS;
    }

    private double cost() {
      return looseness / MOST_LOOSENESS + 4 * (1 - inlierShare) + 3 * (1 - seenShare);
    }
  }

  /** A cloud of fewer points fits anything. */
  public static final int FEWEST_POINTS = 50;

  private static final double LEAST_INLIERS = 0.9;
  private static final double LEAST_SEEN = 0.6;
  private static final double MOST_LOOSENESS = 0.03;

  private static final int SAMPLES = 30_000;
  private static final int DIRECTIONS = 200;
  private static final int ROLLS = 30;
  private static final int SIDE = 48;

  /** How many poses get a quick refinement, with how many points, and how many then a full one. */
  private static final int TRIED = 32;

  private static final int QUICK_POINTS = 200;
  private static final int FINISHED = 4;
  private static final int FULL_POINTS = 1500;

  /** Poses that are turned less than this from a better one would end in the same place. */
  private static final double DISTINCT_RAD = Math.toRadians(25);

  /** In spreads: a cell that only one picture fills costs this, and no difference in depth more. */
  private static final float MISMATCH = 0.4f;

  /** A picture for checking a pose is this much wider than the cloud, to show what sticks out. */
  private static final double ROOM = 1.5;

  /** The mesh from one direction. */
  @SuppressWarnings("ArrayRecordComponent") // Templates are never compared.
  private record Template(Pose viewFromMesh, View view, float[] thumbnail) {}

  private record Guess(Template template, Similarity cloudFromMesh, double cost) {}

  private final Surface shape;
  private final List<Template> templates;

  /** Draws the mesh from all round, which takes about as long as aligning one cloud. */
  public TwoStageAlignment(Mesh mesh) {
    shape = mesh.surface(SAMPLES, 1);
    templates = IntStream.range(0, DIRECTIONS).parallel().mapToObj(this::template).toList();
  }

  /** The cloud is in the camera's frame. Nothing, if it has too few points or no extent. */
  public Optional<Match> align(PointCloud cloud) {
    if (cloud.size() < FEWEST_POINTS) {
      return Optional.empty();
    }
    Sight sight = new Sight(cloud);
    if (!(sight.reach > 1e-4 * sight.distance && sight.distance > 0)) {
      return Optional.empty();
    }
    // The cells must be large enough for a sparse cloud to leave none empty.
    int side = (int) Math.min(SIDE, Math.max(12, ROOM * Math.sqrt(sight.points.size())));
    View seen = sight.picture(ROOM, side);
    PointCloud few = Sight.thinned(sight.points, QUICK_POINTS);
    PointCloud many = Sight.thinned(sight.points, FULL_POINTS);
    List<Match> tried =
        guesses(sight).parallelStream()
            .flatMap(
                guess ->
                    refined(guess.template.view, guess.cloudFromMesh, few, sight, seen).stream())
            .sorted(Comparator.comparingDouble(Match::cost))
            .toList();
    return tried.subList(0, Math.min(FINISHED, tried.size())).parallelStream()
        .flatMap(match -> finished(match, many, sight, seen).stream())
        .min(Comparator.comparingDouble(Match::cost));
  }

  private Template template(int index) {
    Pose turn = Pose.turning(Vector.onSpiral(index, DIRECTIONS), Vector.UP);
    Pose viewFromMesh = turn.movedTo(turn.rotate(shape.centre()).times(-1));
    View view = new View(shape.points(), new Similarity(viewFromMesh, 1), shape.radius(), 0, SIDE);
    return new Template(viewFromMesh, view, view.thumbnail(0));
  }

  /** The first stage: the poses whose pictures are most like the cloud's. */
  private List<Guess> guesses(Sight sight) {
    View seen = sight.picture(1.1, SIDE * 3 / 4);
    List<Guess> all = new ArrayList<>();
    for (int roll = 0; roll < ROLLS; roll++) {
      double rollRad = 2 * Math.PI * roll / ROLLS;
      float[] thumbnail = seen.thumbnail(rollRad);
      Pose back = Pose.about(new Vector(0, 0, 1), -rollRad);
      for (Template template : templates) {
        Similarity turned = new Similarity(back, seen.spread() / template.view.spread());
        Vector shift = seen.middle().minus(turned.apply(template.view.middle()));
        Similarity cloudFromView =
            new Similarity(
                sight.viewFromCloud.inverse().compose(back.movedTo(shift)), turned.scale());
        all.add(
            new Guess(
                template,
                cloudFromView.compose(new Similarity(template.viewFromMesh, 1)),
                difference(thumbnail, template.thumbnail)));
      }
    }
    all.removeIf(
        guess -> !Double.isFinite(guess.cloudFromMesh.scale()) || guess.cloudFromMesh.scale() <= 0);
    all.sort(Comparator.comparingDouble(Guess::cost));
    List<Guess> best = new ArrayList<>();
    for (int i = 0; i < all.size() && best.size() < TRIED; i++) {
      Pose turn = all.get(i).cloudFromMesh.pose();
      if (best.stream()
          .allMatch(better -> better.cloudFromMesh.pose().angleRadTo(turn) > DISTINCT_RAD)) {
        best.add(all.get(i));
      }
    }
    return best;
  }

  private static double difference(float[] a, float[] b) {
    float sum = 0;
    int filled = 0;
    for (int cell = 0; cell < a.length; cell++) {
      if (!Float.isNaN(a[cell]) || !Float.isNaN(b[cell])) {
        float gap = Math.abs(a[cell] - b[cell]);
        sum += gap < MISMATCH ? gap : MISMATCH;
        filled++;
      }
    }
    return sum / Math.max(1, filled);
  }

  /** Twice more, each time against what is visible from the pose so far. */
  private Optional<Match> finished(Match rough, PointCloud points, Sight sight, View seen) {
    UnaryOperator<Optional<Match>> again =
        last ->
            last.flatMap(
                match ->
                    refined(
                        sight.picture(shape.points(), match.cloudFromMesh, ROOM, 2 * SIDE),
                        match.cloudFromMesh,
                        points,
                        sight,
                        seen));
    return again.apply(again.apply(Optional.of(rough)));
  }

  /** The second stage. */
  private Optional<Match> refined(
      View visible, Similarity start, PointCloud points, Sight sight, View seen) {
    if (!(visible.spread() > 0)) {
      return Optional.empty();
    }
    HuberIcp.Fit fit = HuberIcp.refine(visible.visibleSideOf(shape), points, start, true);
    View drawn =
        sight.picture(
            shape.points(), fit.cloudFromShape(), ROOM, (int) Math.sqrt(seen.shown.length));
    int outline = 0;
    int filled = 0;
    for (int cell = 0; cell < drawn.shown.length; cell++) {
      outline += drawn.shown[cell] >= 0 ? 1 : 0;
      filled += drawn.shown[cell] >= 0 && seen.shown[cell] >= 0 ? 1 : 0;
    }
    return Optional.of(
        new Match(
            fit.cloudFromShape(),
            fit.rmsM(),
            fit.inlierShare(),
            (double) filled / Math.max(1, outline),
            fit.rmsM() / sight.reach));
  }
}
