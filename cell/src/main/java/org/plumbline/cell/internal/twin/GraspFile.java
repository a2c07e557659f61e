package org.plumbline.cell.internal.twin;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.twin.GraspCandidate;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Document;

/**
 * Reads an outside predictor's grasps: a list of poses in the cell's frame, each with a width and a
 * score.
 */
final class GraspFile {
  /** As Li keeps of AnyGrasp's. */
  private static final int MOST_KEPT = 1000;

  private GraspFile() {}

  static List<GraspCandidate> read(Path file) {
    Document grasps = Document.parse(Blob.read(file)).get("grasps");
    if (!grasps.isGiven()) {
      throw BadInput.in(
          file,
          "it has no 'grasps'. Write {\"grasps\": [{\"position_m\", \"quaternion_wxyz\", \"width_m\", \"score\"}]}.");
    }
    return grasps.items().stream()
        .map(GraspFile::grasp)
        .sorted(Comparator.comparingDouble(grasp -> -grasp.quality()))
        .limit(MOST_KEPT)
        .toList();
  }

  private static GraspCandidate grasp(Document entry) {
    double[] at = entry.get("position_m").numbers(3);
    double[] turn = entry.get("quaternion_wxyz").numbers(4);
    try {
      return new GraspCandidate(
          new Pose(new Vector(at[0], at[1], at[2]), turn[0], turn[1], turn[2], turn[3]),
          entry.get("width_m").between(0, 1),
          entry.get("score").map(Document::number).orElse(1.0));
    } catch (IllegalArgumentException noDirection) {
      throw entry.get("quaternion_wxyz").refuse("must be a quaternion of unit length");
    }
  }
}
