package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;

/** A wall whose members are known, in millimetres. */
final class Frame {
  /** A member's role, and its corners in order. */
  record Stick(String role, List<Point> corners) {}

  final List<Stick> sticks = new ArrayList<>();

  /** Plates 2400 long, and studs 45 thick at 600 centres. */
  static Frame plain() {
    Frame frame =
        new Frame().box("bottom_plate", 0, 0, 2400, 45).box("top_plate", 0, 2355, 2400, 2400);
    IntStream.of(0, 600, 1200, 1800, 2355).forEach(x -> frame.box("stud", x, 45, x + 45, 2355));
    return frame;
  }

  Frame box(String role, double left, double bottom, double right, double top) {
    return polygon(role, left, bottom, right, bottom, right, top, left, top);
  }

  Frame polygon(String role, double... xy) {
    sticks.add(
        new Stick(
            role,
            IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
                .toList()));
    return this;
  }

  /** Asserts that the wall has exactly these members, with these roles. */
  void assertIs(Wall wall) {
    List<Member> left = new ArrayList<>(wall.members());
    for (Stick stick : sticks) {
      Optional<Member> match = left.stream().filter(member -> outlines(member, stick)).findFirst();
      assertThat(match.map(Member::role)).as("%s", stick).contains(stick.role());
      left.remove(match.orElseThrow());
    }
    assertThat(left).as("members that were not drawn").isEmpty();
  }

  private static boolean outlines(Member member, Stick stick) {
    List<Point> found = member.outlineM().corners();
    return found.size() == stick.corners().size()
        && stick.corners().stream()
            .allMatch(
                mm ->
                    found.stream()
                        .anyMatch(
                            m -> m.distanceTo(new Point(mm.x() / 1000, mm.y() / 1000)) < 0.003));
  }
}
