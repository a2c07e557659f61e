package org.plumbline.cell.internal.cli.walls;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.plumbline.cell.internal.config.TeamSection;
import org.plumbline.design.DesignOptions;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;

/** The commented cell file that {@code init} writes. */
final class StarterCell {
  private StarterCell() {}

  static String yaml(String drawing, List<String> wallIds, Wall wall, DesignOptions options) {
    Member heaviest = Collections.max(wall.members(), Comparator.comparingDouble(Member::massKg));
    String robots =
        new TeamSection(YamlValue.empty(Path.of("")))
            .robots(wall).stream()
                .map(
                    robot ->
                        "  - {id: %s, payload_kg: %s}"
                            .formatted(robot.id(), fixed(robot.payloadKg(), 0)))
                .collect(joining("\n"));
    return format(
        """
        # A wall of %d members, %.2f m by %.2f m. Build it with 'plumbline run' on this folder.
        design: %s

        # The design's walls: %s.
        wall: %s

        # How to read the design. The depth is used only where the file gives none.
        stock_depth_m: %s
        density_kg_m3: %s
        %s
        %s

        # Correct a member by its id in design.svg. Prerequisites replace those of the rules.
        # members:
        #   %s: {role: other, mass_kg: 12.5, prerequisites: []}

        # A simulated team. The heaviest member is the one named above, at %.1f kg.
        # Give each robot its real payload, and a driver when it is connected.
        robots:
        %s
        """,
        wall.members().size(),
        wall.sizeM().x(),
        wall.sizeM().y(),
        quoted(drawing),
        String.join(", ", wallIds),
        wall.design().id(),
        options.stockDepthM(),
        options.densityKgM3(),
        options.units() == null ? "# units: mm" : "units: " + Names.of(options.units()),
        options.layers().isEmpty()
            ? "# layers: [FRAMING]"
            : options.layers().stream()
                .map(StarterCell::quoted)
                .collect(joining(", ", "layers: [", "]")),
        heaviest.id(),
        heaviest.massKg(),
        robots);
  }

  /** A JSON string is a YAML string too. */
  private static String quoted(String text) {
    return TextNode.valueOf(text).toString();
  }
}
