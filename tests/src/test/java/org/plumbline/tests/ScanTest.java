package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.LoopbackProvider.Served;
import org.plumbline.bench.RenderedWall;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.image.Images;
import org.plumbline.vision.model.Provider;

class ScanTest {
  private static final RgbdFrame BENCH = Studio.bench();

  /** The red block, of 6 × 6 × 5 cm, in millimetres and a tenth too small. */
  private static final String BLOCK =
      """
      v -27 -27 0
      v 27 -27 0
      v 27 27 0
      v -27 27 0
      v -27 -27 45
      v 27 -27 45
      v 27 27 45
      v -27 27 45
      f 4 3 2 1
      f 5 6 7 8
      f 1 2 6 5
      f 2 3 7 6
      f 3 4 8 7
      f 4 1 5 8
      """;

  @TempDir Path folder;

  @BeforeEach
  void aFrame() throws IOException {
    RenderedWall.write(BENCH, folder, "a");
  }

  @Test
  void thingsOnATableAreFoundWithNoMasksAndKeptByTheirDistance() throws IOException {
    JsonNode answer = Cli.run("scan", "--frames", folder, "--json").json();
    assertThat(answer.path("objects").valueStream())
        .extracting(
            object -> object.at("/attributes/color").asText(),
            object -> object.path("form").asText())
        .containsExactlyInAnyOrder(
            tuple("red", "points"), tuple("blue", "voxels"), tuple("green", "billboard"));
    assertThat(answer.path("entities")).hasSize(3);
    JsonNode red = coloured("red", answer);
    assertThat(vector(red.path("center_m")).distanceTo(new Vector(0.4, 0.35, 0.025)))
        .isLessThan(0.005);
    assertThat(vector(red.path("size_m")).distanceTo(new Vector(0.06, 0.06, 0.05)))
        .isLessThan(0.01);
  }

