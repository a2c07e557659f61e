package org.plumbline.cell.internal.cli.tasks;

import static org.plumbline.cell.internal.text.OutputFile.makeFolder;
import static org.plumbline.cell.internal.text.OutputFile.write;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.json.UsageJson;
import org.plumbline.cell.internal.task.QuestionToQuery;
import org.plumbline.cell.internal.task.TaskPlanner;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.TextFile;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelRequest;
import org.plumbline.vision.model.ModelSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "model",
    description = "Work on the cell's model.",
    mixinStandardHelpOptions = true,
    subcommands = {ModelCommand.Test.class, ModelCommand.Prompts.class})
public final class ModelCommand {
  private ModelCommand() {}

  @Command(
      name = "test",
      description = "Check the address, the key, images and JSON replies, with one question.")
  static final class Test extends Subcommand {
    private record Answer(
        @JsonUnwrapped UsageJson usage, boolean works, @Nullable String problem) {}

    private static final int SIDE_PX = 64;
    private static final String SCHEMA =
        """
        {"type":"object","properties":{"colour":{"type":"string"}},"required":["colour"],"additionalProperties":false}\
        """;

    @Parameters(
        paramLabel = "CELL",
        arity = "0..1",
        defaultValue = ".",
        description = "A cell file or its folder.")
    Path cell;

    @Option(
        names = "--text-only",
        description = "Send no image, as 'images: false' in the cell file has it.")
    boolean textOnly;

    @Override
    public Integer call() {
      ModelSettings settings = new CellFile(cell).requiredModel();
      ModelGateway gateway = ModelGateway.open(settings);
      textOnly |= !settings.images();
      String problem = null;
      try {
        String colour = gateway.ask(question()).json().path("colour").asText("");
        if (!colour.toLowerCase(Locale.ROOT).contains("green")) {
          problem =
              "The model answers, but wrongly: it did not name the colour green."
                  + (textOnly ? "" : " If it takes no images, add 'images: false' under 'model:'.");
        }
      } catch (ModelFailure failure) {
        problem = failure.getMessage();
      }
      if (json) {
        printJson(new Answer(UsageJson.of(gateway.usage()), problem == null, problem));
      } else if (problem != null) {
        out().println(problem);
      } else {
        out()
            .printf(
                "%s at %s works: it read the %s and replied in JSON (%s).%n",
                settings.name(),
                settings.baseUrl(),
                textOnly ? "text" : "image",
                Wording.of(gateway.usage()));
      }
      return problem == null ? DONE : ANSWER_IS_NO;
    }

    private ModelRequest question() {
      BufferedImage square = new BufferedImage(SIDE_PX, SIDE_PX, BufferedImage.TYPE_INT_RGB);
      for (int pixel = 0; pixel < SIDE_PX * SIDE_PX; pixel++) {
        square.setRGB(pixel % SIDE_PX, pixel / SIDE_PX, Color.GREEN.darker().getRGB());
      }
      return ModelRequest.of(
              "test",
              "Name the colour in one English word.",
              textOnly ? "What colour is fresh grass?" : "What colour is this image?")
          .showing(textOnly ? List.of() : List.of(square))
          .expecting(SCHEMA);
    }
  }

  @Command(
      name = "prompts",
      description =
          "Write the built-in prompts to a folder, for a site to edit. It overwrites nothing.")
  static final class Prompts extends Subcommand {
    private record Written(List<String> written) {}

    /** A jar's resources cannot be listed portably, so a test holds this to the source tree. */
    private static final List<String> BUILT_IN =
        List.of(
            "cell/internal/task/" + TaskPlanner.PLAN_PROMPT,
            "cell/internal/task/" + TaskPlanner.STEP_PROMPT,
            "cell/internal/task/" + QuestionToQuery.PROMPT,
            "vision/wall/match.txt",
            "vision/wall/filter.txt",
            "vision/scene/vocabulary.txt",
            "vision/scene/boxes.txt",
            "vision/scene/pick.txt",
            "vision/scene/likeness.txt",
            "vision/scene/reliability.txt",
            "vision/scene/materials.txt",
            "vision/scene/endings.txt");

    @Parameters(
        paramLabel = "DIR",
        description = "The folder to name as 'prompts' in the cell file.")
    Path folder;

    @Override
    public Integer call() {
      makeFolder(folder);
      List<String> written = new ArrayList<>();
      for (String resource : BUILT_IN) {
        Path file = folder.resolve(resource.substring(resource.lastIndexOf('/') + 1));
        if (!Files.exists(file)) {
          write(file, TextFile.resource(Prompts.class, "/org/plumbline/" + resource));
          written.add(file.toString());
        }
      }
      print(
          new Written(written),
          "Wrote %s to %s. Delete those that you leave as they are."
              .formatted(Wording.count(written.size(), "prompt", "prompts"), folder));
      return DONE;
    }
  }
}
