package org.plumbline.cell.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Command;
import org.plumbline.robot.twin.Figure;
import org.plumbline.robot.twin.GraspPlanner;
import org.plumbline.robot.twin.Hand;
import org.plumbline.robot.twin.Rehearser;
import org.plumbline.robot.twin.Stage;
import org.plumbline.vision.image.Sketch;
import org.plumbline.vision.image.SolidCanvas;

/** Pictures of what the twin tried, as PNG files. */
public final class TwinPicture {
  private static final int SIDE = 420;
  private static final int ENDING_SIDE = 280;
  private static final int PART = 0xE69F00;
  private static final int HAND = 0x9088B0;
  private static final int LOOSE = 0x7FA6C8;
  private static final int FIXED = 0x8A8F98;
  private static final int GROUND = 0x3C4046;
  private static final int WORKED = 0x2ED8A3;
  private static final int FAILED = 0xFF6B4A;
  private static final double AROUND_DEG = 25;
  private static final double DOWN_DEG = 30;

  private TwinPicture() {}

  /**
   * Every candidate from above, then the chosen one as it is let go of and as it ends. With none
   * chosen, the likeliest stands in.
   */
  public static byte[] ofPlacements(
      TwinRehearsal.Answer answer, Rehearser.Result result, Optional<Command> step) {
    Optional<Rehearser.Candidate> shown =
        Optional.ofNullable(result.chosen())
            .or(
                () ->
                    result.candidates().stream()
                        .max(Comparator.comparingDouble(Rehearser.Candidate::probability)));
    Figure released = shown.map(Rehearser.Candidate::released).orElse(answer.part());
    List<Vector> places =
        Stream.concat(
                Stream.of(released),
                result.candidates().stream().map(Rehearser.Candidate::released))
            .map(figure -> figure.pose().positionM())
            .toList();
    Box spread = Box.around(places, 0);
    double radiusM = radiusOf(released, spread);
    SolidCanvas canvas = new SolidCanvas(3, 1, SIDE);
    double spanM = Math.max(0.05, Math.max(spread.sizeM().x(), spread.sizeM().y()));
    SolidCanvas.Panel plan = canvas.panel(0, spread.centerM(), 0.6 * spanM, 0, 90);
    SolidCanvas.Panel release =
        canvas.panel(1, released.pose().positionM(), radiusM, AROUND_DEG, DOWN_DEG);
    SolidCanvas.Panel end =
        canvas.panel(2, released.pose().positionM(), radiusM, AROUND_DEG, DOWN_DEG);
    draw(answer.others(), plan);
    draw(answer.others(), release);
    release.draw(released.triangles(), PART);
    Command passed = step.filter(it -> it.releaseM() != null && it.grip().isPresent()).orElse(null);
    if (passed != null) {
      Hand hand = requireNonNull(answer.hand());
      release.draw(
          hand.trianglesAt(passed.grip().orElseThrow(), requireNonNull(passed.jawGapM())), HAND);
    }
    shown.ifPresent(candidate -> draw(candidate.ending(), end));
    try (Sketch sketch = canvas.sketch()) {
      result.candidates().forEach(candidate -> mark(candidate, answer.part(), plan, sketch));
      String which = result.chosen() == null ? "The likeliest" : "The chosen one";
      if (result.chosen() != null) {
        sketch.outline(ring(plan.pixelOf(released.pose().positionM()), 11), Sketch.WHITE, 2);
      }
      sketch.heading(result.candidates().size() + " candidates, from above", plan.head().x());
      sketch.heading(which + ", let go", release.head().x());
      sketch.heading(which + ", at rest", end.head().x());
      sketch.caption("worked", WORKED);
      sketch.caption("failed", FAILED);
      sketch.caption(
          "Each mark is a centre of mass, with a tail for its turn. A larger one is likelier to work. The chosen one is ringed.",
          Sketch.WHITE);
      return sketch.png();
    }
  }

