package org.plumbline.design;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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

  private final StringBuilder svg = new StringBuilder();
  private double baselinePx;

  private WallPicture() {}

  public static String svg(List<Wall> walls) {
    WallPicture picture = new WallPicture();
    walls.forEach(picture::draw);
    double legendX =
        2 * MARGIN_PX
            + PX_PER_M * walls.stream().mapToDouble(wall -> wall.sizeM().x()).max().orElse(0);
    double height = Math.max(picture.baselinePx, picture.drawLegend(walls, legendX)) + MARGIN_PX;
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" viewBox="0 0 %1$.0f %2$.0f" font-family="sans-serif">
        <rect width="100%%" height="100%%" fill="white"/>
        %3$s</svg>
        """,
        legendX + LEGEND_PX,
        height,
        picture.svg);
  }

  private void draw(Wall wall) {
    Point size = wall.sizeM();
    add(
        "<text x='%.0f' y='%.0f' font-size='18'>%s: %d members, %.2f m by %.2f m</text>",
        MARGIN_PX,
        baselinePx + MARGIN_PX,
        escape(wall.design().source() + ", " + wall.design().id()),
        wall.members().size(),
        size.x(),
        size.y());
    baselinePx += MARGIN_PX + HEADING_PX + size.y() * PX_PER_M;
    for (Opening opening : wall.openings()) {
      Point min = opening.outlineM().min();
      Point max = opening.outlineM().max();
      add(
          "<text x='%.1f' y='%.1f' font-size='16' fill='#666' text-anchor='middle'>%s</text>",
          x((min.x() + max.x()) / 2), y((min.y() + max.y()) / 2), escape(opening.id()));
    }
    // A brace lies over the members that it crosses, and it goes in after them.
    wall.members().stream()
        .sorted(Comparator.comparing(member -> member.role().equals("brace")))
        .forEach(this::draw);
  }

  private void draw(Member member) {
    String points =
        member.outlineM().corners().stream()
            .map(p -> String.format(Locale.ROOT, "%.1f,%.1f", x(p.x()), y(p.y())))
            .collect(Collectors.joining(" "));
    add(
        "<polygon points='%s' fill='%s' stroke='#333' stroke-width='0.7'><title>%s: %s, %.1f kg</title></polygon>",
        points, colour(member.role()), escape(member.id()), escape(member.role()), member.massKg());
    double fitsPx = member.lengthM() * PX_PER_M / (GLYPH_WIDTH_EM * (member.id().length() + 1));
    add(
        "<text transform='translate(%.1f %.1f) rotate(%.1f)' font-size='%.1f' text-anchor='middle' dy='0.33em'>%s</text>",
        x(member.centerM().x()),
        y(member.centerM().y()),
        rises(member) ? -member.slopeDeg() : member.slopeDeg(),
        Math.min(LABEL_PX, fitsPx),
        escape(member.id()));
  }

  /** Whether the member climbs to the right. An upright counts, so that its label reads upwards. */
  private static boolean rises(Member member) {
    Point center = member.centerM();
    double lean =
        member.outlineM().corners().stream()
            .mapToDouble(p -> (p.x() - center.x()) * (p.y() - center.y()))
            .sum();
    return member.slopeDeg() > 85 || lean > 0;
  }

  /** Returns where the legend ends. */
  private double drawLegend(List<Wall> walls, double x) {
    double y = MARGIN_PX + HEADING_PX;
    for (String role :
        walls.stream()
            .flatMap(wall -> wall.members().stream())
            .map(Member::role)
            .distinct()
            .toList()) {
      add(
          "<rect x='%.0f' y='%.0f' width='16' height='16' fill='%s' stroke='#333' stroke-width='0.7'/>",
          x, y, colour(role));
      add("<text x='%.0f' y='%.0f' font-size='14'>%s</text>", x + 24, y + 13, escape(role));
      y += 24;
    }
    return y;
  }

  private static String colour(String role) {
    return COLOURS.getOrDefault(role, OTHER_COLOUR);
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
        .replaceAll("\\p{Cntrl}", " ");
  }
}
