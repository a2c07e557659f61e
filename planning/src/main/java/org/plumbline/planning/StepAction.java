package org.plumbline.planning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.scene.Term;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

/**
 * A skill and its arguments, as an ERT proposes them.
 *
 * @param subject null where the ERT leaves it to the gripper
 * @param detail the part of a MoveTo's target, or the frame of an Operate
 * @param numbers the angle of a Rotate, the clearance of a Navigate, or the motion of an Operate
 */
record StepAction(
    Skill skill,
    @Nullable String subject,
    @Nullable String target,
    @Nullable String detail,
    List<Double> numbers) {

  static final String TOOL_FRAME = "tool";
  static final String BASE_FRAME = "base";

  private static final String FORMS =
      "Pick(a), Place(a, b), Insert(a, b), Move(zone), Rotate(a, degrees), OpenGripper, CloseGripper,"
          + " Look(zone), MoveTo(a, part), Operate(frame, x, y, z, roll, pitch, yaw) or Navigate(a)";
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,3}(\\.\\d+)?|\\.\\d+)");

  /**
   * Reads what {@link #toString} wrote, and the papers' other spellings.
   *
   * @throws BadInput when it is no action
   */
  static StepAction parse(String text) {
    Term term = Term.parse(text).orElse(new Term("", List.of()));
    List<String> args = term.args();
    return switch (term.name().replace("_", "").toLowerCase(Locale.ROOT) + "/" + args.size()) {
      case "pick/1", "grasp/1" -> of(Skill.PICK, args.get(0), null);
      case "place/2" -> of(Skill.PLACE, args.get(0), args.get(1));
      case "place/1" -> of(Skill.PLACE, null, args.get(0));
      case "insert/2" -> of(Skill.INSERT, args.get(0), args.get(1));
      case "move/1" -> of(Skill.MOVE, null, args.get(0));
      case "look/1" -> of(Skill.LOOK, null, args.get(0));
      case "moveto/1" -> of(Skill.MOVE_TO, null, args.get(0));
      case "moveto/2" -> new StepAction(Skill.MOVE_TO, null, args.get(0), args.get(1), List.of());
      case "rotate/2" ->
          new StepAction(
              Skill.ROTATE,
              args.get(0),
              null,
              null,
              numbers(args, "an angle. Give the degrees as a number, as in Rotate(a, 90)"));
      case "navigate/1", "navigate/2" ->
          new StepAction(
              Skill.NAVIGATE,
              null,
              args.get(0),
              null,
              numbers(args, "a clearance. Give the metres as a number, as in Navigate(a, 0.4)"));
      case "operate/4", "operate/7" ->
          new StepAction(
              Skill.OPERATE,
              null,
              null,
              frame(args.get(0)),
              numbers(args, "a number. Give metres and degrees, as in Operate(tool, 0, 0, -0.2)"));
      case "opengripper/0", "open/0" -> of(Skill.OPEN_GRIPPER, null, null);
      case "closegripper/0", "close/0" -> of(Skill.CLOSE_GRIPPER, null, null);
      default -> throw new BadInput("'" + text + "' is not an action. Write " + FORMS + ".");
    };
  }

  static StepAction of(Skill skill, @Nullable String subject, @Nullable String target) {
    return new StepAction(skill, subject, target, null, List.of());
  }

  /** The action behind a proposed command. */
  static StepAction of(Command command) {
    return parse(command.step());
  }

  StepAction withSubject(@Nullable String subject) {
    return new StepAction(skill, subject, target, detail, numbers);
  }

  /** The number at this place, or 0 where it was left out. */
  double number(int index) {
    return index < numbers.size() ? numbers.get(index) : 0;
  }

  @Override
  public String toString() {
    return new Term(
            Names.capitalised(skill),
            Stream.concat(
                    Stream.of(subject, target, detail).filter(Objects::nonNull),
                    numbers.stream().map(StepAction::plain))
                .toList())
        .toString();
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number)
        .setScale(4, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String frame(String name) {
    String frame = name.toLowerCase(Locale.ROOT);
    if (!frame.equals(TOOL_FRAME) && !frame.equals(BASE_FRAME)) {
      throw new BadInput("'" + name + "' is not a frame. Write base or tool.");
    }
    return frame;
  }

  /** All the arguments after the first. */
  private static List<Double> numbers(List<String> args, String wanted) {
    List<Double> numbers = new ArrayList<>();
    for (String text : args.subList(1, args.size())) {
      if (!NUMBER.matcher(text).matches()) {
        throw new BadInput("'" + text + "' is not " + wanted + ".");
      }
      numbers.add(Double.parseDouble(text));
    }
    return numbers;
  }
}
