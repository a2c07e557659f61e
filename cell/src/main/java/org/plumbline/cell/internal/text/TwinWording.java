package org.plumbline.cell.internal.text;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.util.stream.DoubleStream;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.Rehearsal;

/** What the twin found, in plain words. */
public final class TwinWording {
  private TwinWording() {}

  public static String of(Rehearsal rehearsal) {
    if (rehearsal.problem() != null) {
      return "The twin cannot rehearse " + rehearsal.action() + ". " + rehearsal.problem();
    }
    if (rehearsal.goals().isEmpty()) {
      return "The twin kept "
          + rehearsal.worked()
          + " of "
          + Wording.count(rehearsal.candidates(), "grasp", "grasps")
          + " for "
          + rehearsal.action();
    }
    String trials =
        rehearsal.trials() == 0
            ? ""
            : ", and the chosen one in %s of %s more trials"
                .formatted(rehearsal.held(), rehearsal.trials());
    return "The twin rehearsed %s, as %s: %s of %s poses worked%s"
        .formatted(
            rehearsal.action(),
            rehearsal.risk(),
            rehearsal.worked(),
            rehearsal.candidates(),
            trials);
  }

  public static String metres(Vector vector) {
    return listed(vector, 3) + " m";
  }

  public static String listed(Vector vector, int decimals) {
    // Rounding first keeps the sign off a zero.
    double steps = Math.pow(10, decimals);
    return DoubleStream.of(vector.x(), vector.y(), vector.z())
        .mapToObj(value -> fixed(Math.round(value * steps) / steps, decimals))
        .collect(joining(", ", "[", "]"));
  }
}
