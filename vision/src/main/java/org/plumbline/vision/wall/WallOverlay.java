package org.plumbline.vision.wall;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Sketch;

/** Draws what was seen and decided over the frame. */
public final class WallOverlay {
  private static final int PRESENT = 0x2EE66B;
  private static final int ABSENT = 0xFF4D4D;
  private static final int UNKNOWN = 0xD0D0D0;
  private static final int MISPLACED = 0xFFD60A;
  private static final int OCCUPIED = 0xFF5CF0;
  private static final int RECTANGLE = 0x38D6FF;

  private final Intrinsics camera;
  private final Pose cameraFromWall;

  WallOverlay(RgbdFrame frame, Pose wallFromCamera) {
    camera = frame.intrinsics();
    cameraFromWall = wallFromCamera.inverse();
  }

  /** A PNG file. */
  public static byte[] of(
      Wall wall, Shot shot, WallSurvey survey, Findings findings, List<Rectangle> rectangles) {
    WallOverlay overlay = new WallOverlay(shot.frame(), survey.wallFromCamera());
    List<Place> places = Place.allOf(wall);
    double topM = Place.usualTopM(places);
    try (Sketch sketch = Sketch.over(shot.frame())) {
      rectangles.forEach(
          each -> sketch.outline(overlay.project(each.outline(), topM), RECTANGLE, 3));
      for (Place place : places) {
        sketch.outline(
            overlay.project(place.solid().outline(), place.solid().topM()),
            colourOf(place.member(), findings),
            1);
      }
      findings
          .occupied()
          .forEach(space -> sketch.outline(overlay.project(space, topM), OCCUPIED, 2));
      for (Place place : places) {
        // Staggered, since studs stand side by side.
        Point at = place.point(place.lengthM() * (0.3 + 0.2 * (place.index() % 3)), 0);
        sketch.label(
            wordsFor(place.member(), findings),
            overlay.project(at, place.solid().topM()),
            colourOf(place.member(), findings));
      }
      sketch.caption(shot.name(), Sketch.WHITE);
      sketch.caption("present", PRESENT);
      sketch.caption("absent", ABSENT);
      sketch.caption("unknown", UNKNOWN);
      sketch.caption("out of place", MISPLACED);
      sketch.caption("space taken up", OCCUPIED);
      if (!rectangles.isEmpty()) {
        sketch.caption("rectangle", RECTANGLE);
      }
      if (findings.bump() != null) {
        sketch.caption("Camera bumped: " + findings.bump(), MISPLACED);
      }
      return sketch.png();
    }
  }

  List<Point> project(Outline outline, double heightM) {
    return outline.corners().stream().map(corner -> project(corner, heightM)).toList();
  }

  Point project(Point point, double heightM) {
    Vector seen = cameraFromWall.apply(new Vector(point.x(), point.y(), heightM));
    Vector inFront = new Vector(seen.x(), seen.y(), Math.max(seen.z(), 0.01));
    return new Point(camera.columnOf(inFront), camera.rowOf(inFront));
  }

  private static Optional<Misplacement> misplacement(String member, Findings findings) {
    return findings.misplaced().stream().filter(each -> each.member().equals(member)).findFirst();
  }

  private static int colourOf(String member, Findings findings) {
    return switch (findings.presenceOf(member)) {
      case PRESENT -> PRESENT;
      case ABSENT -> ABSENT;
      case UNKNOWN -> misplacement(member, findings).isPresent() ? MISPLACED : UNKNOWN;
    };
  }

  /** Signs say what the colours say, for those who cannot tell red from green. */
  private static String wordsFor(String member, Findings findings) {
    return findings
        .of(member)
        .map(
            seen ->
                String.format(
                    Locale.ROOT,
                    "%s %s %.2f",
                    seen.presence() == Presence.PRESENT ? "+" : "-",
                    member,
                    seen.confidence()))
        .or(
            () ->
                misplacement(member, findings)
                    .map(off -> "! " + member + " " + Math.round(off.offByM() * 1000) + " mm"))
        .orElse("? " + member);
  }
}
