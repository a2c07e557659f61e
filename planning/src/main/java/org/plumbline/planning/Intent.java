package org.plumbline.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.RobotTask;

/**
 * What a step's subject is wanted for: the ERT's outcomes about it, then the goals of the robot's
 * task.
 */
record Intent(Track subject, List<Relation> wanted, Scene scene) {
  static Intent of(Track subject, Ert ert, String robot, Scene scene) {
    World world = scene.world();
    Stream<Relation> ofTask =
        RobotTask.running(world).filter(task -> task.robot().equals(robot)).stream()
            .flatMap(
                task ->
                    Stream.concat(
                        Goals.current(task, world).goals().stream(), task.goals().stream()))
            .filter(goal -> goal.contains(subject.id()))
            .map(Relation::parse);
    Stream<Relation> stated =
        ert.outcomes().stream().filter(Ert.Outcome::holds).map(Ert.Outcome::relation);
    return new Intent(
        subject,
        Stream.concat(stated, ofTask)
            .filter(goal -> goal.args().contains(subject.id()))
            .distinct()
            .toList(),
        scene);
  }

  /**
   * The subject's frame after the least turn that puts it the right way up, if it is not so yet.
   */
  Optional<Pose> turnedOver() {
    return wanted.stream()
        .filter(Relation::isAboutAttitude)
        .findFirst()
        .filter(goal -> !scene.holds(goal))
        .map(
            goal -> {
              Pose now = Attitude.poseOf(subject, scene.world());
              Vector ownUp = Vector.UP.times(goal.kind() == Relation.Kind.UPRIGHT ? 1 : -1);
              return now.compose(Pose.turning(ownUp, now.inverse().rotate(Vector.UP)));
            });
  }

  /** The subject as it would be put down. */
  Track asPutDown() {
    return turnedOver()
        .map(
            turned ->
                subject.movedTo(
                    subject.zone(),
                    subject.box().turned(Attitude.poseOf(subject, scene.world()), turned)))
        .orElse(subject);
  }
}
