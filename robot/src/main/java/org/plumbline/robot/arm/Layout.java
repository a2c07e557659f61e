package org.plumbline.robot.arm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.Obstacle;
import org.plumbline.robot.motion.Touch;

/**
 * Where members lie. The stock presents each one flat on the table and along x, centred on the
 * robot's own stock point, or on the cell's for a shared lift. A member's frame is at its centre of
 * mass, with x along its length.
 */
final class Layout {
  static final String TABLE = "the table";
  static final String MAP = "something in the map";

  /** A carried member passes this far above the others. */
  private static final double HEADROOM_M = 0.05;

  private static final double TABLE_THICKNESS_M = 1;

  final Wall wall;
  private final Map<String, Robot> robots = new LinkedHashMap<>();
  private final Equipment equipment;
  private final List<Obstacle> ground = new ArrayList<>();
  private final double deepestM;

  Layout(Wall wall, List<Robot> team, Equipment equipment) {
    this.wall = wall;
    this.equipment = equipment;
    team.forEach(robot -> robots.put(robot.id(), robot));
    deepestM = wall.members().stream().mapToDouble(Member::depthM).max().orElse(0);
    if (!wall.members().isEmpty()) {
      List<Point> corners =
          new ArrayList<>(List.of(new Point(0, 0), wall.sizeM(), equipment.sharedStockM()));
      team.forEach(robot -> corners.add(robot.stockM()));
      Outline top = new Outline(corners);
      Box table =
          Box.between(
              new Vector(top.min().x(), top.min().y(), -TABLE_THICKNESS_M),
              new Vector(top.max().x(), top.max().y(), 0));
      ground.add(Obstacle.of(TABLE, List.of(RoundedBox.of(table))).asGround());
    }
    Optional.ofNullable(equipment.map())
        .ifPresent(map -> ground.add(Obstacle.of(MAP, map).asGround()));
  }

  Robot robot(String id) {
    return requireNonNull(robots.get(id), id);
  }

  Collection<Robot> robots() {
    return robots.values();
  }

  boolean hasArm(String robot) {
    return equipment.arms().containsKey(robot);
  }

  Arm arm(String robot) {
    return requireNonNull(equipment.arms().get(robot), robot);
  }

  /** The table and the map, with these things. */
  List<Obstacle> groundAnd(Map<String, Box> things) {
    List<Obstacle> obstacles = new ArrayList<>(ground);
    things.forEach((id, box) -> obstacles.add(Obstacle.of(id, List.of(RoundedBox.of(box)))));
    return obstacles;
  }

  static Pose atWall(Member member) {
    double yawDeg =
        90 - Math.floorMod(Math.round((90 - member.slopeDeg()) * 1e6), 180_000_000) / 1e6;
    return Pose.fromRollPitchYaw(
        new Vector(member.centerM().x(), member.centerM().y(), member.depthM() / 2),
        0,
        0,
        Math.toRadians(yawDeg));
  }

  Pose atStock(Member member, List<String> crew) {
    Point stock = crew.size() == 1 ? robot(crew.get(0)).stockM() : equipment.sharedStockM();
    return Pose.at(new Vector(stock.x(), stock.y(), member.depthM() / 2));
  }

  /** The box around a member when its frame is at a level pose. */
  static Box boxOf(Member member, Pose pose) {
    Pose memberFromWall = atWall(member).inverse();
    Outline own =
        new Outline(
            member.outlineM().corners().stream()
                .map(corner -> memberFromWall.apply(new Vector(corner.x(), corner.y(), 0)).plan())
                .toList());
    Box box =
        Box.between(
            new Vector(own.min().x(), own.min().y(), -member.depthM() / 2),
            new Vector(own.max().x(), own.max().y(), member.depthM() / 2));
    return new Box(
        pose.apply(box.centerM()), box.sizeM(), Math.toDegrees(pose.rollPitchYawRad().z()));
  }

  Pose memberFromTip(Member member, Grip grip) {
    return arm(grip.robot()).gripOn(member.depthM(), grip.alongM(), 0);
  }

  ArmShape holding(ArmShape empty, Member member, Grip grip) {
    return empty.holding(
        member.id(),
        RoundedBox.of(boxOf(member, Pose.IDENTITY)).in(memberFromTip(member, grip).inverse()));
  }

  /** Straight down onto a member, or with it between the members that the design has it touch. */
  Touch touching(Member member) {
    Set<String> byLoad = new HashSet<>(member.adjacent());
    byLoad.addAll(List.of(member.id(), TABLE, MAP));
    return new Touch(deepestM + HEADROOM_M, Set.of(member.id()), byLoad);
  }
}
