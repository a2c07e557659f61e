package org.plumbline.robot.kinematics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/** Folds a URDF's fixed joints, mimic joints and side branches into one {@link Chain}. */
final class ChainBuilder {
  private static final int MOST_JOINTS = 32;
  private static final Vector ORIGIN = new Vector(0, 0, 0);

  private final Map<String, Tag> links;
  private final Map<String, UrdfJoint> joints;
  private final double linkRadiusM;
  private final List<Chain.Segment> segments = new ArrayList<>();
  private final List<Axis> axes = new ArrayList<>();
  private final Set<Chain.Body> bodies = new LinkedHashSet<>();

  ChainBuilder(Map<String, Tag> links, Map<String, UrdfJoint> joints, double linkRadiusM) {
    this.links = links;
    this.joints = joints;
    this.linkRadiusM = linkRadiusM;
  }

  /** {@code start} is the pose of the first joint's parent in the base's frame. */
  Chain build(Pose start, List<UrdfJoint> way) {
    Pose frameFromLink = start;
    for (int i = 0; i < way.size(); i++) {
      UrdfJoint joint = way.get(i);
      List<UrdfJoint> rest = way.subList(i, way.size());
      if (!addShapes(
          joint.parent(),
          frameFromLink,
          joint.name(),
          rest.stream().allMatch(UrdfJoint::isFixed))) {
        guessShape(rest, frameFromLink);
      }
      frameFromLink = frameFromLink.compose(joint.tag().origin());
      if (!joint.isFixed()) {
        Pose aligned = Frames.withZAlong(joint.direction());
        addSegment(joint, frameFromLink.compose(aligned));
        frameFromLink = aligned.inverse();
      }
    }
    addShapes(way.get(way.size() - 1).child(), frameFromLink, "", true);
    return new Chain(Pose.IDENTITY, segments, frameFromLink, axes, List.copyOf(bodies));
  }

  private void addSegment(UrdfJoint joint, Pose origin) {
    if (segments.size() == MOST_JOINTS) {
      throw joint
          .tag()
          .refuse("a chain has " + MOST_JOINTS + " moving joints at most. Choose a nearer tip.");
    }
    double gain = 1;
    double offset = 0;
    UrdfJoint driver = joint;
    Set<String> seen = new HashSet<>(Set.of(joint.name()));
    while (driver.mimics()) {
      Tag mimic = driver.tag().child("mimic");
      offset += gain * mimic.number("offset", 0);
      gain *= mimic.number("multiplier", 1);
      driver = joints.get(mimic.text("joint"));
      if (driver == null) {
        throw mimic.refuse(
            "there is no joint '"
                + mimic.text("joint")
                + "' to mimic. "
                + Spelling.suggest(mimic.text("joint"), joints.keySet()));
      }
      if (driver.isFixed() || !seen.add(driver.name())) {
        throw mimic.refuse(joint.name() + " mimics no joint that is driven. Name one that is.");
      }
    }
    int index = axes.stream().map(Axis::name).toList().indexOf(driver.name());
    if (index < 0) {
      index = axes.size();
      axes.add(driver.axis());
    }
    if (joint.mimics() && gain != 0) {
      axes.set(index, narrowed(axes.get(index), joint, gain, offset));
    }
    segments.add(new Chain.Segment(joint.name(), origin, joint.slides(), index, gain, offset));
  }

  /** A driver may go only as far and as fast as its follower can. */
  private static Axis narrowed(Axis driver, UrdfJoint follower, double gain, double offset) {
    Axis own = follower.axis();
    double one = (own.lower() - offset) / gain;
    double other = (own.upper() - offset) / gain;
    double lower = Math.max(driver.lower(), Math.min(one, other));
    double upper = Math.min(driver.upper(), Math.max(one, other));
    if (lower > upper) {
      throw follower
          .tag()
          .refuse(
              follower.name()
                  + " is outside its limits wherever "
                  + driver.name()
                  + " is. Check its limits and its mimic.");
    }
    return new Axis(
        driver.name(),
        driver.slides(),
        lower,
        upper,
        Math.min(driver.topSpeed(), own.topSpeed() / Math.abs(gain)));
  }

