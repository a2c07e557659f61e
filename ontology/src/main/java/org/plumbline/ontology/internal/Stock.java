package org.plumbline.ontology.internal;

import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Robot;

/** The place where a robot fetches a member, and puts it back. */
public final class Stock {
  private Stock() {}

  /** Where the robot picks when it works with this many robots, itself included. */
  public static Point of(Robot robot, int crewSize, World world) {
    return world
        .find(SharedStock.class, robot.id())
        .filter(shared -> crewSize > 1)
        .map(SharedStock::sharedStockM)
        .orElse(robot.stockM());
  }

  /** The stock presents a member along x, with its centre on the stock's point. */
  public static Outline outlineOf(Member member, Point stockM) {
    double x = member.lengthM() / 2;
    double y = member.widthM() / 2;
    return Outline.box(
        new Point(stockM.x() - x, stockM.y() - y), new Point(stockM.x() + x, stockM.y() + y));
  }
}
