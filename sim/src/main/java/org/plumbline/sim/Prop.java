package org.plumbline.sim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.Vector;

/** Something for the simulated camera to see. Its colour is written 0xRRGGBB. */
public record Prop(Prism solid, int colour) {
  public static final int TIMBER = 0xDCB47E;

  private static final int VEST = 0xF08A1D;
  private static final int HELMET = 0xEDEDED;
  private static final int[] PLASTICS = {0xC62828, 0x1565C0, 0x2E7D32, 0x303030, 0xF9D423};

  /** Legs, a body and a head, within a quarter of a metre of a point. */
  public static List<Prop> person(Point at) {
    return List.of(
        new Prop(new Prism(oval(at, 0.19, 0.11), 0, 0.85), 0x27324A),
        new Prop(new Prism(oval(at, 0.25, 0.16), 0.85, 1.45), VEST),
        new Prop(new Prism(oval(at, 0.11, 0.12), 1.45, 1.72), HELMET));
  }

  /** A piece of timber that lies flat, on the table or at this height. */
  public static Prop board(Point at, double lengthM, double yawDeg, double baseM) {
    return new Prop(new Prism(oblong(at, lengthM, 0.089, yawDeg), baseM, baseM + 0.038), TIMBER);
  }

  /** An offcut or a toolbox, somewhere within the wall's bounds. */
  public static Prop clutter(Point wallSizeM, SplittableRandom random) {
    Point at = new Point(random.nextDouble(wallSizeM.x()), random.nextDouble(wallSizeM.y()));
    double yawDeg = random.nextDouble(180);
    if (random.nextBoolean()) {
      return board(at, random.nextDouble(0.2, 0.7), yawDeg, 0);
    }
    Outline outline =
        oblong(at, random.nextDouble(0.15, 0.35), random.nextDouble(0.1, 0.2), yawDeg);
    return new Prop(
        new Prism(outline, 0, random.nextDouble(0.05, 0.2)),
        PLASTICS[random.nextInt(PLASTICS.length)]);
  }

  private static Outline oblong(Point at, double lengthM, double widthM, double yawDeg) {
    return new Box(new Vector(at.x(), at.y(), 0), new Vector(lengthM, widthM, 0), yawDeg)
        .footprint();
  }

  private static Outline oval(Point at, double radiusX, double radiusY) {
    return new Outline(
        IntStream.range(0, 12)
            .mapToObj(i -> i * Math.PI / 6)
            .map(
                turn ->
                    new Point(at.x() + radiusX * Math.cos(turn), at.y() + radiusY * Math.sin(turn)))
            .toList());
  }
}
