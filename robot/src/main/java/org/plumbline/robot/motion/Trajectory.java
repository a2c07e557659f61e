package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Joint waypoints with their times. Between two, each joint moves at a steady speed. Immutable. */
public final class Trajectory {
  /** The time from rest to the top speed. */
  private static final double RAMP_S = 0.4;

  /** The most that a joint's speed may jump at a corner, as a share of its top speed. */
  private static final double JOLT = 0.1;

  /** Waypoints are at most this far apart, in seconds at top speed. */
  private static final double SPACING_S = 0.04;

  private final List<double[]> points;
  private final double[] timesS;

  private Trajectory(List<double[]> points, double[] timesS) {
    this.points = points;
    this.timesS = timesS;
  }

  /** Times a path from rest to rest, with no joint above its top speed. */
  public static Trajectory timed(List<double[]> path, double[] topSpeeds) {
    List<double[]> points = subdivided(path, topSpeeds);
    int last = points.size() - 1;
    double[] lengthsS =
        IntStream.range(0, last)
            .mapToDouble(i -> fastestS(points.get(i), points.get(i + 1), topSpeeds))
            .toArray();
    // The share of the top speed at each waypoint: what corners allow, then what ramps allow.
    double[] pace = new double[last + 1];
    for (int i = 1; i < last; i++) {
      double turn = 0;
      for (int j = 0; j < topSpeeds.length; j++) {
        double before = (points.get(i)[j] - points.get(i - 1)[j]) / lengthsS[i - 1];
        double after = (points.get(i + 1)[j] - points.get(i)[j]) / lengthsS[i];
        turn = Math.max(turn, Math.abs(after - before) / topSpeeds[j]);
      }
      pace[i] = Math.min(Math.min(1, JOLT / turn), rampedFrom(pace[i - 1], lengthsS[i - 1]));
    }
    for (int i = last - 1; i > 0; i--) {
      pace[i] = Math.min(pace[i], rampedFrom(pace[i + 1], lengthsS[i]));
    }
    double[] timesS = new double[last + 1];
    for (int i = 0; i < last; i++) {
      timesS[i + 1] = timesS[i] + 2 * lengthsS[i] / (pace[i] + pace[i + 1]);
    }
    return new Trajectory(points, timesS);
  }

  /** Times paths of equal length as one, so that all arms pass each waypoint at the same moment. */
  public static List<Trajectory> together(List<List<double[]>> paths, List<double[]> topSpeeds) {
    Trajectory all =
        timed(
            IntStream.range(0, paths.get(0).size())
                .mapToObj(
                    i ->
                        paths.stream()
                            .flatMapToDouble(path -> Arrays.stream(path.get(i)))
                            .toArray())
                .toList(),
            topSpeeds.stream().flatMapToDouble(Arrays::stream).toArray());
    List<Trajectory> each = new ArrayList<>();
    int end = 0;
    for (double[] own : topSpeeds) {
      int from = end;
      end += own.length;
      each.add(
          new Trajectory(
              all.points.stream()
                  .map(point -> Arrays.copyOfRange(point, from, from + own.length))
                  .toList(),
              all.timesS));
    }
    return each;
  }

  public int size() {
    return points.size();
  }

  public double[] joints(int waypoint) {
    return points.get(waypoint).clone();
  }

  public double timeS(int waypoint) {
    return timesS[waypoint];
  }

  public double durationS() {
    return timesS[timesS.length - 1];
  }

  /** The joints at any time. Before the start and after the end, the arm rests. */
  public double[] at(double timeS) {
    int found = Arrays.binarySearch(timesS, Math.max(0, Math.min(timeS, durationS())));
    if (found >= 0) {
      return joints(found);
    }
    int next = -found - 1;
    return between(
        points.get(next - 1),
        points.get(next),
        (timeS - timesS[next - 1]) / (timesS[next] - timesS[next - 1]));
  }

  static double[] between(double[] from, double[] to, double share) {
    double[] joints = new double[from.length];
    for (int i = 0; i < joints.length; i++) {
      joints[i] = from[i] + share * (to[i] - from[i]);
    }
    return joints;
  }

  private static List<double[]> subdivided(List<double[]> path, double[] topSpeeds) {
    List<double[]> points = new ArrayList<>(List.of(path.get(0)));
    for (double[] next : path) {
      double[] from = points.get(points.size() - 1);
      double lengthS = fastestS(from, next, topSpeeds);
      int steps = lengthS < 1e-5 ? 0 : (int) Math.ceil(lengthS / SPACING_S);
      for (int step = 1; step <= steps; step++) {
        points.add(step == steps ? next : between(from, next, step / (double) steps));
      }
    }
    // Both ends are at rest, so there has to be a waypoint between them that is not.
    if (points.size() == 2) {
      points.add(1, between(points.get(0), points.get(1), 0.5));
    }
    return points;
  }

  private static double fastestS(double[] from, double[] to, double[] topSpeeds) {
    double seconds = 0;
    for (int i = 0; i < from.length; i++) {
      seconds = Math.max(seconds, Math.abs(to[i] - from[i]) / topSpeeds[i]);
    }
    return seconds;
  }

  private static double rampedFrom(double pace, double lengthS) {
    return Math.sqrt(pace * pace + 2 * lengthS / RAMP_S);
  }
}
