package org.plumbline.ontology.team;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/**
 * A robot's capabilities and timing.
 *
 * @param baseM where it stands and rests, or null for a robot that rests at the stock
 * @param reachM how far from its base it can place a member's centre, or null for no limit
 * @param stockM where it fetches members
 * @param deadlineS how long it may take to answer a command
 * @param armModel the name of its URDF file, or null if its reach is not known from one
 * @param reachable the members that its arm can grip at both the stock and the wall
 * @param sharedLifts the lifts for which every arm reaches a grip within its payload
 */
public record Robot(
    String id,
    String driver,
    double payloadKg,
    @Nullable Point baseM,
    @Nullable Double reachM,
    @Each("tool") List<String> tools,
    Point stockM,
    double speedMps,
    double approachS,
    double pickS,
    double installS,
    double deadlineS,
    @Nullable String armModel,
    @Link(value = Member.class, as = "reachesMember") List<String> reachable,
    @Each("sharedLift") List<String> sharedLifts)
    implements Fact {
  public Robot {
    tools = Names.sorted(tools);
    reachable = Names.sorted(reachable);
    sharedLifts = Names.sorted(sharedLifts);
  }

  /** A robot with no model of its arm. */
  public Robot(
      String id,
      String driver,
      double payloadKg,
      @Nullable Point baseM,
      @Nullable Double reachM,
      List<String> tools,
      Point stockM,
      double speedMps,
      double approachS,
      double pickS,
      double installS,
      double deadlineS) {
    this(
        id, driver, payloadKg, baseM, reachM, tools, stockM, speedMps, approachS, pickS, installS,
        deadlineS, null, List.of(), List.of());
  }

  /** How {@code sharedLifts} names a member and its coalition. */
  public static String lift(String member, List<String> robots) {
    return member + " by " + String.join(" and ", Names.sorted(robots));
  }

  /** This robot, with what its arm was found to reach. */
  public Robot withArm(String armModel, List<String> reachable, List<String> sharedLifts) {
    return new Robot(
        id,
        driver,
        payloadKg,
        baseM,
        reachM,
        tools,
        stockM,
        speedMps,
        approachS,
        pickS,
        installS,
        deadlineS,
        armModel,
        reachable,
        sharedLifts);
  }

  /** A simulated robot with the default timing, that reaches everything. */
  public static Robot simulated(String id, double payloadKg, Point stockM) {
    return new Robot(id, "sim", payloadKg, null, null, List.of(), stockM, 0.5, 2, 3, 8, 300);
  }

  public boolean reaches(Member member) {
    return (baseM == null || reachM == null || baseM.distanceTo(member.centerM()) <= reachM)
        && (armModel == null || Collections.binarySearch(reachable, member.id()) >= 0);
  }

  public boolean hasToolsFor(Member member) {
    return tools.containsAll(member.tools());
  }

  /** Whether the space covers the member's place, or the straight way to it from the base. */
  public boolean isObstructedBy(Outline space, Member member) {
    return isObstructedBy(space, member.outlineM(), member.centerM());
  }

  public boolean isObstructedBy(Outline space, Outline place, Point center) {
    return space.meets(place)
        || (baseM != null && space.meets(new Outline(List.of(baseM, center))));
  }

  /** How long a skill takes. The robot ends an install at rest, clear of the camera's view. */
  public double secondsFor(Skill skill, Member member) {
    Point rest = baseM == null ? stockM : baseM;
    Point place = member.centerM();
    return switch (skill) {
      case MOVE -> approachS + rest.distanceTo(stockM) / speedMps;
      case PICK -> pickS;
      case INSTALL -> installS + (stockM.distanceTo(place) + place.distanceTo(rest)) / speedMps;
      case PUT_BACK -> pickS + stockM.distanceTo(rest) / speedMps;
      default -> throw new IllegalArgumentException(skill + " is not a step of an assembly");
    };
  }

  /** When it counts as silent, if it was given a command at this moment. */
  public Instant deadlineFrom(Instant issuedAt) {
    return issuedAt.plusMillis(Math.round(deadlineS * 1000));
  }
}
