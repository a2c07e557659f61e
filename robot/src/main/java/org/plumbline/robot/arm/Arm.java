package org.plumbline.robot.arm;

import java.util.List;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Trajectory;

/**
 * A robot's arm as it is mounted in the cell.
 *
 * @param model the name of its URDF file
 * @param home the joints at which it rests, clear of the camera's view
 * @param speedShare how much of each joint's top speed it uses
 * @param marginM the gap that it keeps from everything that it is not meant to touch
 * @param patienceS how long it waits for a person or another arm to get out of its way
 */
public record Arm(
    String model,
    ArmShape shape,
    List<Double> home,
    double speedShare,
    double marginM,
    double patienceS) {
  /** Fingers stay this far above what a thing lies on. */
  private static final double FINGERTIP_GAP_M = 0.005;

  /** The fingertips go this far past a point that they are sent to, so as to close on it. */
  static final double FINGERTIP_OVERLAP_M = 0.01;

  public double[] homeJoints() {
    return home.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Times a path at its usual speed. */
  public Trajectory travelling(List<double[]> path) {
    return Trajectory.timed(path, topSpeeds(false));
  }

  /** Times a path into contact, which it takes slowly. */
  public Trajectory approaching(List<double[]> path) {
    return Trajectory.timed(path, topSpeeds(true));
  }

  double[] topSpeeds(boolean approaching) {
    return shape.chain().axes().stream()
        .mapToDouble(axis -> axis.topSpeed() * speedShare / (approaching ? 4 : 1))
        .toArray();
  }

  /**
   * The tip's pose in the frame of a thing that it grips from above: on the top face, or higher if
   * the fingers are longer than the thing is tall.
   */
  Pose gripOn(double heightM, double alongM, double yawDeg) {
    double aboveCenterM = Math.max(heightM / 2, fingersM() + FINGERTIP_GAP_M - heightM / 2);
    return Pose.fromRollPitchYaw(
        new Vector(alongM, 0, aboveCenterM), Math.PI, 0, Math.toRadians(yawDeg));
  }

  /** The tip's pose when the point between the fingertips is at this one. */
  Pose tipFor(Pose tool) {
    return tool.compose(Pose.at(new Vector(0, 0, -Math.max(0, fingersM() - FINGERTIP_OVERLAP_M))));
  }

  /** How far the last link's shapes stick out beyond the tip. */
  double fingersM() {
    Chain chain = shape.chain();
    Pose tipFromCell = chain.tipAt(homeJoints()).inverse();
    List<RoundedBox> shapes = shape.at(homeJoints());
    double beyondM = 0;
    for (int i = 0; i < shapes.size(); i++) {
      if (chain.bodies().get(i).frame() == chain.tipFrame() - 1) {
        RoundedBox part = shapes.get(i).in(tipFromCell);
        double[] up = part.pose().rows()[2];
        Vector half = part.halfM();
        beyondM =
            Math.max(
                beyondM,
                up[3]
                    + Math.abs(up[0]) * half.x()
                    + Math.abs(up[1]) * half.y()
                    + Math.abs(up[2]) * half.z()
                    + part.radiusM());
      }
    }
    return beyondM;
  }
}
