package org.plumbline.cell.internal.cli.arms;

import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.DampedLeastSquares;
import org.plumbline.robot.kinematics.Urdf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "ik", description = "Find the joints that put an arm's tip at each pose.")
public final class IkCommand extends Subcommand {
  private static final int LIMIT_MB = 64;
  private static final String FORM =
      "Each line is like {\"position_m\": [0.4, 0, 0.3], \"quaternion_wxyz\": [0, 1, 0, 0]}.";
  private static final double FARTHEST_M = 1e6;

  /** How far from unit length a quaternion may be after rounding. */
  private static final double ROUNDING = 0.02;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
  private record Question(int line, Pose pose, double[] near) {}

  private record Answer(int line, Optional<Map<String, Double>> joints) {}

  @Parameters(paramLabel = "URDF", description = "The arm. Its mesh files are not needed.")
  Path urdf;

  @Option(
      names = "--base",
      paramLabel = "LINK",
      description = "The frame of the poses (default: the root link).")
  @Nullable String base;

  @Option(
      names = "--tip",
      paramLabel = "LINK",
      required = true,
      description = "The link to put at each pose.")
  String tip;

  @Option(
      names = "--poses",
      paramLabel = "FILE",
      required = true,
      description =
          "Lines of {position_m, quaternion_wxyz}, each with near: {joint: position} if wanted.")
  Path poses;

  @Override
  public Integer call() {
    Urdf robot = Urdf.read(urdf);
    Chain chain = robot.chain(base != null ? base : robot.rootOf(tip), tip);
    DampedLeastSquares solver = new DampedLeastSquares(chain);
    List<Question> questions = questions(chain);
    Set<String> names = chain.named(chain.middle()).keySet();
    TextTable table =
        new TextTable(Stream.concat(Stream.of("line"), names.stream()).toArray(String[]::new));
    List<Integer> unsolved = new ArrayList<>();
    for (Question question : questions) {
      Optional<Map<String, Double>> joints =
          solver.solve(question.pose(), question.near()).map(chain::named);
      if (joints.isEmpty()) {
        unsolved.add(question.line());
      }
      if (json) {
        printJson(new Answer(question.line(), joints));
      } else {
        Stream<String> cells =
            joints
                .map(found -> found.values().stream().map(position -> fixed(position, 6)))
                .orElse(names.stream().map(name -> ""));
        table.row(Stream.concat(Stream.of(question.line()), cells).toArray());
      }
    }
    if (!json) {
      out().print(table);
      unsolved.forEach(
          line -> out().println("Line " + line + ": no joints within the limits were found."));
      out()
          .println(
              "Reached "
                  + (questions.size() - unsolved.size())
                  + " of "
                  + Wording.count(questions.size(), "pose.", "poses."));
    }
    return unsolved.isEmpty() ? DONE : ANSWER_IS_NO;
  }

  private List<Question> questions(Chain chain) {
    String text = TextFile.read(poses, LIMIT_MB).replace('\u00A0', ' ');
    List<Question> questions =
        JsonBody.ofLines(poses, text, "line", FORM, (body, line) -> question(body, line, chain));
    if (questions.isEmpty()) {
      throw BadInput.in(poses, "there are no poses. Write one on each line.");
    }
    return questions;
  }

  private static Question question(JsonBody body, int line, Chain chain) {
    body.allowing("position_m", "quaternion_wxyz", "near");
    return new Question(line, pose(body), near(body.get("near"), chain));
  }

  private static Pose pose(JsonBody body) {
    double[] at = numbers(body.get("position_m"), 3);
    double[] turn = numbers(body.get("quaternion_wxyz"), 4);
    if (Math.abs(Math.sqrt(Arrays.stream(turn).map(part -> part * part).sum()) - 1) > ROUNDING) {
      throw body.get("quaternion_wxyz").refuse("must have a length of 1");
    }
    return new Pose(new Vector(at[0], at[1], at[2]), turn[0], turn[1], turn[2], turn[3]);
  }

  private static double[] numbers(JsonBody list, int count) {
    double[] numbers = list.items().stream().mapToDouble(JsonBody::number).toArray();
    if (numbers.length != count
        || Arrays.stream(numbers).anyMatch(number -> Math.abs(number) > FARTHEST_M)) {
      throw list.refuse("must be " + count + " numbers, each under a million");
    }
    return numbers;
  }

  private static double[] near(JsonBody given, Chain chain) {
    double[] joints = chain.middle();
    if (given.isGiven()) {
      given.allowing(chain.named(joints).keySet().toArray(String[]::new));
      for (int i = 0; i < joints.length; i++) {
        joints[i] = given.get(chain.axes().get(i).name()).map(JsonBody::number).orElse(joints[i]);
      }
    }
    return joints;
  }
}
