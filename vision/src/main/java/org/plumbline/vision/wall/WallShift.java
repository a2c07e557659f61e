package org.plumbline.vision.wall;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.shape.LeastSquares;

/**
 * The one slide and turn that takes the most members from their places to where they are seen,
 * found by RANSAC. It is the error of the calibration within the wall's plane.
 *
 * @param turnRad about the wall's origin
 * @param agreeing how many members it accounts for
 * @param unmoved how many members need no shift at all
 * @param largestM the furthest that it moves one of those that agree
 */
record WallShift(double x, double y, double turnRad, int agreeing, int unmoved, double largestM) {
  /** Any two members can be brought into line, so it takes three to tell of the camera. */
  private static final int FEWEST_AGREEING = 3;

  /** Fewer will do for a shift that any calibration may have. */
  private static final double USUAL_ERROR_M = 0.03;

  private static final double AGREEMENT_M = 0.012;
  private static final double TWIN_SAY = 0.3;
  private static final int DRAWS = 100;

  /**
   * One of two members that lie side by side can be taken for the other, so it has less say, and
   * none where it is far enough off for that.
   */
  static WallShift of(List<Probe.Fit> all, Predicate<Place> hasTwin) {
    double[] says =
        all.stream().mapToDouble(fit -> hasTwin.test(fit.place()) ? TWIN_SAY : 1).toArray();
    ToDoubleFunction<Probe.Fit> say = fit -> says[fit.place().index()];
    List<Probe.Fit> fits =
        all.stream()
            .filter(fit -> fit.fitShare() >= 0.6 && fit.emptyShare() <= 0.1)
            .filter(
                fit ->
                    !hasTwin.test(fit.place())
                        || fit.asOffset().offsetM() <= fit.place().widthM() / 3)
            .toList();
    List<Probe.Fit> unmoved = agreeingWith(new double[3], fits);
    List<Probe.Fit> best = unmoved;
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < DRAWS && best.size() < fits.size(); draw++) {
      List<Probe.Fit> drawn =
          random.ints(2 + draw % 2, 0, fits.size()).mapToObj(fits::get).toList();
      List<Probe.Fit> agreeing = agreeingWith(solve(drawn, say), fits);
      best =
          agreeing.stream().mapToDouble(say).sum() > best.stream().mapToDouble(say).sum()
              ? agreeing
              : best;
    }

    double[] shift = solve(best, say);
    double largestM =
        best.stream()
            .flatMapToDouble(
                fit -> DoubleStream.of(moved(shift, fit.place(), 0), moved(shift, fit.place(), 1)))
            .map(Math::abs)
            .max()
            .orElse(0);
    return best.size() < FEWEST_AGREEING && largestM > USUAL_ERROR_M
        ? new WallShift(0, 0, 0, best.size(), unmoved.size(), 0)
        : new WallShift(shift[0], shift[1], shift[2], best.size(), unmoved.size(), largestM);
  }

  /** The camera's pose with this error taken out. */
  Pose corrected(Pose wallFromCamera) {
    return Pose.about(new Vector(0, 0, 1), turnRad)
        .movedTo(new Vector(x, y, 0))
        .inverse()
        .compose(wallFromCamera);
  }

  private static List<Probe.Fit> agreeingWith(double[] shift, List<Probe.Fit> fits) {
    return fits.stream()
        .filter(fit -> Math.abs(moved(shift, fit.place(), 0) - fit.startM()) <= AGREEMENT_M)
        .filter(fit -> Math.abs(moved(shift, fit.place(), 1) - fit.endM()) <= AGREEMENT_M)
        .toList();
  }

  private static double[] solve(List<Probe.Fit> fits, ToDoubleFunction<Probe.Fit> say) {
    LeastSquares squares = new LeastSquares(3);
    for (Probe.Fit fit : fits) {
      double weight = fit.place().lengthM() * say.applyAsDouble(fit);
      squares.add(weight, fit.startM(), factors(fit.place(), 0));
      squares.add(weight, fit.endM(), factors(fit.place(), 1));
    }
    return squares.solve(1e-3);
  }

  private static double moved(double[] shift, Place place, int end) {
    double[] factors = factors(place, end);
    return factors[0] * shift[0] + factors[1] * shift[1] + factors[2] * shift[2];
  }

  /** How far to its left one end of a place moves, for each of a slide in x and y and a turn. */
  private static double[] factors(Place place, int end) {
    Point at = place.point(end * place.lengthM(), 0);
    Point left = place.across();
    return new double[] {left.x(), left.y(), at.x() * left.y() - at.y() * left.x()};
  }
}
