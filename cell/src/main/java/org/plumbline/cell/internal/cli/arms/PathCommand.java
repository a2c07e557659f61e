package org.plumbline.cell.internal.cli.arms;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.Wording.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.kinematics.Axis;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.CollisionCheck;
import org.plumbline.robot.motion.DistanceField;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.MotionPlanner;
import org.plumbline.robot.motion.Obstacle;
import org.plumbline.robot.motion.Touch;
import org.plumbline.robot.motion.Trajectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "path",
    description = "Plan one motion of an arm through the cell's map and objects. Nothing moves.")
public final class PathCommand extends Subcommand {
  private static final String MAP = "something in the map";
  private static final double LARGEST = 1000;

  private record Answer(
      Waypoints trajectory, double durationS, String method, double relaxedM, double relaxedRad) {}

  private record Waypoints(List<String> jointNames, List<Waypoint> points) {}

  private record Waypoint(double timeS, List<Double> positions) {}

  private record NoPath(@Nullable Waypoints trajectory, @Nullable String inTheWay, String reason) {}

  @Parameters(paramLabel = "CELL", description = "A cell file with an arm, or its folder.")
  Path cellPath;

  @Option(names = "--robot", paramLabel = "ID", description = "Whose arm (default: the first).")
  @Nullable String robot;

  @Option(
      names = "--to-m",
      paramLabel = "X,Y,Z",
      required = true,
      description = "Where the tip is to be.")
  String to;

  @Option(
      names = "--rpy-deg",
      paramLabel = "R,P,Y",
      description = "How the tip is to be turned (default: 180,0,0, which points down).")
  String rpy = "180,0,0";

  @Option(
      names = "--from",
      paramLabel = "JOINTS",
      description = "The joints to start from, with commas between (default: home).")
  @Nullable String from;

  @Option(
      names = "--approach-m",
      paramLabel = "X",
      description = "End with a straight stretch this long, along the tip's z.")
  Double approachM = 0.0;

  @Option(
      names = "--target",
      paramLabel = "ID",
      description = "An object that the tool may touch. It is left out of the map.")
  @Nullable String target;

  @Option(
      names = "--load-m",
      paramLabel = "X,Y,Z",
      description = "The size of a box that the arm holds beyond its tip.")
  @Nullable String load;

  @Option(
      names = "--frame",
      paramLabel = "NAME",
      description = "Another frame of the map's folder.")
  @Nullable String frame;

  @Option(names = "--svg", paramLabel = "OUT", description = "Draw the map and the motion.")
  @Nullable Path svg;

  @Override
  public Integer call() {
    CellFile file = new CellFile(cellPath);
    Map<String, Arm> arms = file.team().arms(this::warn);
    String id = choose("robot with an arm", robot, arms.keySet());
    Arm arm = requireNonNull(arms.get(id));
    Map<String, RoundedBox> objects = file.objects();
    Set<String> touched =
        target == null ? Set.of() : Set.of(choose("object", target, objects.keySet()));
    ArmShape shape = loaded(arm.shape());
    double[] start = start(arm);
    Pose goal = goal();
    List<Obstacle> obstacles = new ArrayList<>();
    List<RoundedBox> leftOut = new ArrayList<>(shape.at(start));
    objects.forEach((name, box) -> obstacles.add(Obstacle.of(name, List.of(box)).asGround()));
    touched.forEach(name -> leftOut.add(requireNonNull(objects.get(name))));
    arms.forEach(
        (other, its) -> {
          if (!other.equals(id)) {
            obstacles.add(Obstacle.of("robot " + other, its.shape().at(its.homeJoints())));
          }
        });
    Optional<DistanceField> map = file.team().map(frame).map(view -> view.field(leftOut));
    map.ifPresent(field -> obstacles.add(Obstacle.of(MAP, field).asGround()));
    Motion motion =
        new MotionPlanner(new CollisionCheck(shape, obstacles, arm.marginM()))
            .toPose(start, Touch.NONE, goal, new Touch(approachM, touched, touched));
    if (svg != null) {
      List<double[]> path = motion instanceof Motion.Found found ? found.path() : List.of(start);
      write(
          svg,
          new PathPicture(shape, path, goal.positionM(), objects.values(), map.orElse(null)).svg());
    }
    if (motion instanceof Motion.Blocked blocked) {
      print(
          new NoPath(null, blocked.inTheWay(), blocked.reason()),
          "There is no path: " + blocked.reason() + ".");
      return ANSWER_IS_NO;
    }
    print((Motion.Found) motion, arm);
    return DONE;
  }

