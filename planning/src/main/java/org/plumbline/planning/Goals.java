package org.plumbline.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Description;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;

/** A task's goals: which count now, which geometry bears out, and what their names stand for. */
public final class Goals {
  /** In Explored, this stands for every zone. */
  public static final String WHOLE_SITE = "site";

  /** In InZone, this stands for the task's robot. */
  static final String THE_ROBOT = "robot";

  private static final Relation IDLE = Relation.of(Kind.IDLE);

  private Goals() {}

  /** The subtask that the pointer is on, or once there is none, the task's own goals. */
  public static Subtask current(RobotTask task, World world) {
    return executing(world)
        .orElseGet(
            () ->
                new Subtask(
                    "final",
                    0,
                    null,
                    atTheEnd(task).stream().map(Relation::toString).toList(),
                    List.of(),
                    Subtask.Progress.EXECUTING));
  }

  public static List<Relation> of(Subtask subtask) {
    return subtask.goals().stream().map(Relation::parse).toList();
  }

  /** The task's goals, and a free gripper unless they ask for a full one. */
  public static List<Relation> atTheEnd(RobotTask task) {
    List<Relation> goals = task.goals().stream().map(Relation::parse).toList();
    return goals.stream().anyMatch(goal -> goal.kind() == Kind.HOLDING || goal.equals(IDLE))
        ? goals
        : Stream.concat(goals.stream(), Stream.of(IDLE)).toList();
  }

  public static List<Relation> unmet(List<Relation> goals, String robot, Scene scene) {
    return goals.stream().filter(goal -> !holds(goal, robot, scene)).toList();
  }

  static boolean areMet(RobotTask task, Scene scene) {
    return !task.goals().isEmpty()
        && executing(scene.world()).isEmpty()
        && unmet(atTheEnd(task), task.robot(), scene).isEmpty();
  }

  /** Nothing holds of a thing whose place is in doubt. */
  static boolean holds(Relation goal, String robot, Scene scene) {
    World world = scene.world();
    String held = world.get(ConstraintState.class, robot).holding();
    return switch (goal.kind()) {
      case IDLE -> held == null && !Posture.of(robot, world).gripsHandle();
      case HOLDING -> goal.first().equals(held);
      default -> scene.holds(goal) && things(goal, robot).noneMatch(name -> isMissing(name, world));
    };
  }

  /** The names in a goal that stand for entities. */
  static Stream<String> things(Relation goal, String robot) {
    return IntStream.range(0, goal.args().size())
        .filter(index -> !goal.namesZoneAt(index))
        .mapToObj(goal.args()::get)
        .filter(name -> goal.kind() != Kind.IN_ZONE || !name.equals(robot));
  }

  static boolean isMissing(String name, World world) {
    return world
        .find(Track.class, name)
        .map(track -> track.life() != Life.ACTIVE && track.heldBy() == null)
        .orElse(true);
  }

  /** Puts ids in the place of words that now fit exactly one entity, or a zone in another case. */
  public static void bind(RobotTask task, Draft draft) {
    World world = draft.world();
    draft.put(task.withGoals(bound(task.goals(), task.robot(), world)));
    for (Subtask subtask : world.all(Subtask.class)) {
      draft.put(
          new Subtask(
              subtask.id(),
              subtask.number(),
              subtask.text(),
              bound(subtask.goals(), task.robot(), world),
              subtask.after(),
              subtask.progress()));
    }
  }

  /** The goals with each name as the world knows it, where it does. */
  public static List<String> bound(List<String> goals, String robot, World world) {
    return goals.stream()
        .map(Relation::parse)
        .flatMap(goal -> bound(goal, robot, world))
        .map(Relation::toString)
        .toList();
  }

  private static Stream<Relation> bound(Relation goal, String robot, World world) {
    if (goal.kind() == Kind.EXPLORED
        && goal.first().equalsIgnoreCase(WHOLE_SITE)
        && world.find(Zone.class, goal.first()).isEmpty()) {
      return world.all(Zone.class).stream().map(zone -> Relation.of(Kind.EXPLORED, zone.id()));
    }
    return Stream.of(
        new Relation(
            goal.kind(),
            IntStream.range(0, goal.args().size())
                .mapToObj(index -> id(goal, index, robot, world))
                .toList()));
  }

  private static String id(Relation goal, int index, String robot, World world) {
    String name = goal.args().get(index);
    if (goal.namesZoneAt(index)) {
      return Zone.named(name, world).map(Zone::id).orElse(name);
    }
    if (goal.kind() == Kind.IN_ZONE
        && (name.equals(robot) || name.equals(THE_ROBOT))
        && world.find(Entity.class, name).isEmpty()) {
      return robot;
    }
    List<Entity> fitting = new Description(name).in(world);
    return fitting.size() == 1 ? fitting.get(0).id() : name;
  }

  private static Optional<Subtask> executing(World world) {
    return world.all(Subtask.class).stream()
        .filter(subtask -> subtask.progress() == Subtask.Progress.EXECUTING)
        .findFirst();
  }
}
