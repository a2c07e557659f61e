package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.PartialView;
import org.plumbline.bench.RenderedWall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.sim.Prop;
import org.plumbline.sim.Renderer;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.Similarity;

class AlignTest {
  private static final Path CUP = Path.of("../examples/13-cups/shapes/cup.obj");
  private static final Path MALLET = Path.of("../examples/12-narrow-support/shapes/mallet.obj");

  @TempDir Path folder;

  @Test
  void viewsOfAMeshGiveItsPoseAndScaleAndAnythingElseNull() throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    List<PartialView> views =
        Stream.of(CUP, CUP, CUP, MALLET)
            .map(
                file -> PartialView.of(Mesh.read(Blob.read(file)), PartialView.Flaws.USUAL, random))
            .toList();
    List<Object> arguments = new ArrayList<>(List.of("align", "--json", CUP));
    for (PartialView view : views) {
      arguments.add(Files.write(folder.resolve(arguments.size() + ".ply"), Ply.of(view.cloud())));
    }
    arguments.add(
        Files.writeString(
            folder.resolve("blind.ply"),
            "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nend_header\nnan nan nan\n0 0 0\n"));
    Cli result = Cli.run(arguments.toArray());
    List<JsonNode> answers =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(result.out()).readAll();
    assertThat(result.exit()).isEqualTo(1);
    for (int i = 0; i < 3; i++) {
      double scale = answers.get(i).path("scale").asDouble();
      double[][] rows =
          new ObjectMapper().treeToValue(answers.get(i).path("cloud_from_mesh"), double[][].class);
      IntStream.range(0, 9).forEach(cell -> rows[cell / 3][cell % 3] /= scale);
      assertThat(views.get(i).isMetBy(new Similarity(Pose.fromRows(rows), scale))).isTrue();
    }
    assertThat(answers.subList(3, 5)).allMatch(answer -> answer.path("cloud_from_mesh").isNull());
    assertThat(answers.get(4).required("points").asInt()).isZero();
  }

  @Test
  void aCutCloudIsRefusedByName() throws IOException {
    byte[] whole = Ply.of(new PointCloud(new float[300]));
    Cli result =
        Cli.run(
            "align",
            MALLET,
            Files.write(folder.resolve("cut.ply"), Arrays.copyOf(whole, whole.length - 5)));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("cut.ply", "cut short");
  }

  @Test
  void aScanFindsALibraryShapeThatStandsOnItsEnd() throws IOException {
    Pose camera = Pose.turned(new Vector(238, 0, 0)).movedTo(new Vector(0.5, -0.05, 0.5));
    List<Prop> mallet = List.of(slab(0.09, 0, 0.04), slab(0.02, 0.04, 0.18));
    RenderedWall.write(
        new Renderer(
                new Intrinsics(480, 360, 380, 380, 239.5, 179.5),
                camera,
                Renderer.CONCRETE,
                0.001,
                0.005,
                new SplittableRandom(1))
            .photograph(mallet),
        folder,
        "a");
    Files.writeString(
        folder.resolve("a.regions.json"),
        "[{\"label\": \"mallet\", \"box_px\": [205, 155, 275, 270]}]");

    JsonNode shape =
        Cli.run("scan", "--frames", folder, "--shapes", MALLET.getParent(), "--json")
            .json()
            .at("/objects/0/shape");
    assertThat(shape.path("scale").asDouble()).isCloseTo(1, within(0.06));
    assertThat(shape.at("/cell_from_mesh/2/0").asDouble())
        .as("its handle points up")
        .isGreaterThan(0.9);
  }

  private static Prop slab(double widthM, double fromZ, double toZ) {
    return new Prop(
        new Prism(
            new Box(new Vector(0.5, 0.5, 0), new Vector(widthM, 0.03, 0), 30).footprint(),
            fromZ,
            toZ),
        0xC02020);
  }
}
