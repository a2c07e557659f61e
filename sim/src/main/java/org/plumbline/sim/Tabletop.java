package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.robot.Workcell;

/**
 * The loose objects of a cell, and the proposed steps that handle them. Its camera scans a zone
 * after each step there.
 */
final class Tabletop {
  private static final Duration STEP = Duration.ofSeconds(3);
  private static final Duration EXPOSURE = Duration.ofMillis(100);
  private static final double POSITION_NOISE_M = 0.002;

  /** The jaws find a part whose centre is this near to where they close. */
  private static final double CAPTURE_M = 0.03;

  private final Map<String, Entity> looks = new LinkedHashMap<>();
  private final Map<String, Box> lying = new LinkedHashMap<>();
  private final Map<String, Box> lifted = new HashMap<>();
  private final Map<String, String> open = new HashMap<>();
  private final Map<String, String> faults;
  private final Collection<Zone> zones;
  private final Truth truth;
  private final Workcell cell;
  private final SplittableRandom random;
  private final Sensors sensors;

  Tabletop(Truth truth, Map<String, String> faults, Workcell cell, SplittableRandom random) {
    this.truth = truth;
    this.faults = faults;
    this.cell = cell;
    this.random = random;
    this.sensors = new Sensors(truth, cell, random.split());
    World recorded = cell.worldAtStart();
    zones = recorded.all(Zone.class);
    for (Track track : recorded.all(Track.class)) {
      if (track.life() != Life.ARCHIVED && !truth.wall.ids().contains(track.id())) {
        looks.put(track.id(), recorded.get(Entity.class, track.id()).withId(""));
        (truth.heldBy.containsValue(track.id()) ? lifted : lying).put(track.id(), track.box());
      }
    }
  }

  /** After a restart nothing moves before a look, so a simulated arm that was at work takes one. */
  void resume() {
    if (cell.worldAtStart().all(Command.class).stream().anyMatch(Command::isProposed)) {
      zones.forEach(zone -> cell.after(EXPOSURE, () -> scan(zone)));
    }
  }

  void start(Command command) {
    open.put(command.robot(), command.id());
    cell.after(
        STEP,
        () -> {
          if (open.remove(command.robot(), command.id())) {
            finish(command);
          }
        });
  }

  void stop(Command command) {
    open.remove(command.robot(), command.id());
  }

  private void finish(Command command) {
    String held = truth.heldBy.get(command.robot());
    Fault fault = drawFault(command, held);
    switch (command.skill()) {
      case PICK -> pick(command, fault);
      case PLACE, INSERT -> place(command, held, fault);
      default -> carry(command, held, fault);
    }
    if (fault != null) {
      faults.put(command.id(), fault.cause());
    }
    Vector goal = command.goalM();
    Box target = lying.get(command.target());
    Optional<String> zone =
        goal != null
            ? Zone.around(goal, zones)
            : target != null
                ? Zone.around(target.centerM(), zones)
                : Optional.ofNullable(command.target());
    zones.stream()
        .filter(each -> zone.equals(Optional.of(each.id())) && !looks.isEmpty())
        .forEach(each -> cell.after(EXPOSURE, () -> scan(each)));
  }

  private @Nullable Fault drawFault(Command command, @Nullable String held) {
    List<Fault> possible =
        switch (command.skill()) {
          case MOVE ->
              held == null ? List.of(Fault.COLLISION) : List.of(Fault.COLLISION, Fault.DROPPED);
          case PICK ->
              lying.containsKey(command.member())
                  ? List.of(Fault.GRASP_SLIP, Fault.OVER_SQUEEZE, Fault.PART_MOVED)
                  : List.of();
          case PLACE ->
              lying.containsKey(command.target())
                      && !requireNonNull(looks.get(command.target())).fixed()
                  ? List.of(Fault.PLACEMENT_REJECTED, Fault.DROPPED, Fault.TOPPLED)
                  : List.of(Fault.PLACEMENT_REJECTED, Fault.DROPPED);
          case INSERT -> List.of(Fault.JAM, Fault.DROPPED);
          default -> List.of();
        };
    return possible.isEmpty() || random.nextDouble() >= cell.simulation().faultRate()
        ? null
        : possible.get(random.nextInt(possible.size()));
  }

