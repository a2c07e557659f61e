package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.plumbline.input.Csv;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;

/** The pieces to saw, as CSV: one row for each member. */
public final class CutList {

  private CutList() {}

  public static String csv(List<Wall> walls) {
    StringBuilder csv =
        new StringBuilder(
            "wall,member,role,length_m,width_m,depth_m,start_cut_deg,end_cut_deg,mass_kg,handle\r\n");
    for (Wall wall : walls) {
      for (Member member : wall.members()) {
        csv.append(
            String.format(
                Locale.ROOT,
                "%s,%s,%s,%.4f,%.4f,%.4f,%.1f,%.1f,%.3f,%s\r\n",
                Csv.cell(wall.design().id()),
                Csv.cell(member.id()),
                Csv.cell(member.role()),
                member.lengthM(),
                member.widthM(),
                member.depthM(),
                cutDeg(member, -1),
                cutDeg(member, 1),
                member.massKg(),
                Csv.cell(member.handle())));
      }
    }
    return csv.toString();
  }

  /** How far an end is from square: the lower or left end for -1, and the other for 1. */
  private static double cutDeg(Member member, int end) {
    List<Point> corners = member.outlineM().corners();
    List<Vector> edges = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Point next = corners.get((i + 1) % corners.size());
      edges.add(new Vector(next.x() - corners.get(i).x(), next.y() - corners.get(i).y(), 0));
    }
    Vector grain = Collections.max(edges, Comparator.comparingDouble(Vector::length)).unit();
    boolean backwards = (member.slopeDeg() > 45 ? grain.y() : grain.x()) < 0;
    // The outline runs anticlockwise, so the edges of one end all cross the grain the same way.
    Vector across = Axes.Z.cross(grain).times(backwards ? -end : end);
    Vector cut = Collections.max(edges, Comparator.comparingDouble(across::dot));
    return Math.toDegrees(Math.atan2(Math.abs(cut.dot(grain)), cut.dot(across)));
  }
}