  /** A gripper's fingers count both open and shut. Other side branches count at zero. */
  private boolean addShapes(String link, Pose frameFromLink, String wayOn, boolean isGripper) {
    if (isGripper) {
      addShapesAt(link, frameFromLink, wayOn, joint -> joint.axis().lower());
    }
    return addShapesAt(link, frameFromLink, wayOn, joint -> isGripper ? joint.axis().upper() : 0);
  }

  /**
   * Adds a link's primitive shapes, and those of all that hangs off it beside the way on.
   *
   * @return whether the link has any of its own
   */
  private boolean addShapesAt(
      String link, Pose frameFromLink, String wayOn, ToDoubleFunction<UrdfJoint> posture) {
    List<RoundedBox> shapes =
        requireNonNull(links.get(link)).all("collision").stream()
            .flatMap(collision -> primitive(collision).stream())
            .toList();
    shapes.forEach(
        shape -> bodies.add(new Chain.Body(link, segments.size(), shape.in(frameFromLink), false)));
    boolean shaped = !shapes.isEmpty();
    for (UrdfJoint branch : joints.values()) {
      if (branch.parent().equals(link) && !branch.name().equals(wayOn)) {
        Pose linkFromChild =
            branch.isFixed()
                ? branch.tag().origin()
                : branch.childAt(posture.applyAsDouble(branch));
        boolean branchShaped =
            addShapesAt(branch.child(), frameFromLink.compose(linkFromChild), "", posture);
        // Some makers put a link's coarse shapes in a twin that is fixed at the same place.
        shaped |= branchShaped && branch.isFixed() && linkFromChild.equals(Pose.IDENTITY);
      }
    }
    return shaped;
  }

  private static Optional<RoundedBox> primitive(Tag collision) {
    Pose pose = collision.origin();
    for (Tag shape : collision.child("geometry").children()) {
      RoundedBox found =
          switch (shape.name().toLowerCase(Locale.ROOT)) {
            case "box" -> RoundedBox.box(pose, shape.vector("size"));
            case "sphere" -> new RoundedBox(pose, ORIGIN, shape.numbers("radius", 1)[0]);
            case "cylinder", "capsule" ->
                new RoundedBox(
                    pose,
                    new Vector(0, 0, shape.numbers("length", 1)[0] / 2),
                    shape.numbers("radius", 1)[0]);
            default -> null;
          };
      if (found != null) {
        Vector half = found.halfM();
        if (DoubleStream.of(half.x(), half.y(), half.z(), found.radiusM())
            .anyMatch(size -> size < 0)) {
          throw shape.refuse(
              "<" + shape.name() + "> has a negative size. Give it in metres, above zero.");
        }
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /** A capsule from a link to its next joint, cut short so that it does not swallow the tip. */
  private void guessShape(List<UrdfJoint> rest, Pose frameFromLink) {
    UrdfJoint next = rest.get(0);
    Vector span = next.tag().origin().positionM();
    boolean isMereFrame =
        segments.isEmpty() && requireNonNull(links.get(next.parent())).children().isEmpty();
    if (span.length() < 1e-6 || isMereFrame) {
      return;
    }
    double beyondM =
        rest.stream().skip(1).mapToDouble(joint -> joint.tag().origin().positionM().length()).sum();
    double lengthM = span.length() - Math.max(0, linkRadiusM - beyondM);
    if (lengthM > 0) {
      RoundedBox capsule =
          RoundedBox.capsule(ORIGIN, span.times(lengthM / span.length()), linkRadiusM);
      bodies.add(new Chain.Body(next.parent(), segments.size(), capsule.in(frameFromLink), true));
    }
  }
}
