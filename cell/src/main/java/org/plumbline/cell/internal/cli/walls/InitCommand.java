package org.plumbline.cell.internal.cli.walls;

import static org.plumbline.cell.internal.text.OutputFile.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.DesignFlags;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.DesignSection;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.design.DesignFile;
import org.plumbline.design.DesignOptions;
import org.plumbline.design.WallPicture;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a cell folder for a drawing or a model, ready to run.")
public final class InitCommand extends Subcommand {
  private record Answer(Path cell, String wall, int members, List<String> warnings) {}

  private static final String CELL_FILE = "cell.yaml";
  private static final String PICTURE = "design.svg";

  @Parameters(index = "0", paramLabel = "DRAWING", description = "A DXF, IFC or BTLx file.")
  Path drawing;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "A new or empty folder (default: the drawing's name, here).")
  @Nullable Path folder;

  @Mixin DesignFlags flags;

  @Override
  public Integer call() {
    DesignOptions options = flags.over(DesignOptions.DEFAULT);
    DesignFile design = DesignFile.read(drawing, options, Rules::builtIn);
    Wall wall =
        options.wall() == null
            ? design.walls().get(0)
            : DesignFlags.chosen(drawing, design, options);
    String name = wall.design().source();
    String stem = name.replaceFirst("(?<=.)\\.[^.]*$", "");
    Path target = folder == null ? Path.of(stem.equals(name) ? name + "-cell" : stem) : folder;
    // The copy's name must not clash with the other two files, or read as another path in YAML.
    String copy =
        name.equalsIgnoreCase(CELL_FILE) || name.equalsIgnoreCase(PICTURE)
            ? "design-" + name
            : name.replace('\\', '_').replace('\u00A0', ' ').strip();
    create(target, copy);
    write(target.resolve(PICTURE), WallPicture.svg(design));
    write(
        target.resolve(CELL_FILE),
        StarterCell.yaml(copy, DesignSection.ids(design), wall, options));
    if (json) {
      printJson(
          new Answer(
              target.resolve(CELL_FILE),
              wall.design().id(),
              wall.members().size(),
              design.warnings()));
    } else {
      design.warnings().forEach(this::warn);
      out()
          .printf(
              "Wrote %s for %s, which has %s.%nCheck %s, then build it with 'plumbline run' on that folder.%n",
              target.resolve(CELL_FILE),
              wall.design().id(),
              Wording.count(wall.members().size(), "member", "members"),
              target.resolve(PICTURE));
    }
    return DONE;
  }

  private void create(Path target, String copy) {
    try {
      Files.createDirectories(target);
      try (Stream<Path> present = Files.list(target)) {
        if (present.findAny().isPresent()) {
          throw BadInput.in(
              target,
              "the folder is not empty, and nothing in it was changed. Name a new folder after the drawing.");
        }
      }
      Files.write(target.resolve(copy), Files.readAllBytes(drawing));
    } catch (IOException e) {
      throw BadInput.cannot("write", target, e);
    }
  }
}
