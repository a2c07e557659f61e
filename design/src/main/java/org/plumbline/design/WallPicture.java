package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.plumbline.ontology.design.Flaw;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;

/** Draws walls as an SVG elevation, each member labelled and coloured by its role. */
public final class WallPicture {
  private static final double PX_PER_M = 300;
  private static final double MARGIN_PX = 40;
  private static final double HEADING_PX = 36;
  private static final double LEGEND_PX = 150;
  private static final double LABEL_PX = 11;
  private static final double GLYPH_WIDTH_EM = 0.58;
  private static final List<String> STEP_COLOURS =
      List.of(
          "#fde725", "#b5de2b", "#6ece58", "#4fc9a4", "#62c0e0", "#8fa8f5", "#bb9af0", "#ee9ad5",
          "#f7a08b", "#f9c172");
  private static final String OTHER_COLOUR = "#d0d0d0";
  private static final Map<String, String> COLOURS =
      Map.of(
          "bottom_plate",
          "#f2a65a",
          "top_plate",
          "#f5dd62",
          "stud",
          "#a8dcef",
          "king_stud",
          "#7fa6f0",
          "trimmer",
          "#b5e48c",
          "header",
          "#f28b82",
          "sill",
          "#5fc2a4",
          "cripple",
          "#cdb4f6",
          "blocking",
          "#d9bf9e",
          "brace",
          "#f5a3d7");

  private static final String FLAW_COLOUR = "#d00000";
  private static final double NOTE_PX = 18;
  private static final int MOST_NOTES = 12;

  private final StringBuilder svg = new StringBuilder();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private final Map<String, List<Flaw>> flaws;
  private final boolean showsOrder;
  private double baselinePx;
  private double widthPx;

  private WallPicture(Map<String, List<Flaw>> flaws, boolean showsOrder) {
    this.flaws = flaws;
    this.showsOrder = showsOrder;
  }

  public static String svg(List<Wall> walls) {
    return new WallPicture(Map.of(), false).of(walls);
  }

  /** The walls, with each flaw marked in red and listed. */
  public static String svg(DesignFile design) {
    return new WallPicture(design.flaws(), false).of(design.walls());
  }

  /** The walls, with each member numbered and shaded by the first step that it can go in at. */
  public static String buildOrderSvg(List<Wall> walls) {
    return new WallPicture(Map.of(), true).of(walls);
  }

