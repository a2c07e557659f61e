package org.plumbline.sim;

import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.RobotSighting;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.robot.Workcell;

/** Scans a zone: its loose things, its joints, the fixtures that nobody told of, and the robots. */
record ZoneCamera(
    Bodies bodies, Collection<Manipulator> arms, Workcell cell, SplittableRandom random) {
  private static final double POSITION_NOISE_M = 0.002;
  private static final double SHARE_NOISE = 0.005;

  void scan(Zone zone) {
    List<Detection> detections =
        bodies
            .lying()
            .filter(body -> zone.box().contains(body.box.centerM()))
            .filter(body -> !body.looks.fixed() || !body.wasKnown || !body.joints.isEmpty())
            .filter(
                body ->
                    !bodies.isShutIn(body) && random.nextDouble() >= cell.simulation().blindRate())
            .map(this::detect)
            .toList();
    List<RobotSighting> robots =
        arms.stream()
            .filter(arm -> zone.id().equals(arm.zone != null ? arm.zone : arm.workZone))
            .map(Manipulator::sighting)
            .toList();
    cell.report(new Event.Scan(zone.id(), detections, null, robots));
  }

  private Detection detect(Body body) {
    Vector error = Vector.gaussian(random).times(POSITION_NOISE_M);
    List<Joint> joints =
        body.joints.values().stream()
            .map(
                joint ->
                    joint.openedTo(
                        Math.min(
                            1,
                            Math.max(0, joint.openShare() + SHARE_NOISE * random.nextGaussian()))))
            .toList();
    return new Detection(
        body.looks,
        body.box.at(body.box.centerM().plus(error)),
        1,
        null,
        body.parts,
        joints,
        body.shapeTurnDeg);
  }
}
