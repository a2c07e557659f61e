package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.number;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.kinematics.Axis;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.Urdf;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.CollisionCheck;

/** Reads the {@code arm} of a robot in a cell file. */
final class ArmSection {
  private static final double FARTHEST = 1000;

  private ArmSection() {}

  static Arm read(YamlValue section, Consumer<String> warnings) {
    section.allowing(
        "urdf",
        "base",
        "tip",
        "position_m",
        "rpy_deg",
        "rail",
        "tool_m",
        "home",
        "speed_share",
        "margin_m",
        "link_radius_m",
        "patience_s");
    Path file = section.get("urdf").path();
    Urdf urdf = Urdf.read(file);
    String tip = section.get("tip").text();
    Optional<Double> radiusM = section.get("link_radius_m").map(radius -> radius.between(0.001, 1));
    String base = section.get("base").map(YamlValue::text).orElseGet(() -> urdf.rootOf(tip));
    Chain chain = urdf.chain(base, tip, radiusM.orElse(Urdf.USUAL_LINK_RADIUS_M));
    if (radiusM.isEmpty() && chain.bodies().stream().anyMatch(Chain.Body::guessed)) {
      warnings.accept(
          file
              + ": some links have no box, cylinder or sphere to collide with, and meshes are not read. Each counts as a rod of "
              + Urdf.USUAL_LINK_RADIUS_M
              + " m radius between its joints. Add such shapes, or set link_radius_m to enclose the links.");
    }
    chain = section.get("tool_m").isGiven() ? chain.withTool(size(section, "tool_m")) : chain;
    Vector deg =
        section.get("rpy_deg").isGiven() ? vector(section, "rpy_deg") : new Vector(0, 0, 0);
    Vector rad = deg.times(Math.PI / 180);
    Vector at = vector(section, "position_m");
    chain = chain.mountedAt(Pose.fromRollPitchYaw(at, rad.x(), rad.y(), rad.z()));
    chain = section.get("rail").isGiven() ? onRail(chain, section.get("rail")) : chain;
    ArmShape shape = ArmShape.of(chain);
    double marginM = number(section, "margin_m", 0.002, 0.1, 0.01);
    return new Arm(
        file.getFileName().toString(),
        shape,
        home(section.get("home"), shape, marginM),
        number(section, "speed_share", 0.01, 1, 0.5),
        marginM,
        number(section, "patience_s", 0, 86_400, 60));
  }

  static Vector vector(YamlValue section, String key) {
    double[] xyz = numbers(section.get(key), 3, key + ": [x, y, z]");
    return new Vector(xyz[0], xyz[1], xyz[2]);
  }

  private static Vector size(YamlValue section, String key) {
    section.get(key).items().forEach(side -> side.between(0.001, 10));
    return vector(section, key);
  }

  private static Chain onRail(Chain chain, YamlValue rail) {
    rail.allowing("joint", "direction", "travel_m", "speed_mps");
    double[] travelM = numbers(rail.get("travel_m"), 2, "travel_m: [least, most]");
    Vector direction =
        rail.get("direction").map(given -> vector(rail, "direction")).orElse(new Vector(1, 0, 0));
    String name = rail.get("joint").map(YamlValue::text).orElse("rail");
    if (travelM[0] > travelM[1]
        || direction.length() == 0
        || chain.named(chain.middle()).containsKey(name)) {
      throw rail.refuse(
          "a rail needs travel_m from least to most, a direction that is not zero, and a joint name that the URDF does not use.");
    }
    double speedMps = number(rail, "speed_mps", 0.001, 100, 1);
    return chain.onRail(new Axis(name, true, travelM[0], travelM[1], speedMps), direction);
  }

  private static List<Double> home(YamlValue value, ArmShape shape, double marginM) {
    List<Axis> axes = shape.chain().axes();
    String form = "home: %s, where the arm rests, in radians and metres";
    double[] joints = numbers(value, axes.size(), form.formatted(shape.chain().axisNames()));
    for (int i = 0; i < joints.length; i++) {
      Axis axis = axes.get(i);
      if (axis.clamp(joints[i]) != joints[i]) {
        String unit = axis.slides() ? "m" : "radians";
        throw value.refuse(
            "home has %s at %s. Give %s to %s %s."
                .formatted(axis.name(), joints[i], axis.lower(), axis.upper(), unit));
      }
    }
    if (!new CollisionCheck(shape, List.of(), marginM).isFree(joints)) {
      throw value.refuse(
          "at home, two of the arm's links are within margin_m of each other. Unfold it, or lower margin_m or link_radius_m.");
    }
    return Arrays.stream(joints).boxed().toList();
  }

  private static double[] numbers(YamlValue list, int count, String form) {
    if (list.items().size() != count) {
      throw list.refuse("give " + count + " numbers, with decimal points: " + form + ".");
    }
    return list.items().stream()
        .mapToDouble(number -> number.between(-FARTHEST, FARTHEST))
        .toArray();
  }
}
