package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.geometry.Vector;

/** Finds the walls in a drawing: settles its layers, its plane and its units. */
final class DrawingWalls {
  private static final List<LengthUnit> COMMON_UNITS =
      List.of(LengthUnit.MM, LengthUnit.CM, LengthUnit.M, LengthUnit.IN, LengthUnit.FT);
  private static final String SAY_THE_UNITS =
      "Give the units with --units, or with 'units:' in the cell file.";

  /** A drawing lies in a plane when it is this thin beside its size. */
  private static final double FLAT_SHARE = 1e-4;

  /** Past a million kilometres, a double no longer holds a drawing's tolerance. */
  private static final double FARTHEST_M = 1e9;

  private final Path file;
  private final List<Stroke> strokes;
  private final Timber timber;
  private final Effort effort;
  private final Vector right;
  private final Vector up;
  private final Span width;
  private final Span height;
  private final Map<LengthUnit, Optional<Sheet>> sheets = new EnumMap<>(LengthUnit.class);

  private DrawingWalls(Path file, List<Stroke> strokes, Timber timber, Effort effort) {
    this.timber = timber;
    this.file = file;
    this.strokes = strokes;
    this.effort = effort;
    List<Vector> points =
        strokes.stream()
            .filter(stroke -> stroke.kind() != Stroke.Kind.TEXT)
            .flatMap(stroke -> stroke.points().stream())
            .toList();
    // An elevation cut from a model may still stand upright in it.
    double flat = FLAT_SHARE * Span.of(points, Axes.Z).length();
    boolean facesX = Span.of(points, Axes.X).length() < flat;
    right = facesX ? Axes.Y : Axes.X;
    up = facesX || Span.of(points, Axes.Y).length() < flat ? Axes.Z : Axes.Y;
    width = Span.of(points, right);
    height = Span.of(points, up);
  }

  static List<List<Shape>> in(
      Path file,
      Drawing drawing,
      DesignOptions options,
      Timber timber,
      Effort effort,
      Consumer<String> warnings) {
    DrawingWalls walls =
        new DrawingWalls(file, onLayers(file, drawing.strokes(), options.layers()), timber, effort);
    LengthUnit unit =
        options.units() == null ? walls.unit(drawing.declaredUnit(), warnings) : options.units();
    Sheet sheet = walls.sheetIn(unit).orElseThrow(() -> walls.noWall("in " + unit.plural()));
    Optional<Line> stray = sheet.firstOfTooManyStrays();
    if (stray.isPresent()) {
      throw BadInput.in(
          file,
          "too many lines inside the wall outline no timber, such as "
              + Listing.all(List.of(stray.get().origin.handle()))
              + ". If this is a framing elevation and not a plan, close each member's outline, or move the notes to another layer.");
    }
    sheet.warn(warnings);
    return sheet.walls();
  }

  private static List<Stroke> onLayers(Path file, List<Stroke> strokes, List<String> layers) {
    if (layers.isEmpty()) {
      return strokes;
    }
    Set<String> drawn = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Set<String> spellings =
        strokes.stream()
            .map(stroke -> stroke.origin().layer())
            .collect(Collectors.toCollection(HashSet::new));
    drawn.addAll(spellings);
    for (String layer : layers) {
      if (!drawn.contains(layer)) {
        throw BadInput.in(
            file, "nothing shows on the layer '" + layer + "'. " + Spelling.suggest(layer, drawn));
      }
      wanted.add(layer);
    }
    spellings.removeIf(layer -> !wanted.contains(layer));
    return strokes.stream().filter(stroke -> spellings.contains(stroke.origin().layer())).toList();
  }

  private LengthUnit unit(Optional<LengthUnit> declared, Consumer<String> warnings) {
    Likeness asDeclared = declared.map(this::likenessIn).orElse(Likeness.NONE);
    if (asDeclared == Likeness.USUAL) {
      return declared.orElseThrow();
    }
    List<LengthUnit> fitting = new ArrayList<>(unitsThatGive(Likeness.USUAL));
    if (asDeclared == Likeness.POSSIBLE) {
      fitting.add(declared.orElseThrow());
    }
    String header = declared.map(unit -> "declares " + unit.plural()).orElse("declares no units");
    if (fitting.size() != 1) {
      List<LengthUnit> doubtful = fitting.isEmpty() ? unitsThatGive(Likeness.POSSIBLE) : fitting;
      throw doubtful.isEmpty()
          ? noWall("in any units")
          : BadInput.in(
              file,
              "the header "
                  + header
                  + ", and the sizes leave the units in doubt. If this is a wall's elevation, it may be in "
                  + doubtful.stream().map(LengthUnit::plural).collect(Collectors.joining(" or "))
                  + ". "
                  + SAY_THE_UNITS);
    }
    if (asDeclared == Likeness.NONE) {
      warnings.accept(
          "The drawing "
              + header
              + ", and was read in "
              + fitting.get(0).plural()
              + " because only that gives ordinary timber. Check the wall's size. "
              + SAY_THE_UNITS);
    }
    return fitting.get(0);
  }

  private List<LengthUnit> unitsThatGive(Likeness likeness) {
    return COMMON_UNITS.stream().filter(unit -> likenessIn(unit) == likeness).toList();
  }

  private Likeness likenessIn(LengthUnit unit) {
    return sheetIn(unit).map(Sheet::likeness).orElse(Likeness.NONE);
  }

  private Optional<Sheet> sheetIn(LengthUnit unit) {
    return sheets.computeIfAbsent(
        unit,
        key ->
            couldHoldStuds(unit)
                ? Optional.of(new Sheet(strokes, point -> inMetres(point, unit), timber, effort))
                    .filter(sheet -> sheet.likeness() != Likeness.NONE)
                : Optional.empty());
  }

  /** Spares the search at a scale where no line is as long as a stud. */
  private boolean couldHoldStuds(LengthUnit unit) {
    return Math.max(width.length(), height.length()) * unit.metres() < FARTHEST_M
        && strokes.stream()
            .anyMatch(
                stroke ->
                    Likeness.UPRIGHT_LENGTH_M.holds(
                        Span.of(stroke.points(), up).length() * unit.metres(), 0));
  }

  /** The sheet starts a metre off the axes, because a quadtree is slow for what crosses them. */
  private Coordinate inMetres(Vector point, LengthUnit unit) {
    return new Coordinate(
        1 + (point.dot(right) - width.from()) * unit.metres(),
        1 + (point.dot(up) - height.from()) * unit.metres());
  }

  private BadInput noWall(String units) {
    return BadInput.in(
        file,
        "model space shows no framed wall "
            + units
            + ": no studs stand on a plate. Export the framing's elevation, not a plan or a cutting sheet, with its layers switched on.");
  }
}
