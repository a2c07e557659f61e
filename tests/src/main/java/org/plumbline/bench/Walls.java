package org.plumbline.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.plumbline.cell.Cell;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Robot;
import org.plumbline.rules.Rules;

/** Draws stud walls at random, and reads them as a user's drawing would be read. */
public final class Walls {
  private static final double TIMBER_MM = 45;
  private static final double SPACING_MM = 600;
  private static final double HEAD_MM = 2050;
  private static final int BAYS_PER_PLATE = 8;

  private final SplittableRandom random;
  private final StringBuilder entities = new StringBuilder();
  private final double topMm;
  private int members;

  private Walls(long seed) {
    random = new SplittableRandom(seed);
    topMm = 2400 + 100 * random.nextInt(7);
  }

  /** A DXF elevation with about this many members: plates, studs, windows, doors and blocking. */
  public static String drawing(long seed, int members) {
    return new Walls(seed).draw(members);
  }

  public static Wall random(long seed, int members) {
    try {
      Path file = Files.writeString(Files.createTempFile("wall", ".dxf"), drawing(seed, members));
      try {
        return read(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Wall example() {
    return read(Launcher.EXAMPLE.resolve("wall.dxf"));
  }

  /** Simulated robots with these payloads, spread along the foot of the wall. */
  public static List<Robot> team(Wall wall, double... payloadsKg) {
    List<Robot> team = new ArrayList<>();
    for (double payloadKg : payloadsKg) {
      Robot usual = Robot.simulated("r" + (team.size() + 1), payloadKg, Cell.defaultStockM(wall));
      Point base = new Point(wall.sizeM().x() * (team.size() + 0.5) / payloadsKg.length, -0.5);
      team.add(
          new Robot(
              usual.id(),
              usual.driver(),
              payloadKg,
              base,
              null,
              List.of(),
              usual.stockM(),
              usual.speedMps(),
              usual.approachS(),
              usual.pickS(),
              usual.installS(),
              usual.deadlineS()));
    }
    return team;
  }

  public static double heaviestKg(Wall wall) {
    return wall.members().stream().mapToDouble(Member::massKg).max().orElseThrow();
  }

  private static Wall read(Path file) {
    return DesignFile.read(file, DesignOptions.DEFAULT, Rules::builtIn).walls().get(0);
  }

  private String draw(int wanted) {
    int bay = 0;
    int plateFrom = 0;
    stud(0, TIMBER_MM, topMm);
    while (members + 2 < wanted || bay == plateFrom) {
      bay += fill(bay * SPACING_MM, wanted - members);
      stud(bay * SPACING_MM, TIMBER_MM, topMm);
      if (bay - plateFrom >= BAYS_PER_PLATE && members + 6 < wanted) {
        plates(plateFrom, bay * SPACING_MM + TIMBER_MM / 2);
        plateFrom = bay;
      }
    }
    plates(plateFrom, bay * SPACING_MM + TIMBER_MM);
    return "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
        + entities
        + "0\nENDSEC\n0\nEOF\n";
  }

  /** Fills the space after the stud at x, and returns how many bays that took. */
  private int fill(double x, int room) {
    int choice = random.nextInt(10);
    if (choice < 2 && room > 11) {
      opening(x + TIMBER_MM, x + 2 * SPACING_MM, choice == 0);
      return 2;
    }
    if (choice < 5 && room > 3) {
      double y = 1100 + 50 * random.nextInt(4);
      box(x + TIMBER_MM, y, x + SPACING_MM, y + TIMBER_MM);
    }
    return 1;
  }

  private void opening(double left, double right, boolean isDoor) {
    stud(left, TIMBER_MM, HEAD_MM);
    stud(right - TIMBER_MM, TIMBER_MM, HEAD_MM);
    box(left, HEAD_MM, right, HEAD_MM + 145);
    stud((left + right) / 2, HEAD_MM + 145, topMm);
    if (!isDoor) {
      box(left + TIMBER_MM, 850, right - TIMBER_MM, 850 + TIMBER_MM);
      DoubleStream.of(left + TIMBER_MM, (left + right) / 2, right - 2 * TIMBER_MM)
          .forEach(x -> stud(x, TIMBER_MM, 850));
    }
  }

  /** Plates are spliced over the middle of a stud. */
  private void plates(int fromBay, double right) {
    double left = fromBay == 0 ? 0 : fromBay * SPACING_MM + TIMBER_MM / 2;
    box(left, 0, right, TIMBER_MM);
    box(left, topMm, right, topMm + TIMBER_MM);
  }

  private void stud(double left, double bottom, double top) {
    box(left, bottom, left + TIMBER_MM, top);
  }

  private void box(double left, double bottom, double right, double top) {
    members++;
    entities.append("0\nLWPOLYLINE\n8\n0\n90\n4\n70\n1\n");
    Outline.box(new Point(left, bottom), new Point(right, top))
        .corners()
        .forEach(p -> entities.append("10\n" + p.x() + "\n20\n" + p.y() + "\n"));
  }
}
