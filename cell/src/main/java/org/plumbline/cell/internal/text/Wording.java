package org.plumbline.cell.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Recovery;
import org.plumbline.ontology.team.Report;
import org.plumbline.vision.model.Usage;

/** What happened in the cell, in plain words. */
public final class Wording {
  private Wording() {}

  public static String of(Installation installation) {
    return crew(installation.robots()) + " installed " + installation.member();
  }

  public static String of(CompletedOperation done) {
    return done.robot() != null
        ? done.robot() + " did " + done.id()
        : done.id()
            + " was signed off by "
            + done.signedBy()
            + (done.reason() == null ? "" : ": " + done.reason());
  }

  public static String of(HumanEvent event) {
    return "A person " + Names.of(event.direction()) + " " + event.member();
  }

  private static String of(Diagnosis diagnosis) {
    String it = requireNonNullElse(diagnosis.member(), "its target");
    String what =
        switch (diagnosis.cause()) {
          case "grasp_slip" -> "lost its grip on " + it;
          case "misidentification" -> "picked the wrong member in place of " + it;
          case "collision" -> "hit something on its way to " + it;
          case "placement_rejected" -> "could not seat " + it;
          case "over_squeeze" -> "squeezed " + it + " too hard";
          case "jam" -> "jammed " + it;
          case "dropped" -> "dropped " + it;
          case "no_contact" -> "let go of " + it + " without feeling it seat";
          case "release_failed" -> "could not let go of " + it;
          case "not_in_place" -> "reported " + it + " done, but its place is empty";
          case "part_moved" -> "found " + it + ", or its target, moved";
          case "stopped_short" -> "did not get to its zone";
          case "turn_slipped" -> "turned " + it + " only part of the way";
          case "gripper_stuck" -> "could not move its jaws";
          case "joint_stuck" -> "moved the handle only part of the way";
          case "operation_failed" -> "failed in its work on " + it;
          default -> "failed on " + it;
        };
    return diagnosis.robot() + " " + what + " (" + diagnosis.cause() + ")";
  }

  /** With what the robot will do, which for a proposed step is up to its planner. */
  public static String of(Diagnosis diagnosis, World world) {
    return of(diagnosis)
        + reasonFor(diagnosis, world).map(reason -> ": " + reason).orElse("")
        + (world
                .find(Command.class, diagnosis.command())
                .map(Wording::recoversByItself)
                .orElse(true)
            ? "; it will " + of(diagnosis.recovery())
            : "");
  }

  private static boolean recoversByItself(Command command) {
    return switch (CommandKind.of(command)) {
      case ASSEMBLY, OPERATION -> true;
      case PROPOSED -> false;
    };
  }

  /** Why the robot says that it stopped. */
  public static Optional<String> reasonFor(Diagnosis diagnosis, World world) {
    return world.find(Report.class, diagnosis.command()).map(Report::stoppedBecause);
  }

  public static String of(Ruling ruling) {
    return "The gate "
        + (ruling.accepted() ? "passed " : "held back ")
        + ruling.action()
        + " for "
        + ruling.robot()
        + (ruling.accepted() ? "" : ": " + String.join(" ", ruling.violations()));
  }

  /** Who may install a member. */
  public static String of(Handling handling) {
    if (handling.byHandBecause() != null) {
      return "a person";
    }
    return (handling.leastRobots() > 1 ? handling.leastRobots() + " robots or more" : "any robot")
        + (handling.forbidden().isEmpty()
            ? ""
            : ", but not " + String.join(" or ", handling.forbidden()));
  }

  public static String of(Usage usage) {
    return String.format(
        Locale.ROOT,
        "%s, %d tokens in and %d out, %.1f s",
        count(usage.calls(), "model call", "model calls"),
        usage.inputTokens(),
        usage.outputTokens(),
        usage.timeS());
  }

  /** How many there are of each, as in "2 jam, 1 dropped". */
  public static String tally(Stream<String> kinds) {
    Map<String, Long> counts = new TreeMap<>();
    kinds.forEach(kind -> counts.merge(kind, 1L, Long::sum));
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    counts.forEach((kind, count) -> text.add(count + " " + kind));
    return text.toString();
  }

  public static String crew(List<String> robots) {
    return robots.isEmpty() ? "no robot" : String.join(" and ", robots);
  }

  /** Minutes and seconds, as in 4:05. */
  public static String of(Duration time) {
    return String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
  }

  public static String clipped(String text, int longest) {
    return text.length() <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, longest) - 1))
            + "...";
  }

  /** The same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  private static String of(Recovery recovery) {
    return switch (recovery) {
      case LOOK_AND_GRASP_AGAIN -> "look and grasp again";
      case PUT_BACK_AND_FETCH -> "put that back and fetch the right one";
      case LOOK_AND_APPROACH_AGAIN -> "look and approach again";
      case LOOK_AND_PLACE_AGAIN -> "look and place it again";
      case PUT_BACK_AND_REGRIP -> "put it back and take a fresh grip";
      case LOOK_AND_FETCH_ANOTHER -> "fetch another";
      case LOOK -> "wait for the camera";
      case RELEASE_AGAIN -> "try again";
    };
  }
}