  @Test
  void aFrameWithNoPoseIsMeasuredFromItsTable() throws IOException {
    RenderedWall.write(new RgbdFrame(BENCH.rgb(), BENCH.depth(), null), folder, "a");
    JsonNode red = coloured("red", Cli.run("scan", "--frames", folder, "--json").json());
    assertThat(vector(red.path("center_m")).distanceTo(new Vector(-0.1, 0.4, 0.025)))
        .isLessThan(0.005);
    assertThat(Cli.run("map", "--frames", folder).err()).contains("there is no wall_from_camera");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8, 13})
  void theTableIsFoundWhicheverReadingsAreMissing(int oneIn) throws IOException {
    float[] metres = BENCH.depth().metres().clone();
    new Random(oneIn)
        .ints(metres.length / oneIn, 0, metres.length)
        .forEach(hole -> metres[hole] = 0);
    RenderedWall.write(
        new RgbdFrame(BENCH.rgb(), new DepthImage(BENCH.intrinsics(), metres), null), folder, "a");

    JsonNode answer = Cli.run("scan", "--frames", folder, "--json").json();

    assertThat(answer.at("/cell_from_camera/2/3").asDouble())
        .isCloseTo(BENCH.cellFromCamera().orElseThrow().positionM().z(), within(0.005));
  }

  @Test
  void masksAndBoxesBecomeEntitiesUnderTheirLabels() throws IOException {
    byte[] blue = new byte[BENCH.intrinsics().pixels()];
    IntStream.range(0, blue.length)
        .forEach(
            i ->
                blue[i] =
                    (byte)
                        ((BENCH.rgb()[3 * i + 2] & 0xFF) > 3 * (BENCH.rgb()[3 * i] & 0xFF)
                            ? 1
                            : 0));
    try (Images images = new Images()) {
      Files.write(folder.resolve("tall.png"), images.png(images.of(blue, 480, 360)));
    }
    Files.writeString(
        folder.resolve("a.regions.json"),
        "[{\"label\": \"post\", \"mask\": \"tall.png\"}, {\"label\": \"cube\", \"box_px\": "
            + Arrays.toString(boxOfRed())
            + "},"
            + " {\"label\": \"nothing\", \"box_px\": [0, 0, 1, 1]}]");
    Cli result = Cli.run("scan", "--frames", folder, "--json");
    assertThat(result.json().path("entities").findValuesAsText("label"))
        .containsExactlyInAnyOrder("post", "cube");
    assertThat(coloured("red", result.json()).at("/size_m/0").asDouble())
        .as("without the table in its box")
        .isLessThan(0.07);
    assertThat(result.err()).contains("no depth where it shows nothing");
  }

  @Test
  void aShapeFromTheLibraryGivesItsScaleAndRefineMendsARoughPose() throws IOException {
    Path shapes = Files.createDirectory(folder.resolve("shapes"));
    Path mesh = Files.writeString(shapes.resolve("Cube.obj"), BLOCK);
    Files.writeString(
        folder.resolve("a.regions.json"),
        "[{\"label\": \"cube\", \"box_px\": " + Arrays.toString(boxOfRed()) + "}]");
    Cli scanned = Cli.run("scan", "--frames", folder, "--shapes", shapes, "--json");
    assertThat(scanned.err()).contains("read in millimetres");
    assertThat(scanned.json().at("/objects/0/shape/agreement").asDouble()).isGreaterThan(0.8);

    Pose cameraFromCell = BENCH.cellFromCamera().orElseThrow().inverse();
    Pose truth =
        cameraFromCell.compose(
            Pose.about(new Vector(0, 0, 1), Math.toRadians(20)).movedTo(new Vector(0.4, 0.35, 0)));
    Files.writeString(mesh, BLOCK.replace("27", "0.03").replace("45", "0.05"));
    Cli refined =
        refine(
            mesh,
            truth.compose(
                Pose.about(new Vector(1, 1, 1), Math.toRadians(10))
                    .movedTo(new Vector(0.012, 0.01, 0.005))));
    Pose found =
        Pose.fromRows(
            new ObjectMapper()
                .treeToValue(refined.json().path("camera_from_mesh"), double[][].class));
    assertThat(found.positionM().distanceTo(truth.positionM())).isLessThan(0.003);
    Cli nowhere = refine(mesh, truth.compose(Pose.at(new Vector(0.2, 0, 0))));
    assertThat(nowhere.exit()).isOne();
    assertThat(nowhere.json().path("camera_from_mesh").isNull()).isTrue();
  }

  @Test
  void aModelNamesWhatTheTaskNeedsFindsItGradesItAndPicks() throws IOException {
    int[] box = boxOfRed();
    String found =
        "{\"label\": \"%s\", \"left\": "
            + box[0] * 1000 / 480
            + ", \"top\": "
            + box[1] * 1000 / 360
            + ", \"right\": "
            + box[2] * 1000 / 480
            + ", \"bottom\": "
            + box[3] * 1000 / 360
            + "}";
    Function<LoopbackProvider.Asked, Served> script =
        asked ->
            Served.text(
                asked.user().contains("\"task\"")
                    ? "{\"labels\": [\"Block\", \"<b>\\n\", 7]}"
                    : asked.user().contains("\"labels\"")
                        ? "{\"objects\": ["
                            + found.formatted("block")
                            + ", "
                            + found.formatted("unasked")
                            + ", {\"label\": \"block\"}]}"
                        : asked.user().contains("\"phrase\"")
                            ? "{\"number\": " + (asked.user().contains("left") ? 1 : 5) + "}"
                            : "{\"objects\": [{\"number\": 1, \"reliability\": \"Medium\"}, {\"number\": 9, \"reliability\": \"bad\"}]}");
    try (LoopbackProvider model = new LoopbackProvider(Provider.GEMINI, script)) {
      Path cell =
          Files.writeString(
              folder.resolve("cell.yaml"),
              model.cellFileKey() + "camera: {model_judges: [reliability]}\n");
      JsonNode answer =
          Cli.run(
                  "scan",
                  cell,
                  "--frames",
                  folder,
                  "--task",
                  "Stack \"them\"",
                  "--pick",
                  "the block on the left",
                  "--json")
              .json();
      assertThat(answer.path("objects")).hasSize(1);
      assertThat(answer.at("/picked/entity").asText()).isEqualTo("block_1");
      assertThat(answer.at("/picked/confidence").asDouble()).isEqualTo(0.75);
      assertThat(model.asked().get(1).user()).isEqualTo("{\"labels\":[\"block\"]}");
      assertThat(model.asked()).noneMatch(asked -> asked.system().contains("Stack"));
      assertThat(Cli.run("scan", cell, "--frames", folder, "--pick", "the fifth").exit()).isOne();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.9,mug_1", "0.2,"})
  void aModelMayJudgeThatACupIsTheMugThatWasThere(double likeness, String entity)
      throws IOException {
    for (String frame : List.of("a", "b", "c")) {
      RenderedWall.write(BENCH, folder, frame);
      String label = frame.equals("c") ? "cup" : "mug";
      Files.writeString(
          folder.resolve(frame + ".regions.json"),
          "[{\"label\": \"" + label + "\", \"box_px\": " + Arrays.toString(boxOfRed()) + "}]");
    }
    try (LoopbackProvider model =
        new LoopbackProvider(
            Provider.OPENAI, asked -> Served.text("{\"likeness\": " + likeness + "}"))) {
      Path cell =
          Files.writeString(
              folder.resolve("cell.yaml"),
              model.cellFileKey() + "camera: {model_judges: [likeness]}\n");
      String last =
          Cli.run("scan", cell, "--frames", folder, "--sequence", "--json")
              .out()
              .lines()
              .toList()
              .get(2);
      assertThat(new ObjectMapper().readTree(last).at("/objects/0/entity").textValue())
          .isEqualTo(entity);
      assertThat(model.asked()).hasSize(1);
    }
  }

  private Cli refine(Path mesh, Pose rough) throws IOException {
    Path pose = folder.resolve("pose.json");
    new ObjectMapper().writeValue(pose.toFile(), Map.of("camera_from_mesh", rough.rows()));
    return Cli.run("refine", mesh, "--frames", folder, "--pose", pose, "--keep-scale", "--json");
  }

  private static int[] boxOfRed() {
    Vector seen =
        BENCH.cellFromCamera().orElseThrow().inverse().apply(new Vector(0.4, 0.35, 0.025));
    int column = (int) BENCH.intrinsics().columnOf(seen);
    int row = (int) BENCH.intrinsics().rowOf(seen);
    return new int[] {column - 45, row - 45, column + 45, row + 45};
  }

  private static JsonNode coloured(String colour, JsonNode answer) {
    return answer
        .path("objects")
        .valueStream()
        .filter(object -> object.at("/attributes/color").asText().equals(colour))
        .findFirst()
        .orElseThrow();
  }

  private static Vector vector(JsonNode list) {
    return new Vector(list.get(0).asDouble(), list.get(1).asDouble(), list.get(2).asDouble());
  }
}