  private void pick(Command command, @Nullable Fault fault) {
    String id = command.handled();
    if (fault == Fault.PART_MOVED) {
      setDownNear(id, requireNonNull(lying.remove(id)));
    }
    Box box = lying.get(id);
    boolean caught =
        fault != Fault.GRASP_SLIP
            && box != null
            && box.centerM().distanceTo(requireNonNull(command.goalM())) <= CAPTURE_M;
    if (caught) {
      lifted.put(id, requireNonNull(lying.remove(id)));
    }
    sensors.report(
        command,
        fault == Fault.OVER_SQUEEZE,
        caught ? id : null,
        sensors.read(!caught ? 1 : fault == Fault.OVER_SQUEEZE ? 60 : 25),
        sensors.read(3),
        null);
  }

  private void place(Command command, @Nullable String held, @Nullable Fault fault) {
    boolean keepsHold = fault == Fault.PLACEMENT_REJECTED || fault == Fault.JAM;
    Box box = keepsHold ? null : lifted.remove(held);
    if (held != null && box != null) {
      Box atGoal = box.at(requireNonNull(command.goalM()));
      if (fault == null) {
        lying.put(held, atGoal);
      } else {
        setDownNear(held, atGoal);
      }
    }
    sensors.report(
        command,
        keepsHold || fault == Fault.DROPPED,
        keepsHold ? held : null,
        null,
        sensors.read(fault == Fault.DROPPED ? 2 : 14),
        sensors.read(fault == Fault.JAM ? 4 : 0.5));
  }

  private void carry(Command command, @Nullable String held, @Nullable Fault fault) {
    Box box = lifted.get(held);
    if (held != null && box != null && fault == Fault.DROPPED) {
      setDownNear(held, requireNonNull(lifted.remove(held)));
    } else if (held != null && box != null && command.goalYawDeg() != null) {
      lifted.put(held, new Box(box.centerM(), box.sizeM(), command.goalYawDeg()));
    }
    sensors.report(
        command,
        fault == Fault.COLLISION,
        fault == Fault.DROPPED ? null : held,
        null,
        sensors.read(fault == Fault.COLLISION ? 60 : 3),
        null);
  }

  /** It ends a little way off, on the highest fixed thing there, and clear of every loose one. */
  private void setDownNear(String id, Box from) {
    Box spot = from;
    for (int tries = 0; tries < 100; tries++) {
      double angle = random.nextDouble(2 * Math.PI);
      double distance = random.nextDouble(0.1, 0.25);
      Vector place =
          from.centerM()
              .plus(new Vector(distance * Math.cos(angle), distance * Math.sin(angle), 0));
      double floor =
          lying.entrySet().stream()
              .filter(
                  other ->
                      requireNonNull(looks.get(other.getKey())).fixed()
                          && other.getValue().covers(place, 0))
              .mapToDouble(other -> other.getValue().top())
              .max()
              .orElse(0);
      Box candidate = from.at(new Vector(place.x(), place.y(), floor + from.sizeM().z() / 2));
      spot = candidate;
      if (Zone.around(candidate.centerM(), zones).isPresent()
          && lying.values().stream().allMatch(other -> other.gapTo(candidate) > -1e-9)) {
        break;
      }
    }
    lying.put(id, spot);
  }

  private void scan(Zone zone) {
    List<Detection> detections = new ArrayList<>();
    lying.forEach(
        (id, box) -> {
          Entity entity = requireNonNull(looks.get(id));
          if (!entity.fixed()
              && zone.box().contains(box.centerM())
              && random.nextDouble() >= cell.simulation().blindRate()) {
            Vector error =
                new Vector(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                    .times(POSITION_NOISE_M);
            detections.add(Detection.of(entity, box.at(box.centerM().plus(error))));
          }
        });
    cell.report(new Event.Scan(zone.id(), detections, null));
  }
}
