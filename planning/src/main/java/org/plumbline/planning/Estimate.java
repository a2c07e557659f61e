package org.plumbline.planning;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Stance;

/**
 * A guess at the steps that are left, and at which goal to try first. It only orders the search: a
 * wrong guess costs time or steps, and never lets a step through.
 */
final class Estimate {
  private static final int PICK_AND_PLACE = 2;

  /** Go to the handle, grip it, pull, and let go. */
  private static final int WORK_A_JOINT = 4;

  private final String robot;
  private final Scene scene;
  private final World world;
  private final @Nullable String held;
  private final List<Relation> unmet;
  private final Map<String, Relation> destinations = new HashMap<>();
  private final Set<String> toMove = new LinkedHashSet<>();
  private final Set<String> toOpen = new LinkedHashSet<>();
  private final int steps;

  Estimate(List<Relation> goals, String robot, Scene scene) {
    this.robot = robot;
    this.scene = scene;
    this.world = scene.world();
    this.held = world.get(ConstraintState.class, robot).holding();
    this.unmet = Goals.unmet(goals, robot, scene);
    goals.stream()
        .filter(this::placesAThing)
        .forEach(goal -> destinations.putIfAbsent(goal.first(), goal));
    unmet.forEach(this::noteWork);
    if (held != null && unmet.stream().anyMatch(goal -> goal.kind() == Kind.IDLE)) {
      toMove.add(held);
    }
    this.steps = unmet.isEmpty() ? 0 : Math.max(1, handling() + joints(goals) + driving());
  }

  int steps() {
    return steps;
  }

  /** The unmet goals, and putting down what is held, the most promising first. */
  List<Relation> wishes() {
    return Stream.concat(
            unmet.stream(), Stream.ofNullable(held == null ? null : Relation.of(Kind.IDLE)))
        .distinct()
        .sorted(Comparator.comparingInt(this::lateness))
        .toList();
  }

  private int lateness(Relation goal) {
    if (goal.kind() == Kind.IDLE) {
      return held == null ? 4 : 1;
    }
    if (goal.isAboutAttitude() && goal.first().equals(held) && !destinations.containsKey(held)) {
      return 0;
    }
    if (!placesAThing(goal)) {
      return goal.kind() == Kind.CLOSED && !toMove.isEmpty() ? 6 : 3;
    }
    return !isReady(goal) ? 5 : goal.first().equals(held) ? 0 : 2;
  }

  private boolean placesAThing(Relation goal) {
    return goal.kind().arity() == 2 && !goal.first().equals(robot);
  }

  private static boolean isInsertion(Relation goal) {
    return goal.kind() == Kind.INSERTED || goal.kind() == Kind.INSIDE;
  }

  private void noteWork(Relation goal) {
    if (placesAThing(goal) || goal.kind() == Kind.HOLDING || goal.isAboutAttitude()) {
      noteMove(goal.first());
    }
    if (goal.kind() == Kind.CLEAR) {
      loads(goal.first()).forEach(this::noteMove);
    } else if (goal.kind() == Kind.ON && !hasRoomForBoth(goal)) {
      loads(goal.second()).forEach(this::noteMove);
    } else if (isInsertion(goal)) {
      noteIfShut(goal.second());
    }
  }

  private void noteMove(String thing) {
    Optional<Track> track = track(thing).filter(any -> !world.get(Entity.class, thing).fixed());
    if (track.isPresent() && toMove.add(thing)) {
      loads(thing).forEach(this::noteMove);
      if (!world.all(Joint.class).isEmpty()) {
        scene.supportsOf(track.get()).stream()
            .filter(Estimate::isInsertion)
            .forEach(support -> noteIfShut(support.second()));
      }
    }
  }

  private void noteIfShut(String thing) {
    if (world.count(Joint.class, new Part.Of(thing)) > 0
        && !scene.holds(Relation.of(Kind.OPEN, thing))) {
      toOpen.add(thing);
    }
  }

  private int handling() {
    int count = 0;
    for (String thing : toMove) {
      Relation goal = destinations.get(thing);
      boolean isHeld = thing.equals(held);
      boolean movesTwice =
          goal != null
              && (isHeld
                  ? !isReady(goal)
                  : goal.kind() == Kind.ON && isStackedOver(thing, goal.second()));
      count += (isHeld ? 1 : PICK_AND_PLACE) + (movesTwice ? PICK_AND_PLACE : 0);
    }
    return count;
  }

