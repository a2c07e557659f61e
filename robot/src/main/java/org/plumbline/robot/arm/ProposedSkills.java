package org.plumbline.robot.arm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Stance;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Touch;

/**
 * Scripts the steps that a planner proposes. Things are gripped from above, unless a grasp was
 * planned.
 */
record ProposedSkills(Surroundings around, Script script) {
  private static final Vector LIFT_M = new Vector(0, 0, 0.1);

  private static final int GUIDED_STEPS = 45;

  void write(Command command) {
    String robot = command.robot();
    switch (command.skill()) {
      case OPEN_GRIPPER -> script.add(Routine.Jaws.OPEN);
      case CLOSE_GRIPPER -> script.add(Routine.Jaws.GRIP);
      case PICK -> pick(command, thingOf(command));
      case PLACE, INSERT -> place(command, thingOf(command));
      case ROTATE ->
          script.reach(
              robot,
              around.loaded(robot),
              gripAt(robot, thingOf(command), placeOf(command))
                  .movedTo(around.tipOf(robot).positionM()),
              Touch.NONE);
      case MOVE -> move(command);
      case NAVIGATE ->
          drive(
              robot, requireNonNull(command.goalM()).plan(), requireNonNull(command.goalYawDeg()));
      case MOVE_TO ->
          script.reach(
              robot,
              around.loaded(robot),
              tipAtEnd(command),
              around.nearing(requireNonNull(command.target())));
      case OPERATE -> operate(command);
      case LOOK -> {
        // The scan is the camera's to send.
      }
      case INSTALL, PUT_BACK, OPERATION ->
          throw new IllegalArgumentException(command.skill() + " is never proposed");
    }
  }

  private void pick(Command command, Track thing) {
    String robot = command.robot();
    Box place = placeOf(command);
    Pose grip = tipAtJaws(command, place);
    Touch touch = around.touching(thing.id(), place);
    script.add(Routine.Jaws.OPEN);
    script.reach(robot, around.empty(robot), grip, touch);
    script.add(Routine.Jaws.GRIP);
    around.things.remove(thing.id());
    ArmShape loaded = around.holding(robot, thing);
    around
        .above(grip, place, robot)
        .ifPresentOrElse(
            above -> script.stroke(robot, loaded, List.of(above), touch),
            () -> script.leave(robot, loaded, touch, grip.movedTo(grip.positionM().plus(LIFT_M))));
  }

  private void place(Command command, Track thing) {
    String robot = command.robot();
    Box place =
        command
            .release()
            .map(release -> thing.box().turned(Attitude.poseOf(thing, around.world), release))
            .orElse(placeOf(command));
    Pose grip = tipAtJaws(command, place);
    Touch touch = around.touching(thing.id(), place);
    Optional<Pose> above = around.above(grip, place, robot);
    script.reach(
        robot, around.loaded(robot), above.orElse(grip), above.isPresent() ? Touch.NONE : touch);
    if (above.isPresent()) {
      script.stroke(robot, around.loaded(robot), List.of(grip), touch);
    }
    script.add(Routine.Jaws.LET_GO);
    around.things.put(thing.id(), place);
    script.goHome(List.of(robot), around::empty);
  }

  private Pose tipAtJaws(Command command, Box place) {
    return command
        .grip()
        .map(tool -> tipFor(command.robot(), tool))
        .orElseGet(() -> gripAt(command.robot(), thingOf(command), place));
  }

  /** A mobile robot goes to the middle of another zone. Any other only gets out of the way. */
  private void move(Command command) {
    String robot = command.robot();
    String from = Stance.of(robot, around.world).inZone();
    String target = requireNonNull(command.target());
    Optional<Zone> to =
        around
            .world
            .find(Zone.class, target)
            .or(
                () ->
                    around
                        .world
                        .find(Track.class, target)
                        .map(Track::zone)
                        .flatMap(zone -> around.world.find(Zone.class, zone)))
            .filter(zone -> from != null && !zone.id().equals(from));
    if (to.isPresent()) {
      drive(robot, to.get().box().centerM().plan(), Posture.of(robot, around.world).headingDeg());
    } else {
      script.goHome(List.of(robot), around::loaded);
    }
  }

  private void drive(String robot, Point place, double headingDeg) {
    script.goHome(List.of(robot), around::loaded);
    script.add(new Routine.Drive(Surroundings.onFloor(place, headingDeg)));
  }

  private void operate(Command command) {
    String robot = command.robot();
    Posture posture = Posture.of(robot, around.world);
    if (posture.gripsHandle()) {
      Mechanism guide =
          Mechanism.of(
              around.world.get(Joint.class, requireNonNull(posture.atHandleOf())), around.world);
      script.stroke(
          robot,
          around.empty(robot),
          guided(command, guide),
          around.nearing(guide.joint().partOf()));
      return;
    }
    // After a Place the arm has gone home, though the stroke is written from where it let go.
    posture
        .tool()
        .filter(tool -> command.member() == null)
        .map(tool -> tipFor(robot, tool))
        .filter(
            start ->
                start.positionM().distanceTo(around.tipOf(robot).positionM())
                    > Arm.FINGERTIP_OVERLAP_M)
        .ifPresent(
            start ->
                script.reach(
                    robot,
                    around.empty(robot),
                    start,
                    around.nearing(
                        start.apply(new Vector(0, 0, around.layout.arm(robot).fingersM())))));
    script.stroke(robot, around.loaded(robot), List.of(tipAtEnd(command)), around.leaving(robot));
  }

  /** The tip keeps its hold on the handle, wherever the joint takes that. */
  private List<Pose> guided(Command command, Mechanism guide) {
    double from = guide.joint().openShare();
    double to =
        guide.slides()
            ? guide.shareNearest(requireNonNull(command.goalM()))
            : (requireNonNull(command.goalYawDeg()) - guide.body().yawDeg()) / guide.swingDeg();
    Pose handleFromTip = guide.toolAt(from).inverse().compose(around.tipOf(command.robot()));
    return IntStream.rangeClosed(1, GUIDED_STEPS)
        .mapToObj(
            step -> guide.toolAt(from + (to - from) * step / GUIDED_STEPS).compose(handleFromTip))
        .toList();
  }

  /** The goal of a MoveTo or an Operate is that of the load's centre, or else of the fingertips. */
  private Pose tipAtEnd(Command command) {
    if (command.member() != null) {
      return gripAt(command.robot(), thingOf(command), placeOf(command));
    }
    Vector turn = requireNonNull(command.goalTurnDeg()).times(Math.PI / 180);
    return tipFor(
        command.robot(),
        Pose.fromRollPitchYaw(requireNonNull(command.goalM()), turn.x(), turn.y(), turn.z()));
  }

  private Pose tipFor(String robot, Pose tool) {
    return around.layout.arm(robot).tipFor(tool);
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
