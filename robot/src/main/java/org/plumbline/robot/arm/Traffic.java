package org.plumbline.robot.arm;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.Motion;

/**
 * Plans the routines of a cell's arms, and keeps them out of each other's way. A routine is planned
 * around where the other arms will come to rest, and then waits while one of them is on a routine
 * that crosses it. Any thread but the control thread may call it, since planning takes a while.
 */
public final class Traffic {
  /** What an arm is to do about its command. */
  public sealed interface Answer {}

  /** The space of the routine is the crew's until each of them is {@link #done}. */
  public record Go(Routine routine) implements Answer {}

  /** Ask again soon, and give up with this reason when the arm's patience runs out. */
  public record Wait(Halt reason) implements Answer {}

  /** Give up. */
  public record Refused(Halt reason) implements Answer {}

  /** Planning again is pointless until this changes, or an arm comes to rest. */
  private record Outlook(List<RoundedBox> people, List<Optional<String>> loads) {}

  private final Layout layout;
  private final Reach reach;
  private final Map<String, Command> asking = new HashMap<>();
  private final Map<String, Answer> answers = new LinkedHashMap<>();
  private Outlook outlook = new Outlook(List.of(), List.of());

  public Traffic(Wall wall, List<Robot> team, Equipment equipment) {
    layout = new Layout(wall, team, equipment);
    reach = new Reach(layout);
  }

  /**
   * Plans a command, together with its partners' once they have asked too.
   *
   * @param joints where the arms are; one that is left out is taken to be at home
   * @param hasLetGo the load is in its place already, so all that is left is to go home
   */
  public synchronized Answer ask(
      Command command, World world, Supplier<Map<String, double[]>> joints, boolean hasLetGo) {
    Outlook now =
        new Outlook(
            Surroundings.people(world, 0),
            world.all(ConstraintState.class).stream()
                .map(state -> Optional.ofNullable(state.holding()))
                .toList());
    if (!now.equals(outlook)) {
      outlook = now;
      answers.values().removeIf(Wait.class::isInstance);
    }
    Answer known = answers.get(command.robot());
    if (known != null) {
      return known;
    }
    asking.put(command.robot(), command);
    Surroundings around = surroundings(world, joints.get(), hasLetGo ? command.robot() : null);
    List<String> crew = hasLetGo ? List.of(command.robot()) : crewOf(command, around);
    for (String partner : crew) {
      Command theirs = asking.get(partner);
      if (theirs == null
          || theirs.skill() != command.skill()
          || !Objects.equals(theirs.member(), command.member())
          || answers.get(partner) instanceof Go) {
        return new Wait(
            new Halt(
                Stoppage.NO_PATH, partner + " has not joined the lift of " + command.member()));
      }
    }
    Answer answer = plan(command, crew, around, hasLetGo);
    crew.forEach(robot -> answers.put(robot, answer));
    return answer;
  }

  /** The robot has come to rest, and wants nothing more for its command. */
  public synchronized void done(String robot) {
    asking.remove(robot);
    answers.remove(robot);
    answers.values().removeIf(Wait.class::isInstance);
  }

  /** Where a simulated arm starts: at the stock if the record has it holding a member. */
  public synchronized double[] presumedJoints(String robot, World world) {
    String held = world.get(ConstraintState.class, robot).holding();
    if (held != null && layout.wall.ids().contains(held)) {
      Member member = layout.wall.member(held);
      Surroundings around = surroundings(world, Map.of(), null);
      if (reach.atStock(member, around.gripOn(member, robot), around.crewHolding(member, robot))
          instanceof Motion.Found found) {
        return found.end();
      }
    }
    return layout.arm(robot).homeJoints();
  }

  private Surroundings surroundings(
      World world, Map<String, double[]> measured, @Nullable String letGo) {
    Map<String, double[]> joints = new HashMap<>(measured);
    Set<String> emptied = Stream.ofNullable(letGo).collect(Collectors.toCollection(HashSet::new));
    answers.forEach(
        (robot, answer) -> {
          if (answer instanceof Go go) {
            go.routine().endOf(robot).ifPresent(end -> joints.put(robot, end));
            if (go.routine().stages().contains(Routine.Jaws.LET_GO)) {
              emptied.add(robot);
            }
          }
        });
    Surroundings around = new Surroundings(layout, reach, world, joints, emptied);
    // A member that is on its way in is in the wall before any evidence shows it.
    emptied.stream()
        .flatMap(robot -> Stream.ofNullable(asking.get(robot)))
        .filter(command -> command.skill() == Skill.INSTALL)
        .map(command -> layout.wall.member(command.handled()))
        .forEach(
            member -> around.things.put(member.id(), Layout.boxOf(member, Layout.atWall(member))));
    return around;
  }

  private static List<String> crewOf(Command command, Surroundings around) {
    return switch (CommandKind.of(command)) {
      case ASSEMBLY -> AssemblySkills.crewOf(command, around);
      case PROPOSED, OPERATION -> List.of(command.robot());
    };
  }

  /** What writes the command's motions into the script. */
  private static Runnable skillsFor(
      Command command, List<String> crew, Surroundings around, Script script) {
    return switch (CommandKind.of(command)) {
      case ASSEMBLY -> () -> new AssemblySkills(around, script).write(command, crew);
      case PROPOSED -> () -> new ProposedSkills(around, script).write(command);
      case OPERATION ->
          () -> {
            throw new Halt(
                Stoppage.NOT_EQUIPPED,
                "its driver plans no motion for a tool, and so cannot " + command.step());
          };
    };
  }

  private Answer plan(Command command, List<String> crew, Surroundings around, boolean hasLetGo) {
    Script script = new Script(around, command.member());
    try {
      if (hasLetGo) {
        script.goHome(crew, around::empty);
      } else {
        skillsFor(command, crew, around, script).run();
      }
    } catch (Halt halt) {
      String inTheWay = String.valueOf(halt.inTheWay());
      return inTheWay.equals(Surroundings.PERSON) || inTheWay.startsWith(Surroundings.ROBOT)
          ? new Wait(halt)
          : new Refused(halt);
    }
    Routine routine =
        new Routine(
            crew.stream().map(robot -> requireNonNull(asking.get(robot))).toList(),
            script.stages());
    for (Map.Entry<String, Answer> other : answers.entrySet()) {
      if (other.getValue() instanceof Go go && go.routine().meets(routine)) {
        String name = Surroundings.ROBOT + other.getKey();
        return new Wait(new Halt(Stoppage.NO_PATH, name + " is crossing the way", name));
      }
    }
    // A routine that the watch for people would stop at once must not start.
    return routine.meetsPerson(0, 0, around.world)
        ? new Wait(
            new Halt(
                Stoppage.NO_PATH,
                Surroundings.PERSON + " is too close to the way",
                Surroundings.PERSON))
        : new Go(routine);
  }
}
