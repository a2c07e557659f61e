package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;

/** The walls in a drawing, in reading order, and what the reader had to warn of. */
public record DesignFile(List<Wall> walls, List<String> warnings) {
  private static final int MOST_MEMBERS = 20_000;

  /**
   * Parses the file, recovers the outlines, and has the rules interpret them.
   *
   * @throws BadInput when the file is not a drawing of a wall that can be built
   */
  public static DesignFile read(Path file, DesignOptions options, Supplier<Rules> rules) {
    List<String> warnings = new ArrayList<>();
    List<Shape> shapes =
        OutlineRecovery.recover(file, DxfReader.read(file, warnings::add), warnings::add);
    if (shapes.size() > MOST_MEMBERS) {
      throw BadInput.in(
          file, "the drawing has more than " + MOST_MEMBERS + " members. Split it into sheets.");
    }
    List<Wall> walls = new ArrayList<>();
    for (List<Shape> wallShapes : Sheet.walls(shapes)) {
      Interpretation interpreted = new Interpretation(file, new Survey(wallShapes), rules.get());
      Design design = new Design("wall_" + (walls.size() + 1), file.getFileName().toString());
      List<Member> members = BuildOrder.of(file, interpreted, options, rules.get());
      members.stream()
          .filter(DesignFile::floats)
          .forEach(
              member ->
                  warnings.add(
                      member.id()
                          + " of "
                          + design.id()
                          + " rests on nothing, so it may be installed first."));
      walls.add(new Wall(design, members, interpreted.openings()));
    }
    return new DesignFile(walls, warnings);
  }

  private static boolean floats(Member member) {
    return member.prerequisites().isEmpty() && member.outlineM().min().y() > Shape.TOLERANCE_M;
  }
}
