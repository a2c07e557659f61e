package org.plumbline.robot.motion;

import java.util.Arrays;
import java.util.List;
import org.plumbline.robot.kinematics.RoundedBox;

/** Shapes that stand still, inside an upright box that rules most questions out at once. */
final class Cluster {
  private final Placed[] shapes;
  private final double[] least = new double[3];
  private final double[] most = new double[3];

  Cluster(List<RoundedBox> given) {
    shapes = given.stream().map(Placed::new).toArray(Placed[]::new);
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (Placed shape : shapes) {
      for (int axis = 0; axis < 3; axis++) {
        least[axis] = Math.min(least[axis], shape.center(axis) - shape.extent(axis));
        most[axis] = Math.max(most[axis], shape.center(axis) + shape.extent(axis));
      }
    }
  }

  /** As {@link Placed#gapTo}, but never more than {@code enough}. */
  double gapTo(Placed body, double enough, double[] scratch) {
    for (int axis = 0; axis < 3; axis++) {
      double reach = body.extent(axis) + (enough > 0 ? enough : 0);
      if (body.center(axis) - reach > most[axis] || body.center(axis) + reach < least[axis]) {
        return enough;
      }
    }
    double gap = enough;
    for (Placed shape : shapes) {
      double own = body.gapTo(shape, gap, scratch);
      gap = own < gap ? own : gap;
    }
    return gap;
  }

  boolean isWithin(double distanceM, Cluster other) {
    for (int axis = 0; axis < 3; axis++) {
      if (least[axis] - distanceM > other.most[axis]
          || most[axis] + distanceM < other.least[axis]) {
        return false;
      }
    }
    double[] scratch = new double[3];
    for (Placed shape : shapes) {
      if (other.gapTo(shape, distanceM, scratch) < distanceM) {
        return true;
      }
    }
    return false;
  }

  boolean contains(double x, double y, double z) {
    if (x < least[0] || x > most[0] || y < least[1] || y > most[1] || z < least[2] || z > most[2]) {
      return false;
    }
    for (Placed shape : shapes) {
      if (shape.distanceTo(x, y, z) <= 0) {
        return true;
      }
    }
    return false;
  }
}
