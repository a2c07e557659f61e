package org.plumbline.robot.arm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.Touch;

/** Scripts the steps that a planner proposes. Things are gripped from above. */
record ProposedSkills(Surroundings around, Script script) {
  private static final Vector LIFT_M = new Vector(0, 0, 0.1);

  void write(Command command) {
    String robot = command.robot();
    switch (command.skill()) {
      case OPEN_GRIPPER -> script.add(Routine.Jaws.OPEN);
      case CLOSE_GRIPPER -> script.add(Routine.Jaws.GRIP);
      case PICK -> pick(robot, thingOf(command), placeOf(command));
      case PLACE, INSERT -> place(robot, thingOf(command), placeOf(command));
      case ROTATE ->
          script.reach(
              robot,
              around.loaded(robot),
              gripAt(robot, thingOf(command), placeOf(command))
                  .movedTo(around.tipOf(robot).positionM()),
              Touch.NONE);
      case MOVE -> move(command);
      default ->
          throw new Halt(
              Stoppage.NOT_EQUIPPED, "an arm has no motion for " + Names.of(command.skill()));
    }
  }

  private void pick(String robot, Track thing, Box place) {
    Pose grip = gripAt(robot, thing, place);
    Touch touch = around.touching(thing.id(), place);
    script.add(Routine.Jaws.OPEN);
    script.reach(robot, around.empty(robot), grip, touch);
    script.add(Routine.Jaws.GRIP);
    around.things.remove(thing.id());
    script.leave(
        robot, around.holding(robot, thing), touch, grip.movedTo(grip.positionM().plus(LIFT_M)));
  }

  private void place(String robot, Track thing, Box place) {
    script.reach(
        robot,
        around.loaded(robot),
        gripAt(robot, thing, place),
        around.touching(thing.id(), place));
    script.add(Routine.Jaws.LET_GO);
    around.things.put(thing.id(), place);
    script.goHome(List.of(robot), around::empty);
  }

  /** An arm that is bolted down has nothing to do but to get out of the way. */
  private void move(Command command) {
    String robot = command.robot();
    script.goHome(List.of(robot), around::loaded);
    if (Stance.of(robot, around.world).inZone() != null) {
      String target = requireNonNull(command.target());
      String zone =
          around
              .world
              .find(Zone.class, target)
              .map(Zone::id)
              .or(() -> around.world.find(Track.class, target).map(Track::zone))
              .orElse(target);
      Pose stop = around.layout.arm(robot).stops().get(zone);
      if (stop == null) {
        throw new Halt(
            Stoppage.NOT_EQUIPPED,
            robot + " has no stop in " + zone + ". Add one to its arm's stops");
      }
      script.add(new Routine.Drive(stop));
    }
  }

  private Track thingOf(Command command) {
    return around.world.get(Track.class, command.handled());
  }

  private Box placeOf(Command command) {
    Track thing = thingOf(command);
    return new Box(
        Objects.requireNonNullElse(command.goalM(), thing.positionM()),
        thing.sizeM(),
        Objects.requireNonNullElse(command.goalYawDeg(), thing.yawDeg()));
  }

  private Pose gripAt(String robot, Track thing, Box place) {
    return RoundedBox.of(place).pose().compose(around.thingFromTip(robot, thing));
  }
}
