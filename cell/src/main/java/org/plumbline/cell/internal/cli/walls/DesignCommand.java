package org.plumbline.cell.internal.cli.walls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.DesignFlags;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.json.WallJson;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.design.CutList;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.design.WallPicture;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "design", description = "Read a drawing or a model, and show its members.")
public final class DesignCommand extends Subcommand {
  private record Answer(List<WallJson> walls, List<String> warnings) {}

  private static final Pattern DESIGN_OR_CELL = Pattern.compile("(?is).*\\.(dxf|ifc|btlx|ya?ml)");

  @Parameters(
      paramLabel = "FILE",
      description = "A DXF, IFC or BTLx file, or a cell file or its folder.")
  Path file;

  @Mixin DesignFlags flags;

  @Option(
      names = "--svg",
      paramLabel = "OUT",
      description = "Write a labelled picture, coloured by role.")
  @Nullable Path svg;

  @Option(
      names = "--order-svg",
      paramLabel = "OUT",
      description = "Write a picture of the build order.")
  @Nullable Path orderSvg;

  @Option(
      names = "--cut-list",
      paramLabel = "OUT",
      description = "Write the pieces to saw, as CSV.")
  @Nullable Path cutList;

  @Option(names = "--rdf", paramLabel = "OUT", description = "Write one wall's facts as Turtle.")
  @Nullable Path rdf;

  @Override
  public Integer call() {
    CellFile cell = new CellFile(file);
    DesignOptions options = flags.over(cell.design().options());
    DesignFile design = cell.design().read(options, cell::rules);
    if (flags.wall != null) {
      Wall wall = DesignFlags.chosen(file, design, options);
      design = new DesignFile(List.of(wall), design.warnings(), design.flaws());
    }
    if (rdf != null) {
      export(rdf, turtle(DesignFlags.chosen(file, design, options)));
    }
    if (svg != null) {
      export(svg, WallPicture.svg(design).getBytes(UTF_8));
    }
    if (orderSvg != null) {
      export(orderSvg, WallPicture.buildOrderSvg(design.walls()).getBytes(UTF_8));
    }
    if (cutList != null) {
      export(cutList, CutList.csv(design.walls()).getBytes(UTF_8));
    }
    if (json) {
      printJson(new Answer(each(design.walls(), WallJson::of), design.warnings()));
    } else {
      design.walls().forEach(this::print);
      design.warnings().forEach(this::warn);
    }
    return DONE;
  }

  private void export(Path out, byte[] bytes) {
    if (DESIGN_OR_CELL.matcher(out.toString()).matches()) {
      throw BadInput.in(
          out,
          "an export under this name could replace a design or a cell file. Choose another ending.");
    }
    write(out, bytes);
  }

  private static byte[] turtle(Wall wall) {
    try (KnowledgeBase facts = KnowledgeBase.inMemory()) {
      Draft draft = new Draft(facts.world(), Instant.EPOCH);
      draft.put(wall.design());
      wall.openings().forEach(draft::put);
      wall.members().forEach(draft::put);
      facts.commit(draft);
      return facts.query(Sparql.parse("CONSTRUCT WHERE { ?s ?p ?o }")).as("text/turtle");
    }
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
    TextTable table =
        new TextTable("member", "role", "length_m", "width_m", "mass_kg", "goes in after");
    for (Member member : wall.members()) {
      table.row(
          member.id(),
          member.role(),
          fixed(member.lengthM(), 3),
          fixed(member.widthM(), 3),
          fixed(member.massKg(), 1),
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
