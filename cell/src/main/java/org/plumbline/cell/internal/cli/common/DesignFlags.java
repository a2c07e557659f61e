package org.plumbline.cell.internal.cli.common;

import static org.plumbline.cell.internal.config.DesignSection.LEAST_DENSITY_KG_M3;
import static org.plumbline.cell.internal.config.DesignSection.MOST_DENSITY_KG_M3;
import static org.plumbline.design.DesignOptions.LEAST_DEPTH_M;
import static org.plumbline.design.DesignOptions.MOST_DEPTH_M;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.DesignSection;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.design.LengthUnit;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Wall;
import picocli.CommandLine.Option;

/** The options that say how to read a design. Each one replaces its key of the cell file. */
public final class DesignFlags {
  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description = "mm, cm, dm, m, in, ft or yd (default: the file's, if they give timber).")
  @Nullable LengthUnit units;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "Read only this layer of a drawing. Repeat it for more.")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--stock-depth-m",
      paramLabel = "X",
      description =
          "The timber's depth through the wall, where the file gives none (default: 0.14).")
  @Nullable Double stockDepthM;

  @Option(
      names = "--density-kg-m3",
      paramLabel = "X",
      description = "The timber's density (default: 500).")
  @Nullable Double densityKgM3;

  @Option(names = "--wall", paramLabel = "ID", description = "One wall of several, such as wall_2.")
  public @Nullable String wall;

  public DesignOptions over(DesignOptions file) {
    String chosen = wall == null ? file.wall() : wall.toLowerCase(Locale.ROOT);
    // The cell file's corrections are for the wall that it names, and for no other.
    boolean sameWall = file.wall() == null || file.wall().equals(chosen);
    return new DesignOptions(
        stockDepthM == null
            ? file.stockDepthM()
            : between("--stock-depth-m", stockDepthM, LEAST_DEPTH_M, MOST_DEPTH_M),
        densityKgM3 == null
            ? file.densityKgM3()
            : between("--density-kg-m3", densityKgM3, LEAST_DENSITY_KG_M3, MOST_DENSITY_KG_M3),
        file.toolByRole(),
        units == null ? file.units() : units,
        layers.isEmpty() ? file.layers() : layers,
        chosen,
        sameWall ? file.corrections() : Map.of());
  }

  /** The wall that the options name, or the only one. */
  public static Wall chosen(Path file, DesignFile design, DesignOptions options) {
    List<String> ids = DesignSection.ids(design);
    int index =
        options.wall() == null && ids.size() == 1 ? 0 : ids.indexOf(String.valueOf(options.wall()));
    if (index < 0) {
      throw BadInput.in(
          file, "choose one of its walls with --wall: " + String.join(", ", ids) + ".");
    }
    return design.walls().get(index);
  }

  private static double between(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInput(
          "%s is %s. Give a number from %s to %s, in the unit that its name ends with."
              .formatted(option, value, least, most));
    }
    return value;
  }
}
