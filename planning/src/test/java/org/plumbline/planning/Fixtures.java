package org.plumbline.planning;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;

final class Fixtures {
  static final Point STOCK = new Point(0, -1);

  private Fixtures() {}

  /** An upright at this place along the wall. */
  static Member member(String id, double x, double massKg, String... needs) {
    return new Member(
        id,
        0,
        "",
        null,
        Outline.box(new Point(x, 0), new Point(x + 0.05, 2)),
        new Point(x, 1),
        2,
        0.05,
        0.14,
        90,
        "stud",
        1,
        null,
        List.of(),
        List.of(needs),
        massKg,
        List.of(),
        List.of());
  }

  static Robot robot(String id, double payloadKg, double baseX, Double reachM, String... tools) {
    return new Robot(
        id, "sim", payloadKg, new Point(baseX, -1), reachM, List.of(tools), STOCK, 1, 2, 3, 8, 300);
  }

  static Wall wall(Member... members) {
    return new Wall(new Design("wall_1", "test.dxf"), List.of(members), List.of());
  }

  static World commissioned(Wall wall, List<Robot> robots) {
    return Stream.concat(
            wall.members().stream()
                .<Fact>flatMap(member -> Stream.of(member, Belief.initial(member.id()))),
            robots.stream()
                .<Fact>flatMap(robot -> Stream.of(robot, ConstraintState.idle(robot.id()))))
        .reduce(
            World.EMPTY.with(new Job(Job.ID, Job.Mode.RUNNING, null, false, Instant.EPOCH, null)),
            World::with,
            (a, b) -> a);
  }
}
