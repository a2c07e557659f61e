package org.plumbline.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.plumbline.ontology.design.Solids;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.RgbdCamera;

/** The simulated cell's RGB-D camera. Its calibration is a little off, as a real one's is. */
final class RenderedCamera implements RgbdCamera {
  private static final Intrinsics OPTICS = Renderer.wideAngle(848, 480);
  private static final double NOISE_AT_ONE_M = 0.0012;
  private static final double HOLE_SHARE = 0.02;
  private static final double CALIBRATION_ERROR_M = 0.004;
  private static final double CALIBRATION_ERROR_RAD = Math.toRadians(0.1);
  private static final int CLUTTER = 8;

  /**
   * Clutter in a member's place, or above the wall, would stop the build, since no simulated worker
   * tidies up.
   */
  private static final double CLUTTER_CLEARANCE_M = 0.1;

  private final Truth truth;
  private final Camera shown;
  private final Renderer renderer;
  private final Pose calibration;
  private final List<Prop> members;
  private final List<Prop> clutter;

  /** Takes the place of {@code shown}, and tells it what each frame held. */
  RenderedCamera(Truth truth, Camera shown, SplittableRandom random) {
    this.truth = truth;
    this.shown = shown;
    shown.standDown();
    Pose pose =
        Renderer.overhead(truth.wall, OPTICS).compose(error(random, 0.05, Math.toRadians(1)));
    int table = random.nextBoolean() ? Renderer.CONCRETE : Renderer.PLYWOOD;
    renderer = new Renderer(OPTICS, pose, table, NOISE_AT_ONE_M, HOLE_SHARE, random.split());
    calibration = pose.compose(error(random, CALIBRATION_ERROR_M, CALIBRATION_ERROR_RAD));
    members = Solids.of(truth.wall).stream().map(solid -> new Prop(solid, Prop.TIMBER)).toList();
    clutter =
        Stream.generate(() -> Prop.clutter(truth.wall.sizeM(), random))
            .limit(200)
            .filter(this::isClearOfMembers)
            .limit(CLUTTER)
            .toList();
  }

  @Override
  public RgbdFrame capture() {
    List<Prop> props = new ArrayList<>(clutter);
    for (int i = 0; i < members.size(); i++) {
      if (truth.installed.contains(truth.wall.members().get(i).id())) {
        props.add(members.get(i));
      }
    }
    Outline person = truth.person;
    if (person != null) {
      props.addAll(
          Prop.person(
              new Point(
                  (person.min().x() + person.max().x()) / 2,
                  (person.min().y() + person.max().y()) / 2)));
    }
    shown.noteAllShown();
    return renderer.photograph(props).seenFrom(calibration);
  }

  private boolean isClearOfMembers(Prop prop) {
    Point min = prop.solid().outline().min();
    Point max = prop.solid().outline().max();
    Outline around =
        Outline.box(
            new Point(min.x() - CLUTTER_CLEARANCE_M, min.y() - CLUTTER_CLEARANCE_M),
            new Point(max.x() + CLUTTER_CLEARANCE_M, max.y() + CLUTTER_CLEARANCE_M));
    return members.stream()
        .map(Prop::solid)
        .noneMatch(
            member -> member.outline().meets(around) || prop.solid().topM() > 0.75 * member.topM());
  }

  private static Pose error(SplittableRandom random, double shiftM, double turnRad) {
    return Pose.about(Vector.gaussian(random), turnRad)
        .movedTo(Vector.gaussian(random).times(shiftM));
  }
}
