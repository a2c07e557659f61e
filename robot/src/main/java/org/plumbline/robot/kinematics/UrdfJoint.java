package org.plumbline.robot.kinematics;

import java.util.List;
import java.util.Locale;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** A {@code joint} element. Its numbers are read only if a chain uses it. */
record UrdfJoint(String name, String type, String parent, String child, Tag tag) {
  private static final List<String> TYPES =
      List.of("revolute", "continuous", "prismatic", "fixed", "floating", "planar");

  /** In radians or metres a second, where the file gives none. */
  private static final double USUAL_SPEED = 1;

  /** Exporters write huge limits to mean none. */
  private static final double ENDLESS_RAD = 1e6;

  static UrdfJoint of(Tag tag) {
    String type = tag.text("type").toLowerCase(Locale.ROOT);
    if (!TYPES.contains(type)) {
      throw tag.refuse("a joint cannot be '" + type + "'. " + Spelling.suggest(type, TYPES));
    }
    return new UrdfJoint(
        tag.text("name"),
        type,
        tag.child("parent").text("link"),
        tag.child("child").text("link"),
        tag);
  }

  boolean isFixed() {
    return type.equals("fixed");
  }

  boolean slides() {
    return type.equals("prismatic");
  }

  boolean mimics() {
    return !tag.all("mimic").isEmpty();
  }

  Vector direction() {
    Vector direction = tag.child("axis").vector("xyz", new Vector(1, 0, 0));
    if (direction.length() < 1e-9) {
      throw tag.child("axis")
          .refuse("the axis of " + name + " has no direction. Give one, such as xyz=\"0 0 1\".");
    }
    return direction;
  }

  /** The child's pose in the parent's frame. An endless joint's limits count as zero. */
  Pose childAt(double position) {
    if (position == 0 || Double.isInfinite(position)) {
      return tag.origin();
    }
    Vector direction = direction();
    return tag.origin()
        .compose(
            slides()
                ? Pose.at(direction.times(position / direction.length()))
                : Pose.about(direction, position));
  }

  Axis axis() {
    if (type.equals("floating") || type.equals("planar")) {
      throw tag.refuse(
          name
              + " is "
              + type
              + ", which no arm drives. Choose a base link beyond it, such as "
              + child
              + ".");
    }
    Tag limit = tag.child("limit");
    double speed = limit.number("velocity", 0) > 0 ? limit.number("velocity", 0) : USUAL_SPEED;
    double lower = limit.number("lower", 0);
    double upper = limit.number("upper", 0);
    if (type.equals("continuous") || (!slides() && upper - lower > ENDLESS_RAD)) {
      return new Axis(name, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, speed);
    }
    if (tag.all("limit").isEmpty()) {
      throw tag.refuse(
          name + " is " + type + " and has no <limit>. Add one with lower, upper and velocity.");
    }
    if (lower > upper) {
      throw limit.refuse("the lower limit of " + name + " is above its upper one. Swap them.");
    }
    return new Axis(name, slides(), lower, upper, speed);
  }
}