  private int joints(List<Relation> goals) {
    Set<String> toWork = new LinkedHashSet<>(toOpen);
    int count = 0;
    for (Relation goal : goals) {
      if (goal.kind() == Kind.CLOSED && toOpen.contains(goal.first())) {
        count += WORK_A_JOINT;
      } else if ((goal.kind() == Kind.OPEN || goal.kind() == Kind.CLOSED) && unmet.contains(goal)) {
        toWork.add(goal.first());
      }
    }
    Posture posture = Posture.of(robot, world);
    boolean isAtWork =
        Optional.ofNullable(posture.atHandleOf())
            .filter(joint -> toWork.contains(world.get(Joint.class, joint).partOf()))
            .isPresent();
    // Shutting a drawer is no progress while something may have yet to go in or come out.
    boolean counts = isAtWork && (!toOpen.isEmpty() || toMove.isEmpty());
    int progress = posture.gripsHandle() ? (counts ? 2 : -1) : (counts ? 1 : 0);
    return count + WORK_A_JOINT * toWork.size() - progress;
  }

  /** A trip for each thing that changes zone, and one to each thing that the robot is not at. */
  private int driving() {
    String here = Stance.of(robot, world).inZone();
    int count = (int) unmet.stream().filter(goal -> goal.kind() == Kind.EXPLORED).count();
    if (here == null) {
      return count;
    }
    Set<String> visits = new HashSet<>();
    String next = here;
    boolean startsHere = false;
    for (String thing : toMove) {
      String from = thing.equals(held) ? here : track(thing).map(Track::zone).orElse(here);
      String to =
          Optional.ofNullable(destinations.get(thing))
              .flatMap(goal -> Effects.zoneOf(goal.second(), world))
              .orElse(from);
      if (thing.equals(held)) {
        count += from.equals(to) ? 0 : 1;
        next = to;
      } else if (from.equals(to)) {
        visits.add(from);
      } else {
        count += 2;
      }
    }
    for (String thing : toMove) {
      String to =
          Optional.ofNullable(destinations.get(thing))
              .flatMap(goal -> Effects.zoneOf(goal.second(), world))
              .orElse(next);
      startsHere |=
          !thing.equals(held)
              && !to.equals(next)
              && next.equals(track(thing).map(Track::zone).orElse(null));
    }
    Stream.concat(
            toOpen.stream(),
            unmet.stream()
                .filter(goal -> !placesAThing(goal) && !goal.args().isEmpty())
                .map(goal -> goal.args().get(goal.args().size() - 1)))
        .forEach(name -> Effects.zoneOf(name, world).ifPresent(visits::add));
    visits.remove(next);
    return count + visits.size() - (startsHere ? 1 : 0);
  }

  /**
   * Whether a thing put at its goal now could stay there, and has nothing still to be put in it.
   */
  private boolean isReady(Relation goal) {
    if (unmet.stream()
        .anyMatch(other -> isInsertion(other) && other.second().equals(goal.first()))) {
      return false;
    }
    return goal.kind() == Kind.ON
        ? !toMove.contains(goal.second())
            && (hasRoomForBoth(goal) || loads(goal.second()).isEmpty())
        : !toOpen.contains(goal.second());
  }

  /** Whether the target is a surface, on which others may stay. */
  private boolean hasRoomForBoth(Relation goal) {
    return track(goal.first())
        .flatMap(
            upper ->
                track(goal.second())
                    .map(
                        lower ->
                            Math.max(lower.sizeM().x(), lower.sizeM().y())
                                > 3 * Math.max(upper.sizeM().x(), upper.sizeM().y())))
        .orElse(true);
  }

  private boolean isStackedOver(String upper, String lower) {
    return track(upper)
        .flatMap(
            top ->
                track(lower)
                    .filter(any -> !world.get(Entity.class, lower).fixed())
                    .map(
                        base ->
                            base.isPlaced()
                                && base.box().covers(top.positionM(), 0)
                                && base.positionM().z() < top.positionM().z()))
        .orElse(false);
  }

  private List<String> loads(String thing) {
    return track(thing).filter(Track::isPlaced).stream()
        .flatMap(track -> scene.loadOf(track).stream())
        .filter(load -> load.kind() == Kind.ON)
        .map(Relation::first)
        .toList();
  }

  private Optional<Track> track(String id) {
    return world.find(Track.class, id);
  }
}
