package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.design.WallPicture;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "design", description = "Read a drawing and show its members.")
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
final class DesignCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A DXF elevation, or a cell file or its folder.")
  Path file;

  @Option(
      names = "--stock-depth-m",
      paramLabel = "X",
      description = "The timber's depth through the wall (default: 0.14).")
  @Nullable Double stockDepthM;

  @Option(
      names = "--svg",
      paramLabel = "OUT",
      description = "Write a labelled picture, coloured by role.")
  @Nullable Path svg;

  @Override
  public Integer call() {
    CellFile cell = new CellFile(file);
    DesignFile design = cell.design().read(withDepth(cell.design().options()), cell::rules);
    if (svg != null) {
      write(svg, WallPicture.svg(design.walls()).getBytes(UTF_8));
    }
    if (json) {
      out().println(DesignJson.of(design));
    } else {
      design.walls().forEach(this::print);
      design.warnings().forEach(this::warn);
    }
    return DONE;
  }

  private DesignOptions withDepth(DesignOptions options) {
    if (stockDepthM == null) {
      return options;
    }
    if (!(stockDepthM >= DesignOptions.LEAST_DEPTH_M
        && stockDepthM <= DesignOptions.MOST_DEPTH_M)) {
      throw new BadInput(
          "--stock-depth-m is in metres. Give a number from "
              + DesignOptions.LEAST_DEPTH_M
              + " to "
              + DesignOptions.MOST_DEPTH_M
              + ".");
    }
    return new DesignOptions(stockDepthM, options.densityKgM3(), options.toolByRole());
  }

  private void print(Wall wall) {
    double massKg = wall.members().stream().mapToDouble(Member::massKg).sum();
    out()
        .printf(
            Locale.ROOT,
            "%s: %.3f m by %.3f m, %s, %s, %.1f kg%n%n",
            wall.design().id(),
            wall.sizeM().x(),
            wall.sizeM().y(),
            Wording.count(wall.members().size(), "member", "members"),
            Wording.count(wall.openings().size(), "opening", "openings"),
            massKg);
    Table table = new Table("member", "role", "length_m", "width_m", "mass_kg", "goes in after");
    for (Member member : wall.members()) {
      table.row(
          member.id(),
          member.role(),
          Table.fixed(member.lengthM(), 3),
          Table.fixed(member.widthM(), 3),
          Table.fixed(member.massKg(), 1),
          abridged(member.prerequisites()));
    }
    out().println(table);
  }

  private static String abridged(List<String> ids) {
    return ids.size() <= 3
        ? String.join(", ", ids)
        : String.join(", ", ids.subList(0, 2)) + " and " + (ids.size() - 2) + " more";
  }
}
