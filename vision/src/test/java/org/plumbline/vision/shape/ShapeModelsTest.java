package org.plumbline.vision.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.ShapeModel;

class ShapeModelsTest {
  private static final int[][] FACES = {
    {1, 3, 4, 2}, {5, 6, 8, 7}, {1, 2, 6, 5}, {3, 7, 8, 4}, {1, 5, 7, 3}, {2, 4, 8, 6}
  };

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aBrickInMillimetresWithYUpHasItsVolumeFramesAndSixRests() throws IOException {
    Files.writeString(
        folder.resolve("brick.yaml"), "up: Y\nframes: {mark: {position: [0, 50, 0]}}");
    ShapeModel brick = read(block(0, 200, 50, 100, 6));
    assertThat(warnings).singleElement().asString().contains("millimetres");
    assertThat(brick.volume()).isCloseTo(0.001, within(1e-8));
    assertThat(brick.frames().get("mark").positionM().distanceTo(new Vector(0, 0, 0.05)))
        .isLessThan(1e-6);
    assertThat(brick.convexParts())
        .singleElement()
        .satisfies(corners -> assertThat(corners).hasSize(8));
    assertThat(brick.rests())
        .extracting(rest -> Math.round(rest.tipDeg()))
        .containsExactly(63L, 63L, 27L, 27L, 14L, 14L);
    assertThat(Math.abs(brick.rests().get(0).down().z())).isCloseTo(1, within(1e-6));
  }

  @Test
  void twoBlocksKeepTheirPartsAndBalanceTowardsTheLarger() throws IOException {
    ShapeModel mallet = read(block(0, 0.04, 0.09, 0.03, 6) + block(0.04, 0.14, 0.02, 0.03, 6));
    assertThat(mallet.convexParts()).hasSize(2);
    assertThat(mallet.centreOfMass().x()).isCloseTo((36 * 0.02 + 28 * 0.11) / 64, within(1e-6));
  }

  @Test
  void aMirroredMeshGetsOutwardNormalsAnOpenOneAWarningAndAFlatOneARefusal() throws IOException {
    ShapeModel mirrored = read(block(0, -0.1, 0.1, 0.1, 6));
    assertThat(IntStream.range(0, mirrored.points().size()))
        .allMatch(
            i ->
                mirrored
                        .points()
                        .point(i)
                        .minus(mirrored.centreOfMass())
                        .dot(mirrored.normals().point(i))
                    > 0);
    assertThat(warnings).isEmpty();
    assertThat(read(block(0, 0.1, 0.1, 0.1, 5)).volume()).isCloseTo(0.001, within(1e-8));
    assertThat(warnings).singleElement().asString().contains("is not closed");
    assertThatThrownBy(() -> read(block(0, 0.1, 0.1, 0.1, 1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("brick.obj", "flat");
    assertThatThrownBy(() -> read(""))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no faces");
  }

  @Test
  void pointsOfATopAloneGiveAClosedSolidDownToTheTableWithoutTheirStray() throws IOException {
    List<Vector> points =
        new ArrayList<>(
            IntStream.range(0, 441)
                .mapToObj(i -> new Vector(0.005 * (i % 21), 0.0025 * Math.floorDiv(i, 21), 0.74))
                .toList());
    points.add(new Vector(0.3, 0.3, 0.9));
    assertThat(
            read(ShapeModels.fittedTo(PointCloud.of(points), 0.7).orElseThrow().asObj()).volume())
        .isCloseTo(0.1 * 0.05 * 0.04, within(1e-7));
    assertThat(warnings).isEmpty();
  }

  private ShapeModel read(String obj) throws IOException {
    return ShapeModels.in(Files.writeString(folder.resolve("brick.obj"), obj), warnings::add)
        .get(0);
  }

  private static String block(double fromX, double x, double y, double z, int faces) {
    return IntStream.range(0, 8)
            .mapToObj(
                i ->
                    "v "
                        + (fromX + x * (i & 1))
                        + " "
                        + y * ((i >> 1) & 1)
                        + " "
                        + z * (i >> 2)
                        + "\n")
            .collect(Collectors.joining())
        + Stream.of(FACES)
            .limit(faces)
            .map(
                face ->
                    IntStream.of(face)
                        .mapToObj(corner -> " " + (corner - 9))
                        .collect(Collectors.joining("", "f", "\n")))
            .collect(Collectors.joining());
  }
}