  /** The best few grasps, a panel each. */
  public static byte[] ofGrasps(TwinRehearsal.Answer answer, GraspPlanner.Plan plan, Hand hand) {
    int panels = Math.max(1, Math.min(3, plan.kept().size()));
    SolidCanvas canvas = new SolidCanvas(panels, 1, SIDE);
    List<Point> heads = new ArrayList<>();
    for (int rank = 0; rank < panels; rank++) {
      SolidCanvas.Panel panel = closeUp(answer.part(), canvas, rank, AROUND_DEG, DOWN_DEG);
      draw(answer.others(), panel);
      panel.draw(answer.part().triangles(), PART);
      plan.kept().stream()
          .skip(rank)
          .findFirst()
          .ifPresent(grasp -> panel.draw(hand.trianglesAt(grasp.tool(), grasp.jawGapM()), HAND));
      heads.add(panel.head());
    }
    try (Sketch sketch = canvas.sketch()) {
      for (int rank = 0; rank < heads.size(); rank++) {
        sketch.heading(
            plan.kept().isEmpty()
                ? "No grasp was kept"
                : "Grasp " + (rank + 1) + " of " + plan.kept().size(),
            heads.get(rank).x());
      }
      return sketch.png();
    }
  }

  /** Numbered endings for a model to judge, from the front and 60° above as Li shows them. */
  static byte[] ofEndings(List<Stage.Ending> endings) {
    int columns = Math.min(4, endings.size());
    SolidCanvas canvas =
        new SolidCanvas(columns, (endings.size() + columns - 1) / columns, ENDING_SIDE);
    List<Point> heads = new ArrayList<>();
    for (Stage.Ending ending : endings) {
      SolidCanvas.Panel panel = closeUp(ending.part(), canvas, heads.size(), 0, 60);
      draw(ending, panel);
      heads.add(panel.head());
    }
    try (Sketch sketch = canvas.sketch()) {
      for (int i = 0; i < heads.size(); i++) {
        sketch.label(
            "Ending " + (i + 1), new Point(heads.get(i).x(), heads.get(i).y() + 28), Sketch.WHITE);
      }
      return sketch.png();
    }
  }

  private static SolidCanvas.Panel closeUp(
      Figure part, SolidCanvas canvas, int index, double aroundDeg, double downDeg) {
    double radiusM = radiusOf(part, part.box());
    return canvas.panel(index, part.pose().positionM(), radiusM, aroundDeg, downDeg);
  }

  private static double radiusOf(Figure part, Box spread) {
    return Math.max(0.12, 0.55 * part.box().sizeM().length() + 0.35 * spread.sizeM().length());
  }

  private static void draw(Stage.Ending ending, SolidCanvas.Panel panel) {
    draw(ending.others(), panel);
    panel.draw(ending.part().triangles(), PART);
  }

  private static void draw(List<Figure> figures, SolidCanvas.Panel panel) {
    for (Figure figure : figures) {
      boolean isGround = Math.min(figure.box().sizeM().x(), figure.box().sizeM().y()) > 0.4;
      panel.draw(figure.triangles(), !figure.isFixed() ? LOOSE : isGround ? GROUND : FIXED);
    }
  }

  private static void mark(
      Rehearser.Candidate candidate, Figure aimed, SolidCanvas.Panel plan, Sketch sketch) {
    Pose pose = candidate.released().pose();
    Point at = plan.pixelOf(pose.positionM());
    Vector heading = pose.compose(aimed.pose().inverse()).rotate(new Vector(1, 0, 0));
    int colour = candidate.worked() ? WORKED : FAILED;
    sketch.fill(
        ring(at, 1.5 + (Double.isNaN(candidate.probability()) ? 1 : 3.5 * candidate.probability())),
        colour);
    sketch.outline(
        List.of(at, new Point(at.x() + 10 * heading.x(), at.y() - 10 * heading.y())), colour, 1);
  }

  private static List<Point> ring(Point centre, double radius) {
    return IntStream.range(0, 16)
        .mapToObj(
            i ->
                new Point(
                    centre.x() + radius * Math.cos(i * Math.PI / 8),
                    centre.y() + radius * Math.sin(i * Math.PI / 8)))
        .toList();
  }
}
