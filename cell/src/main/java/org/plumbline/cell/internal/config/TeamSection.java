package org.plumbline.cell.internal.config;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.config.CellSetup.SIMULATED;
import static org.plumbline.cell.internal.config.Keys.number;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stance;
import org.plumbline.planning.Planner;
import org.plumbline.robot.DriverProvider;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.arm.Reach;
import org.plumbline.robot.kinematics.RoundedBox;

/** Reads the robots of a cell file. */
public final class TeamSection {
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");
  private static final double FARTHEST_M = 1000;
  private static final double LONGEST_S = 86_400;

  /** The default pair can lift any member together, and must share only the heaviest. */
  private static final double DEFAULT_SHARE_OF_HEAVIEST = 0.6;

  private static final double DEFAULT_LEAST_PAYLOAD_KG = 11;

  private static final List<String> KEYS =
      List.of(
          "id",
          "payload_kg",
          "driver",
          "base_m",
          "reach_m",
          "arm",
          "stock_m",
          "tools",
          "speed_mps",
          "approach_s",
          "pick_s",
          "install_s",
          "deadline_s",
          "limits",
          "zone",
          "gripper_width_m");

  private final YamlValue root;
  private final List<YamlValue> entries;
  private final Map<String, DriverProvider> drivers = new TreeMap<>();

  public TeamSection(YamlValue root) {
    this.root = root;
    this.entries = root.get("robots").items();
    if (entries.size() > Planner.MOST_ROBOTS) {
      throw root.get("robots")
          .refuse("a cell has " + Planner.MOST_ROBOTS + " robots at most. Split the team.");
    }
    if (!entries.isEmpty()) {
      ServiceLoader.load(DriverProvider.class).forEach(each -> drivers.put(each.name(), each));
    }
    for (YamlValue entry : entries) {
      entry.allowing(
          Stream.concat(KEYS.stream(), drivers.keySet().stream()).toArray(String[]::new));
      entry
          .get("limits")
          .allowing(
              "min_grip_force_n",
              "max_grip_force_n",
              "collision_force_n",
              "contact_force_n",
              "jam_torque_nm");
    }
  }

  public List<Robot> robots(Wall wall) {
    Point stockM = stockM(wall);
    if (entries.isEmpty()) {
      double heaviestKg = wall.members().stream().mapToDouble(Member::massKg).max().orElse(0);
      double payloadKg =
          Math.max(DEFAULT_LEAST_PAYLOAD_KG, Math.ceil(DEFAULT_SHARE_OF_HEAVIEST * heaviestKg));
      return List.of(
          Robot.simulated("left", payloadKg, stockM), Robot.simulated("right", payloadKg, stockM));
    }
    Map<String, Robot> robots = new LinkedHashMap<>();
    for (YamlValue entry : entries) {
      Robot robot = robot(entry, entry.get("stock_m").map(TeamSection::point).orElse(stockM));
      if (robots.put(robot.id(), robot) != null) {
        throw entry.refuse("two robots have the id '" + robot.id() + "'. Rename one.");
      }
      if (driver(entry).equals(SIMULATED) != driver(entries.get(0)).equals(SIMULATED)) {
        throw entry.refuse(
            "simulated and real robots cannot share a wall. Give every robot a driver, or none.");
      }
    }
    return List.copyOf(robots.values());
  }

  public Equipment equipment(Wall wall, Consumer<String> warnings) {
    Map<String, YamlValue> settings = new LinkedHashMap<>();
    entries.forEach(entry -> settings.put(entry.get("id").text(), settings(entry)));
    Map<String, Arm> arms = arms(warnings);
    List<RoundedBox> atHome =
        arms.values().stream().flatMap(arm -> arm.shape().at(arm.homeJoints()).stream()).toList();
    return new Equipment(
        arms, settings, stockM(wall), map(null).map(view -> view.field(atHome)).orElse(null));
  }

  /** By robot, for those that have one. */
  public Map<String, Arm> arms(Consumer<String> warnings) {
    Map<String, Arm> arms = new LinkedHashMap<>();
    Set<String> warned = new LinkedHashSet<>();
    for (YamlValue entry : entries) {
      Optional<Arm> arm = entry.get("arm").map(section -> ArmSection.read(section, warned::add));
      arm.ifPresent(it -> arms.put(entry.get("id").text(), it));
    }
    warned.forEach(warnings);
    return arms;
  }

  /** The depth view that the arms plan in, from this frame or else the file's own. */
  public Optional<MapSection> map(@Nullable String frame) {
    if (frame != null && !root.get("map").isGiven()) {
      throw root.get("map").refuse("--frame needs a map. Add map: {frames, min_m, max_m}.");
    }
    return root.get("map").map(section -> MapSection.read(section, frame));
  }

