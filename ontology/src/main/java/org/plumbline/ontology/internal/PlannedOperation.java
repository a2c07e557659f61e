package org.plumbline.ontology.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Robot;

/**
 * An operation that the rules want.
 *
 * @param id its name and its members, with colons between, as in nail:stud_1
 * @param joins at a junction, the other member
 * @param placeM the junction's point, or else the member's centre
 */
public record PlannedOperation(
    String id,
    @Link(Member.class) String member,
    @Link(Member.class) @Nullable String joins,
    Point placeM,
    String neededTool,
    double durationS)
    implements Fact {

  /** The tool of an operation that no robot does. */
  public static final String PERSON = "person";

  public static String nameIn(String id) {
    return id.substring(0, id.indexOf(':'));
  }

  /** Those that are still to be done. */
  public static List<PlannedOperation> left(World world) {
    return world.all(PlannedOperation.class).stream()
        .filter(it -> world.find(CompletedOperation.class, it.id).isEmpty())
        .toList();
  }

  public List<String> members() {
    return joins == null ? List.of(member) : List.of(member, joins);
  }

  public boolean isForAPerson() {
    return neededTool.equals(PERSON);
  }

  /** Its members are in their places, and no robot is still putting one there. */
  public boolean isReady(World world) {
    List<String> members = members();
    return members.stream()
            .allMatch(
                it ->
                    world.get(Belief.class, it).installed()
                        && world.find(Misplacement.class, it).isEmpty())
        && world.all(ConstraintState.class).stream()
            .noneMatch(
                robot ->
                    robot.phase() == Phase.PLACING
                        && robot.holding() != null
                        && members.contains(robot.holding()));
  }

  /** Whether this space covers its place, or the straight way there from the robot's base. */
  public boolean isObstructedFor(Robot robot, Outline space, World world) {
    Outline place =
        joins == null ? world.get(Member.class, member).outlineM() : new Outline(List.of(placeM));
    return robot.isObstructedBy(space, place, placeM);
  }
}
