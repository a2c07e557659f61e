package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.sight.PlaceReading;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.Images;

/**
 * The design-aligned representation of Chen and Deng (III-C2 and IV-B). Rectangles are split where
 * they span several members, merged where they share one, filtered by size, and steadied over time.
 * It remembers the last frame, so one thread uses it.
 */
public final class RectanglePipeline {
  /** The rectangles, and what they say of each member's place. */
  public record Result(List<Rectangle> rectangles, List<PlaceReading> places) {}

  private static final double PARALLEL_SINE = Math.sin(Math.toRadians(8));
  private static final double STEP_M = 0.02;
  private static final double LEAST_SLENDERNESS = 3;
  private static final double SAME_RECTANGLE_M = 0.05;

  private final Point sizeM;
  private final List<Place> places;
  private final double topM;
  private Result last = new Result(List.of(), List.of());

  public RectanglePipeline(Wall wall) {
    sizeM = wall.sizeM();
    places = Place.allOf(wall);
    topM = Place.usualTopM(places);
  }

  /** One frame on its own, from the pose that the survey corrected. */
  public Result read(Shot shot, WallSurvey survey) {
    TablePlane table = TablePlane.under(sizeM, shot);
    PlanImage plan =
        new PlanImage(new HeightView(shot.frame(), survey.wallFromCamera(), table), sizeM, topM);
    try (Images images = new Images()) {
      TimberMask mask = new TimberMask(plan, topM, table.noiseM(), images);
      List<Rectangle> found = Primitives.of(plan, mask, images);
      Set<Rectangle> strays = new LinkedHashSet<>(found);
      List<Rectangle> rectangles = new ArrayList<>();
      List<PlaceReading> readings = new ArrayList<>();
      for (Place place : places) {
        List<Rectangle> parts = found.stream().filter(each -> liesAlong(each, place)).toList();
        parts.forEach(strays::remove);
        merged(parts, place).ifPresent(rectangles::add);
        readings.add(reading(place, parts, plan, mask, table.noiseM()));
      }
      strays.stream().filter(this::couldBeTimber).forEach(rectangles::add);
      return new Result(rectangles, readings);
    }
  }

  /**
   * The next frame of a sequence. A rectangle that stays is averaged with its last place, and a
   * member that comes is unknown until a second frame agrees. One that goes is told at once, or a
   * robot might build on it meanwhile.
   */
  public Result follow(Shot shot, WallSurvey survey) {
    Result now = read(shot, survey);
    List<PlaceReading> steady = new ArrayList<>(now.places());
    for (int i = 0; i < last.places().size(); i++) {
      if (steady.get(i).filledShare() - last.places().get(i).filledShare() > 0.5) {
        steady.set(i, new PlaceReading(steady.get(i).member(), 0, 0, 0, 0, 0, 0, 0, 0, 0));
      }
    }
    last = new Result(now.rectangles().stream().map(this::steadied).toList(), now.places());
    return new Result(last.rectangles(), steady);
  }

  private Rectangle steadied(Rectangle now) {
    return last.rectangles().stream()
        .filter(was -> Objects.equals(was.member(), now.member()))
        .filter(was -> was.from().distanceTo(now.from()) <= SAME_RECTANGLE_M)
        .filter(was -> was.to().distanceTo(now.to()) <= SAME_RECTANGLE_M)
        .findFirst()
        .map(now::averagedWith)
        .orElse(now);
  }

  /** Whether it is parallel to the place, and covers most of its width for some of its length. */
  private static boolean liesAlong(Rectangle rectangle, Place place) {
    double from = place.alongOf(rectangle.from());
    double to = place.alongOf(rectangle.to());
    double skew = place.acrossOf(rectangle.to()) - place.acrossOf(rectangle.from());
    double across = Math.abs(place.acrossOf(rectangle.middle()));
    double shared =
        Math.min(place.widthM() / 2, across + rectangle.widthM() / 2)
            - Math.max(-place.widthM() / 2, across - rectangle.widthM() / 2);
    return Math.abs(skew) <= PARALLEL_SINE * rectangle.lengthM()
        && shared >= 0.6 * place.widthM()
        && Math.min(Math.max(from, to), place.lengthM()) - Math.max(Math.min(from, to), 0)
            > 2 * STEP_M;
  }

  /** The parts as one rectangle, cut to the member's own length and width. */
  private static Optional<Rectangle> merged(List<Rectangle> parts, Place place) {
    DoubleSummaryStatistics along =
        parts.stream()
            .flatMap(part -> Stream.of(part.from(), part.to()))
            .mapToDouble(place::alongOf)
            .summaryStatistics();
    return parts.stream()
        .max(Comparator.comparingDouble(Rectangle::lengthM))
        .map(
            longest -> {
              double across = place.acrossOf(longest.middle());
              double right = Math.max(-place.widthM() / 2, across - longest.widthM() / 2);
              double left = Math.min(place.widthM() / 2, across + longest.widthM() / 2);
              return new Rectangle(
                  place.point(Math.max(0, along.getMin()), (left + right) / 2),
                  place.point(Math.min(place.lengthM(), along.getMax()), (left + right) / 2),
                  left - right,
                  place.member());
            });
  }

  private boolean couldBeTimber(Rectangle rectangle) {
    DoubleSummaryStatistics widths = places.stream().mapToDouble(Place::widthM).summaryStatistics();
    double shortestM = places.stream().mapToDouble(Place::lengthM).min().orElse(0);
    return rectangle.widthM() >= widths.getMin() / 2
        && rectangle.widthM() <= 2 * widths.getMax()
        && rectangle.lengthM() >= Math.max(shortestM / 2, LEAST_SLENDERNESS * rectangle.widthM());
  }

  /** A rectangle has passed the tests of edges and of colour already. */
  private PlaceReading reading(
      Place place, List<Rectangle> parts, PlanImage plan, TimberMask mask, double noiseM) {
    int steps = Math.max(4, (int) (place.lengthM() / STEP_M));
    int filled = 0;
    int empty = 0;
    for (int i = 0; i < steps; i++) {
      double along = (i + 0.5) * place.lengthM() / steps;
      Point at = place.point(along, 0);
      int pixel = plan.pixelAt(at.x(), at.y());
      if (parts.stream()
          .anyMatch(
              part ->
                  (place.alongOf(part.from()) - along) * (place.alongOf(part.to()) - along) <= 0)) {
        filled++;
      } else if (pixel >= 0 && mask.isLow(pixel)) {
        empty++;
      }
    }
    double seenShare = (double) (filled + empty) / steps;
    return new PlaceReading(
        place.member(),
        seenShare,
        seenShare * place.lengthM(),
        filled / Math.max(1.0, filled + empty),
        1,
        1,
        topM / noiseM,
        0,
        0,
        0);
  }
}
