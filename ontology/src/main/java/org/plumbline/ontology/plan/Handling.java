package org.plumbline.ontology.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/**
 * What the rules demand of whoever installs the member {@code id}. A member with none is free.
 *
 * @param leastRobots the smallest coalition that may handle it
 * @param forbidden the robots that may not
 * @param byHandBecause why it is left to a person, or null when robots may install it
 */
@Describes(Member.class)
public record Handling(
    String id,
    int leastRobots,
    @Link(value = Robot.class, as = "forbiddenRobot") List<String> forbidden,
    @Nullable String byHandBecause)
    implements Fact {
  public Handling {
    forbidden = Names.sorted(forbidden);
  }

  public static Handling of(String member, World world) {
    return world.find(Handling.class, member).orElseGet(() -> free(member));
  }

  /** Any robot that is able to may install it. */
  public static Handling free(String member) {
    return new Handling(member, 1, List.of(), null);
  }
}