  private void print(Motion.Found found, Arm arm) {
    List<Waypoint> points = new ArrayList<>();
    double elapsedS = 0;
    for (Trajectory leg :
        List.of(arm.travelling(found.travel()), arm.approaching(found.approach()))) {
      for (int i = points.isEmpty() ? 0 : 1; i < leg.size(); i++) {
        points.add(
            new Waypoint(elapsedS + leg.timeS(i), Arrays.stream(leg.joints(i)).boxed().toList()));
      }
      elapsedS += leg.durationS();
    }
    if (json) {
      Waypoints trajectory = new Waypoints(arm.shape().chain().axisNames(), points);
      String method = found.byToolPoint() ? "tool_point" : "joint_space";
      printJson(new Answer(trajectory, elapsedS, method, found.relaxedM(), found.relaxedRad()));
      return;
    }
    out()
        .printf(
            "Found a path of %s in %s s, %s.%n",
            Wording.count(points.size(), "waypoint", "waypoints"),
            fixed(elapsedS, 1),
            found.byToolPoint() ? "along the tool point's own way" : "by a search of joint space");
    String relaxed =
        format(
            "Waypoints were relaxed by up to %.1f mm and %.1f°.",
            found.relaxedM() * 1000, Math.toDegrees(found.relaxedRad()));
    out()
        .println(found.relaxedM() + found.relaxedRad() == 0 ? "No waypoint was relaxed." : relaxed);
    out()
        .println(
            "It ends at --from "
                + Arrays.stream(found.end())
                    .mapToObj(joint -> fixed(joint, 4))
                    .collect(joining(",")));
  }

  private String choose(String kind, @Nullable String given, Set<String> known) {
    if (known.isEmpty()) {
      throw BadInput.in(cellPath, "the cell has no " + kind + ". Add one.");
    }
    if (given != null && !known.contains(given)) {
      throw BadInput.in(
          cellPath,
          "there is no " + kind + " called '" + given + "'. " + Spelling.suggest(given, known));
    }
    return given != null ? given : known.iterator().next();
  }

  private ArmShape loaded(ArmShape empty) {
    if (load == null) {
      return empty;
    }
    Vector size = vector("--load-m", load);
    if (size.x() <= 0 || size.y() <= 0 || size.z() <= 0) {
      throw new BadInput("--load-m is a size. Give three numbers above zero.");
    }
    return empty.holding("the load", RoundedBox.box(Pose.at(new Vector(0, 0, size.z() / 2)), size));
  }

  private double[] start(Arm arm) {
    List<Axis> axes = arm.shape().chain().axes();
    double[] joints = from == null ? arm.homeJoints() : numbers("--from", from, axes.size());
    for (int i = 0; i < joints.length; i++) {
      if (axes.get(i).clamp(joints[i]) != joints[i]) {
        throw new BadInput(
            "--from has %s outside its limits. Give %s to %s, in radians or metres."
                .formatted(axes.get(i).name(), axes.get(i).lower(), axes.get(i).upper()));
      }
    }
    return joints;
  }

  private Pose goal() {
    if (!(approachM >= 0 && approachM <= 0.5)) {
      throw new BadInput("--approach-m is from 0 to 0.5.");
    }
    Vector angles = vector("--rpy-deg", rpy).times(Math.PI / 180);
    return Pose.fromRollPitchYaw(vector("--to-m", to), angles.x(), angles.y(), angles.z());
  }

  private static Vector vector(String option, String text) {
    double[] xyz = numbers(option, text, 3);
    return new Vector(xyz[0], xyz[1], xyz[2]);
  }

  private static double[] numbers(String option, String text, int count) {
    try {
      double[] numbers =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (numbers.length == count
          && Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= LARGEST)) {
        return numbers;
      }
    } catch (NumberFormatException malformed) {
      // It gets the same remedy as a wrong count.
    }
    throw new BadInput(
        "%s cannot be '%s'. Give %s numbers up to 1000, with decimal points, and commas between them."
            .formatted(option, text, count));
  }
}
