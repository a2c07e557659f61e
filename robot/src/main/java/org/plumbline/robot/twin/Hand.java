package org.plumbline.robot.twin;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;

/**
 * A parallel gripper, as two fingers and a palm. The tool point is between the pads; z points the
 * way that it approaches, and the jaws close along y.
 */
public record Hand(double openingM, double fingersM) {
  /** For a robot with no URDF to measure. */
  public static final double USUAL_FINGERS_M = 0.06;

  /** The pads reach this far from the tool point, ahead and to each side. */
  private static final double PAD_M = 0.01;

  private static final double FINGER_THICKNESS_M = 0.008;
  private static final double PALM_THICKNESS_M = 0.04;

  /** The palm is drawn out backwards, over the way that it comes. */
  private static final double PALM_LENGTH_M = 0.1;

  /** Each jaw stands this far off the thing as it arrives and leaves. */
  private static final double PLAY_M = 0.008;

  /** Points this near to the outermost are pressed by the pad too. */
  private static final double GIVE_M = 0.002;

  /** The fingers and the palm, opened for a grasp of this width. */
  List<RoundedBox> boxesAt(Pose tool, double jawGapM) {
    double aside = (openedFor(jawGapM) + FINGER_THICKNESS_M) / 2;
    Vector finger = new Vector(2 * PAD_M, FINGER_THICKNESS_M, fingersM);
    Vector palm = new Vector(PALM_THICKNESS_M, openingM + 2 * FINGER_THICKNESS_M, PALM_LENGTH_M);
    return List.of(
        RoundedBox.box(tool.compose(Pose.at(new Vector(0, aside, PAD_M - fingersM / 2))), finger),
        RoundedBox.box(tool.compose(Pose.at(new Vector(0, -aside, PAD_M - fingersM / 2))), finger),
        RoundedBox.box(
            tool.compose(Pose.at(new Vector(0, 0, PAD_M - fingersM - PALM_LENGTH_M / 2))), palm));
  }

  /** The surface of {@link #boxesAt}, three corners to a triangle. */
  public List<Vector> trianglesAt(Pose tool, double jawGapM) {
    return boxesAt(tool, jawGapM).stream()
        .flatMap(
            box ->
                Solid.Slabs.block(box.halfM().times(2)).triangles().stream().map(box.pose()::apply))
        .toList();
  }

  /**
   * Whether jaws that close here keep hold: each must press on a surface that lies within the cone
   * of friction.
   */
  public boolean holds(Figure thing, Pose tool, double jawGapM) {
    Pose toolFromThing = tool.inverse().compose(thing.pose());
    Solid.Skin skin = thing.solid.skin();
    List<Vector> points = skin.points().stream().map(toolFromThing::apply).toList();
    int[] between =
        IntStream.range(0, points.size())
            .filter(i -> isBetweenPads(points.get(i), jawGapM))
            .toArray();
    return IntStream.of(-1, 1)
        .allMatch(
            side -> {
              double outermost =
                  IntStream.of(between).mapToDouble(i -> side * points.get(i).y()).max().orElse(0);
              return IntStream.of(between)
                  .anyMatch(
                      i ->
                          side * points.get(i).y() > outermost - GIVE_M
                              && side * toolFromThing.rotate(skin.normals().get(i)).y()
                                  >= coneCosine(thing));
            });
  }

  /** The pads are taken to be rubber, whose friction is 1. */
  static double coneCosine(Figure thing) {
    return Math.cos(Math.atan(Math.sqrt(thing.material().friction())));
  }

  /** The first of the figures that it would run into. */
  Optional<Figure> obstacle(Pose tool, double jawGapM, List<Figure> figures) {
    List<RoundedBox> boxes = boxesAt(tool, jawGapM);
    return figures.stream().filter(figure -> boxes.stream().anyMatch(figure::meets)).findFirst();
  }

  /** The point is in the tool's frame. */
  boolean isBetweenPads(Vector point, double jawGapM) {
    return Math.abs(point.x()) <= PAD_M
        && Math.abs(point.z()) <= PAD_M
        && Math.abs(point.y()) <= openedFor(jawGapM) / 2 + FINGER_THICKNESS_M / 2;
  }

  private double openedFor(double jawGapM) {
    return Math.min(openingM, jawGapM + 2 * PLAY_M);
  }
}