  private String of(List<Wall> walls) {
    walls.forEach(this::draw);
    double legendX = 2 * MARGIN_PX + widthPx;
    double height = Math.max(baselinePx, drawLegend(legendX)) + MARGIN_PX;
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" viewBox="0 0 %1$.0f %2$.0f" font-family="sans-serif">
        <rect width="100%%" height="100%%" fill="white"/>
        %3$s</svg>
        """,
        legendX + LEGEND_PX,
        height,
        svg);
  }

  private void draw(Wall wall) {
    Point size = wall.sizeM();
    widthPx = Math.max(widthPx, size.x() * PX_PER_M);
    write(
        baselinePx + MARGIN_PX,
        18,
        "black",
        String.format(
            Locale.ROOT,
            "%s, %s: %d members, %.2f m by %.2f m",
            wall.design().source(),
            wall.design().id(),
            wall.members().size(),
            size.x(),
            size.y()));
    baselinePx += MARGIN_PX + HEADING_PX + size.y() * PX_PER_M;
    for (Opening opening : wall.openings()) {
      Point min = opening.outlineM().min();
      Point max = opening.outlineM().max();
      add(
          "<text x='%.1f' y='%.1f' font-size='16' fill='#666' text-anchor='middle'>%s</text>",
          x((min.x() + max.x()) / 2), y((min.y() + max.y()) / 2), escape(opening.id()));
    }
    Map<String, Integer> steps = showsOrder ? steps(wall) : Map.of();
    // A brace lies over the members that it crosses, and it goes in after them.
    for (Member member :
        wall.members().stream()
            .sorted(
                Comparator.comparing((Member each) -> steps.getOrDefault(each.id(), 0))
                    .thenComparing(each -> each.role().equals("brace")))
            .toList()) {
      int step = steps.getOrDefault(member.id(), 0);
      String colour =
          showsOrder
              ? STEP_COLOURS.get((step - 1) % STEP_COLOURS.size())
              : COLOURS.getOrDefault(member.role(), OTHER_COLOUR);
      legend.put(showsOrder ? "step " + step : member.role(), colour);
      draw(member, colour, showsOrder ? step + ": " + member.id() : member.id());
    }
    mark(wall, flaws.getOrDefault(wall.design().id(), List.of()));
  }

  /** A member's step is one more than the latest of its prerequisites'. */
  private static Map<String, Integer> steps(Wall wall) {
    Graph<String, DefaultEdge> before = new DefaultDirectedGraph<>(DefaultEdge.class);
    wall.ids().forEach(before::addVertex);
    wall.members()
        .forEach(
            member -> member.prerequisites().forEach(need -> before.addEdge(need, member.id())));
    Map<String, Integer> steps = new HashMap<>();
    new TopologicalOrderIterator<>(before)
        .forEachRemaining(
            id ->
                steps.put(
                    id,
                    1
                        + wall.member(id).prerequisites().stream()
                            .mapToInt(need -> steps.getOrDefault(need, 0))
                            .max()
                            .orElse(0)));
    return steps;
  }

  private void mark(Wall wall, List<Flaw> found) {
    for (Flaw flaw : found) {
      add(
          "<polygon class='flaw' points='%s' fill='none' stroke='%s' stroke-width='2.5' stroke-dasharray='7 3'><title>%s</title></polygon>",
          points(wall.member(flaw.member())),
          FLAW_COLOUR,
          escape(flaw.member() + ": " + flaw.problem()));
    }
    List<String> notes =
        new ArrayList<>(
            found.stream()
                .limit(MOST_NOTES)
                .map(flaw -> flaw.member() + ": " + flaw.problem())
                .toList());
    if (found.size() > MOST_NOTES) {
      notes.add("and " + (found.size() - MOST_NOTES) + " more");
    }
    for (String note : notes) {
      baselinePx += NOTE_PX;
      write(baselinePx, 13, FLAW_COLOUR, note);
    }
  }

  private void write(double y, double sizePx, String colour, String text) {
    widthPx = Math.max(widthPx, GLYPH_WIDTH_EM * sizePx * text.length());
    add(
        "<text x='%.0f' y='%.0f' font-size='%.0f' fill='%s'>%s</text>",
        MARGIN_PX, y, sizePx, colour, escape(text));
  }

  private String points(Member member) {
    return member.outlineM().corners().stream()
        .map(p -> String.format(Locale.ROOT, "%.1f,%.1f", x(p.x()), y(p.y())))
        .collect(Collectors.joining(" "));
  }

  private void draw(Member member, String colour, String label) {
    add(
        "<polygon points='%s' fill='%s' stroke='#333' stroke-width='0.7'><title>%s: %s, %.1f kg, from %s</title></polygon>",
        points(member),
        colour,
        escape(member.id()),
        escape(member.role()),
        member.massKg(),
        escape(member.handle()));
    double fitsPx = member.lengthM() * PX_PER_M / (GLYPH_WIDTH_EM * (label.length() + 1));
    add(
        "<text transform='translate(%.1f %.1f) rotate(%.1f)' font-size='%.1f' text-anchor='middle' dy='0.33em'>%s</text>",
        x(member.centerM().x()),
        y(member.centerM().y()),
        rises(member) ? -member.slopeDeg() : member.slopeDeg(),
        Math.min(LABEL_PX, fitsPx),
        escape(label));
  }

  /** Whether the member climbs to the right. An upright counts, so that its label reads upwards. */
  private static boolean rises(Member member) {
    return member.slopeDeg() > 85 || member.outlineM().leanAbout(member.centerM()) > 0;
  }

  /** Returns where the legend ends. */
  private double drawLegend(double x) {
    double y = MARGIN_PX + HEADING_PX;
    for (Map.Entry<String, String> entry : legend.entrySet()) {
      add(
          "<rect x='%.0f' y='%.0f' width='16' height='16' fill='%s' stroke='#333' stroke-width='0.7'/>",
          x, y, entry.getValue());
      add(
          "<text x='%.0f' y='%.0f' font-size='14'>%s</text>",
          x + 24, y + 13, escape(entry.getKey()));
      y += 24;
    }
    return y;
  }

  private static double x(double metres) {
    return MARGIN_PX + metres * PX_PER_M;
  }

  private double y(double metres) {
    return baselinePx - metres * PX_PER_M;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }
}
