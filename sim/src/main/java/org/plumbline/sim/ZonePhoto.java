package org.plumbline.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.robot.RgbdCamera;

/** A zone's things as they lay at one moment, seen from the front and above. No robot is drawn. */
final class ZonePhoto implements RgbdCamera {
  private static final Intrinsics OPTICS = new Intrinsics(640, 480, 640, 640, 319.5, 239.5);
  private static final double LOOKING_DOWN_RAD = Math.toRadians(50);

  /** At this many radii from the middle of the things, all of them are in the picture. */
  private static final double RADII_AWAY = 2.9;

  private static final double LEAST_RADIUS_M = 0.25;
  private static final double WALL_M = 0.005;
  private static final Set<String> HOLLOW_ROLES = Set.of("tray", "container");
  private static final int FLOOR = 0x484A4E;
  private static final int FURNITURE = 0xB9B4A8;
  private static final int[] UNNAMED_COLOURS = {0xC9A66B, 0x8FA3AD, 0xA1887F, 0xD7CCC8, 0x78909C};
  private static final Map<String, Integer> NAMED_COLOURS =
      Map.of(
          "red", 0xC62828, "orange", 0xEF7C00, "yellow", 0xF9D423, "green", 0x2E7D32, "blue",
          0x1565C0, "purple", 0x7B1FA2, "black", 0x303030, "white", 0xF5F5F5);

  private final List<Prop> props = new ArrayList<>();
  private final Pose cellFromCamera;

  ZonePhoto(Zone zone, Bodies bodies) {
    List<Body> here =
        bodies
            .lying()
            .filter(
                body ->
                    body.looks.fixed()
                        ? body.box.gapTo(zone.box()) <= 0
                        : zone.box().contains(body.box.centerM()))
            .toList();
    for (int index = 0; index < here.size(); index++) {
      Body body = here.get(index);
      int colour = colourOf(body, index);
      Body carrier =
          here.stream()
              .filter(outer -> !outer.joints.isEmpty() && body.liesIn(outer))
              .findFirst()
              .orElse(body);
      Box box = body.box.at(body.box.centerM().plus(slideOf(carrier)));
      boolean isHollow =
          !body.isShut()
              && (!body.joints.isEmpty()
                  || HOLLOW_ROLES.contains(String.valueOf(body.looks.function()))
                  || here.stream().anyMatch(inner -> inner.liesIn(body)));
      (isHollow ? floorAndWalls(box) : Stream.of(box))
          .forEach(
              part ->
                  props.add(
                      new Prop(new Prism(part.footprint(), part.bottom(), part.top()), colour)));
    }
    List<Box> subjects =
        here.stream().filter(body -> !isBackground(body)).map(body -> body.box).toList();
    cellFromCamera = framing(subjects.isEmpty() ? List.of(zone.box()) : subjects);
  }

  @Override
  public RgbdFrame capture() {
    return new Renderer(OPTICS, cellFromCamera, FLOOR, null).photograph(props);
  }

  private static boolean isBackground(Body body) {
    return body.looks.isFurniture(body.box.sizeM()) && body.joints.isEmpty();
  }

  private static int colourOf(Body body, int index) {
    int usual = isBackground(body) ? FURNITURE : UNNAMED_COLOURS[index % UNNAMED_COLOURS.length];
    return body.looks.attributeValues().values().stream()
        .map(value -> NAMED_COLOURS.get(value.toLowerCase(Locale.ROOT)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(usual);
  }

  /** How far an open drawer stands out. */
  private static Vector slideOf(Body body) {
    return body.joints.keySet().stream()
        .map(body::mechanism)
        .filter(Mechanism::slides)
        .map(drawer -> drawer.handleAt(drawer.joint().openShare()).minus(drawer.handleAt(0)))
        .findFirst()
        .orElse(new Vector(0, 0, 0));
  }

  private static Stream<Box> floorAndWalls(Box box) {
    Vector size = box.sizeM();
    Box floor =
        new Box(
            box.point(0, 0, box.bottom() + WALL_M / 2),
            new Vector(size.x(), size.y(), WALL_M),
            box.yawDeg());
    return Stream.concat(
        Stream.of(floor),
        Stream.of(-0.5, 0.5)
            .flatMap(
                side ->
                    Stream.of(
                        new Box(
                            box.point(side * size.x(), 0, box.centerM().z()),
                            new Vector(WALL_M, size.y(), size.z()),
                            box.yawDeg()),
                        new Box(
                            box.point(0, side * size.y(), box.centerM().z()),
                            new Vector(size.x(), WALL_M, size.z()),
                            box.yawDeg()))));
  }

  private static Pose framing(List<Box> subjects) {
    Vector middle =
        subjects.stream()
            .map(Box::centerM)
            .reduce(Vector::plus)
            .orElseThrow()
            .times(1.0 / subjects.size());
    double radiusM =
        subjects.stream()
            .mapToDouble(box -> box.centerM().distanceTo(middle) + box.sizeM().length() / 2)
            .reduce(LEAST_RADIUS_M, Math::max);
    Pose turn = Pose.about(new Vector(1, 0, 0), -Math.PI / 2 - LOOKING_DOWN_RAD);
    return turn.movedTo(middle.minus(turn.rotate(new Vector(0, 0, RADII_AWAY * radiusM))));
  }
}
