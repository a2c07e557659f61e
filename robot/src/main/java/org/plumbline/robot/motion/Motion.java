package org.plumbline.robot.motion;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What planning a motion came to. */
public sealed interface Motion {
  /**
   * Joint waypoints, with straight lines between them.
   *
   * @param travel from the start, out of contact, to where the approach begins
   * @param approach straight on to the goal; just the goal, if there is no approach
   * @param byToolPoint it follows the tool point's own way, and needed no search of joint space
   * @param relaxedM the most that relaxed IK moved a waypoint
   */
  record Found(
      List<double[]> travel,
      List<double[]> approach,
      boolean byToolPoint,
      double relaxedM,
      double relaxedRad)
      implements Motion {
    public double[] end() {
      return approach.get(approach.size() - 1);
    }

    /** Both parts as one. */
    public List<double[]> path() {
      return Stream.concat(travel.stream(), approach.stream().skip(1)).toList();
    }
  }

  /**
   * There is no path.
   *
   * @param inTheWay an obstacle's name, or null when the arm just cannot get there
   */
  record Blocked(@Nullable String inTheWay, String reason) implements Motion {
    static Blocked by(String obstacle, String where) {
      return new Blocked(obstacle, obstacle + " is in the way " + where);
    }
  }
}