  /** The team, with what each of its arms reaches in this wall. */
  static List<Robot> surveyed(List<Robot> robots, Wall wall, Equipment equipment) {
    return equipment.arms().isEmpty() ? robots : new Reach(wall, robots, equipment).survey();
  }

  List<ForceLimits> limits() {
    return entries.stream()
        .filter(entry -> !entry.get("limits").entries().isEmpty())
        .map(TeamSection::limits)
        .filter(limits -> !limits.equals(ForceLimits.defaults(limits.id())))
        .toList();
  }

  List<Stance> stances(List<Zone> zones) {
    List<String> ids = zones.stream().map(Zone::id).toList();
    return entries.stream().map(entry -> stance(entry, ids)).toList();
  }

  private static Stance stance(YamlValue robot, List<String> zones) {
    String id = robot.get("id").text();
    String zone =
        InputValue.of(robot).get("zone").map(it -> SceneReader.zone(it, zones)).orElse(null);
    Double widthM = robot.get("gripper_width_m").map(it -> it.between(0.001, 10)).orElse(null);
    return new Stance(id, zone, false, widthM, null);
  }

  private Point stockM(Wall wall) {
    return root.get("stock_m").map(TeamSection::point).orElse(defaultStockM(wall));
  }

  public static Point defaultStockM(Wall wall) {
    return new Point(wall.members().isEmpty() ? 0 : wall.sizeM().x() / 2, -1);
  }

  private YamlValue settings(YamlValue entry) {
    String driver = driver(entry);
    for (String other : drivers.keySet()) {
      if (!other.equals(driver) && entry.get(other).isGiven()) {
        throw entry
            .get(other)
            .refuse(
                "these settings are for another driver than %s. Write driver: %s, or remove them."
                    .formatted(driver, other));
      }
    }
    requireNonNull(drivers.get(driver), driver)
        .check(entry.get(driver), entry.get("arm").isGiven());
    return entry.get(driver);
  }

  private String driver(YamlValue entry) {
    return entry.get("driver").map(driver -> driver.oneOf(drivers.keySet())).orElse(SIMULATED);
  }

  private Robot robot(YamlValue entry, Point stockM) {
    String id = entry.get("id").text();
    if (!ID.matcher(id).matches()) {
      throw entry
          .get("id")
          .refuse(
              "the id '%s' cannot be used in a route. Use up to 64 letters, digits, '_', '.' and '-'."
                  .formatted(id));
    }
    if (entry.get("reach_m").isGiven() && !entry.get("base_m").isGiven()) {
      throw entry
          .get("reach_m")
          .refuse("reach_m is measured from the robot's base. Add base_m: [x, y].");
    }
    Robot usual = Robot.simulated(id, entry.get("payload_kg").between(0.001, 100_000), stockM);
    return new Robot(
        id,
        driver(entry),
        usual.payloadKg(),
        entry.get("base_m").map(TeamSection::point).orElse(null),
        entry.get("reach_m").map(reach -> reach.between(0.01, FARTHEST_M)).orElse(null),
        entry.get("tools").items().stream().map(YamlValue::word).toList(),
        stockM,
        number(entry, "speed_mps", 0.01, 100, usual.speedMps()),
        number(entry, "approach_s", 0.01, LONGEST_S, usual.approachS()),
        number(entry, "pick_s", 0.01, LONGEST_S, usual.pickS()),
        number(entry, "install_s", 0.01, LONGEST_S, usual.installS()),
        number(entry, "deadline_s", 0.01, LONGEST_S, usual.deadlineS()));
  }

  private static ForceLimits limits(YamlValue robot) {
    Function<String, Optional<Double>> limit =
        key -> robot.get("limits").get(key).map(value -> value.between(0, 1_000_000));
    return new ForceLimits(
        robot.get("id").text(),
        limit.apply("min_grip_force_n").orElse(null),
        limit.apply("max_grip_force_n").orElse(null),
        limit.apply("collision_force_n").orElse(null),
        limit.apply("contact_force_n").orElse(null),
        limit.apply("jam_torque_nm").orElse(null));
  }

  private static Point point(YamlValue value) {
    List<YamlValue> coordinates = value.items();
    if (coordinates.size() != 2) {
      throw value.refuse("a place is [x, y], in metres in the wall's frame, with decimal points.");
    }
    return new Point(
        coordinates.get(0).between(-FARTHEST_M, FARTHEST_M),
        coordinates.get(1).between(-FARTHEST_M, FARTHEST_M));
  }
}
