package org.plumbline.robot.kinematics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.geometry.Pose;

/** A robot's description. No mesh file is ever opened. */
public final class Urdf {
  /** The radius of the capsule that stands for a link with no primitive shape, by default. */
  public static final double USUAL_LINK_RADIUS_M = 0.05;

  private static final int MOST_LINKS = 1000;

  private final Tag robot;
  private final Map<String, Tag> links = new LinkedHashMap<>();
  private final Map<String, UrdfJoint> joints = new LinkedHashMap<>();
  private final Map<String, UrdfJoint> byChild = new HashMap<>();

  private Urdf(Tag robot) {
    this.robot = robot;
    if (!robot.name().equalsIgnoreCase("robot") || robot.all("link").isEmpty()) {
      throw robot.refuse(
          "this is not URDF, which is a <robot> of <link>s and <joint>s. Name a URDF file.");
    }
    if (robot.all("link").size() > MOST_LINKS) {
      throw robot.refuse("the robot has over " + MOST_LINKS + " links. Keep only the arm.");
    }
    for (Tag link : robot.all("link")) {
      if (links.put(link.text("name"), link) != null) {
        throw link.refuse("two links are called " + link.text("name") + ". Rename one.");
      }
    }
    robot.all("joint").stream().map(UrdfJoint::of).forEach(this::add);
  }

  public static Urdf read(Path file) {
    return new Urdf(Tag.read(file));
  }

  /** The link at the top of this link's tree. */
  public String rootOf(String link) {
    List<UrdfJoint> way = wayDownTo(known(link, "the tip"));
    return way.isEmpty() ? link : way.get(0).parent();
  }

  public Chain chain(String base, String tip) {
    return chain(base, tip, USUAL_LINK_RADIUS_M);
  }

  /** The base may also be a frame that is fixed beside the way to the tip. */
  public Chain chain(String base, String tip, double linkRadiusM) {
    List<UrdfJoint> toBase = wayDownTo(known(base, "the base"));
    List<UrdfJoint> toTip = wayDownTo(known(tip, "the tip"));
    while (!toBase.isEmpty()
        && !toTip.isEmpty()
        && toBase.get(0).name().equals(toTip.get(0).name())) {
      toBase.remove(0);
      toTip.remove(0);
    }
    if (!rootOf(base).equals(rootOf(tip))
        || !toBase.stream().allMatch(UrdfJoint::isFixed)
        || toTip.stream().allMatch(UrdfJoint::isFixed)) {
      throw BadInput.in(
          robot.file(),
          "no joints lead from "
              + base
              + " out to "
              + tip
              + ". The base is the link that the arm stands on, such as "
              + rootOf(tip)
              + ", and the tip is at its far end.");
    }
    Pose forkFromBase =
        toBase.stream().map(joint -> joint.tag().origin()).reduce(Pose.IDENTITY, Pose::compose);
    return new ChainBuilder(links, joints, linkRadiusM).build(forkFromBase.inverse(), toTip);
  }

  private void add(UrdfJoint joint) {
    for (String link : List.of(joint.parent(), joint.child())) {
      if (!links.containsKey(link)) {
        throw joint
            .tag()
            .refuse(
                joint.name()
                    + " joins '"
                    + link
                    + "', which is not a link. "
                    + Spelling.suggest(link, links.keySet()));
      }
    }
    if (joints.put(joint.name(), joint) != null) {
      throw joint.tag().refuse("two joints are called " + joint.name() + ". Rename one.");
    }
    if (byChild.put(joint.child(), joint) != null
        || Stream.iterate(
                byChild.get(joint.parent()), Objects::nonNull, above -> byChild.get(above.parent()))
            .anyMatch(above -> above.name().equals(joint.name()))) {
      throw joint
          .tag()
          .refuse(
              joint.name()
                  + " closes a loop at "
                  + joint.child()
                  + ", and URDF is a tree. Remove one joint of the loop.");
    }
  }

  private String known(String link, String role) {
    if (!links.containsKey(link)) {
      throw BadInput.in(
          robot.file(),
          "there is no link '"
              + link
              + "' to be "
              + role
              + ". "
              + Spelling.suggest(link, links.keySet()));
    }
    return link;
  }

  private List<UrdfJoint> wayDownTo(String link) {
    List<UrdfJoint> way = new ArrayList<>();
    for (UrdfJoint joint = byChild.get(link); joint != null; joint = byChild.get(joint.parent())) {
      way.add(0, joint);
    }
    return way;
  }
}
