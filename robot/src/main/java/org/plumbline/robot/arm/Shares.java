package org.plumbline.robot.arm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** Chooses grip points for a shared lift. */
final class Shares {
  /** How much a spread that lets the member sag counts, beside an arm's share of its payload. */
  private static final double SAG_WEIGHT = 0.1;

  /** Grips closer together than this could not balance the member. */
  private static final double LEAST_SPACING_M = 0.2;

  private Shares() {}

  /**
   * What each grip bears, if all are equally stiff. For two, this is the law of the lever. A share
   * is negative where an arm would have to press down.
   */
  static double[] of(double massKg, double[] alongM) {
    double mean = Arrays.stream(alongM).average().orElseThrow();
    double spread = Arrays.stream(alongM).map(at -> (at - mean) * (at - mean)).sum();
    return Arrays.stream(alongM)
        .map(at -> massKg * (1.0 / alongM.length - mean * (at - mean) / spread))
        .toArray();
  }

  /** Every choice of one point for each robot that overloads none, the easiest first. */
  static List<List<Grip>> choices(Member member, List<Robot> crew, List<List<Double>> pointsM) {
    record Choice(List<Grip> grips, double cost) {}
    List<Choice> choices = new ArrayList<>();
    int count = crew.size();
    // The outer Airy points, at which a beam on these supports keeps its ends level.
    double idealSpreadM = (count - 1) * member.lengthM() / Math.sqrt(count * count - 1.0);
    for (double[] alongM : combinations(pointsM)) {
      double[] sharesKg = of(member.massKg(), alongM);
      double worst =
          IntStream.range(0, count)
              .mapToDouble(i -> sharesKg[i] / crew.get(i).payloadKg())
              .max()
              .orElseThrow();
      if (worst <= 1 + 1e-9 && Arrays.stream(sharesKg).allMatch(share -> share > 0)) {
        DoubleSummaryStatistics ends = Arrays.stream(alongM).summaryStatistics();
        choices.add(
            new Choice(
                IntStream.range(0, count)
                    .mapToObj(i -> new Grip(crew.get(i).id(), alongM[i], sharesKg[i]))
                    .toList(),
                worst
                    + SAG_WEIGHT
                        * Math.abs(ends.getMax() - ends.getMin() - idealSpreadM)
                        / member.lengthM()));
      }
    }
    return choices.stream()
        .sorted(Comparator.comparingDouble(Choice::cost))
        .map(Choice::grips)
        .toList();
  }

  private static List<double[]> combinations(List<List<Double>> pointsM) {
    List<double[]> sofar = List.<double[]>of(new double[0]);
    for (List<Double> points : pointsM) {
      List<double[]> longer = new ArrayList<>();
      for (double[] taken : sofar) {
        points.stream()
            .filter(
                point ->
                    Arrays.stream(taken)
                        .allMatch(other -> Math.abs(other - point) >= LEAST_SPACING_M))
            .forEach(
                point ->
                    longer.add(
                        DoubleStream.concat(Arrays.stream(taken), DoubleStream.of(point))
                            .toArray()));
      }
      sofar = longer;
    }
    return sofar;
  }
}
