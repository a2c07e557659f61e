package org.plumbline.vision.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

class ShapesTest {
  private static final String CORNERS = "0 0 0\n0.2 0 0\n0 0.1 0\n0 0 0.15\n";
  private static final int[][] FACES = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
  private static final Mesh WEDGE = read("wedge.obj", obj());

  @Test
  void theTreeFindsWhatASearchOfEveryPointFinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int count : new int[] {1, 12, 13, 25, 700}) {
      // On a grid, so that many points tie along an axis.
      List<Vector> points =
          Stream.generate(
                  () -> new Vector(random.nextInt(6), random.nextInt(6), random.nextDouble(6)))
              .limit(count)
              .toList();
      KdTree.Search search = new KdTree(PointCloud.of(points)).new Search();
      for (int query = 0; query < 200; query++) {
        Vector at = new Vector(random.nextDouble(6), random.nextDouble(6), random.nextDouble(6));
        Vector found =
            points.get(search.nearest((float) at.x(), (float) at.y(), (float) at.z(), 99));
        assertThat(at.distanceTo(found))
            .isCloseTo(
                points.stream().mapToDouble(at::distanceTo).min().orElseThrow(), within(1e-5));
      }
    }
  }

  /** With B.8's printed weight of 1/r, or with none, the outliers would pull it millimetres off. */
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1, 1.12})
  void icpFindsPoseAndScaleThoughAFifthOfThePointsAreWrong(double scale) {
    Surface shape = WEDGE.surface(4000, 1);
    Similarity truth =
        new Similarity(
            Pose.about(new Vector(1, 2, 3), Math.toRadians(10))
                .movedTo(new Vector(0.012, -0.01, 0.012)),
            scale);
    Surface seen = WEDGE.surface(1500, 1);
    SplittableRandom random = new SplittableRandom(1);
    List<Vector> cloud =
        IntStream.range(0, 1500)
            .mapToObj(
                i ->
                    truth
                        .apply(seen.points().point(i))
                        .plus(new Vector(0, 0, i % 5 == 0 ? random.nextDouble(0.03) : 0)))
            .toList();
    HuberIcp.Fit fit =
        HuberIcp.refine(shape, PointCloud.of(cloud), new Similarity(Pose.IDENTITY, 1), true);
    assertThat(fit.cloudFromShape().scale()).isCloseTo(scale, within(0.003));
    Vector tip = new Vector(0.2, 0, 0);
    assertThat(fit.cloudFromShape().apply(tip).distanceTo(truth.apply(tip))).isLessThan(0.0007);
    assertThat(fit.inlierShare()).isBetween(0.8, 0.97);
  }

  @Test
  void icpOnNothingNearFitsNothing() {
    for (List<Vector> cloud :
        List.of(List.<Vector>of(), Collections.nCopies(50, new Vector(9, 9, 9)))) {
      HuberIcp.Fit fit =
          HuberIcp.refine(
              WEDGE.surface(500, 1), PointCloud.of(cloud), new Similarity(Pose.IDENTITY, 1), true);
      assertThat(fit.inlierShare()).isZero();
    }
  }

  @Test
  void everyFormatGivesTheSameMeshAndACutOneIsRefused() {
    Map<String, byte[]> files =
        Map.of(
            "a.ply", asciiPly(), "b.PLY", binaryPly(), "c.stl", binaryStl(), "d.stl", asciiStl());
    files.forEach(
        (name, bytes) -> {
          assertThat(read(name, bytes).corners().xyz())
              .as(name)
              .hasSize(36)
              .isEqualTo(WEDGE.corners().xyz());
          assertThatThrownBy(() -> read(name, Arrays.copyOf(bytes, bytes.length - 12)))
              .isInstanceOf(BadInput.class)
              .hasMessageStartingWith(name);
        });
  }

  private static Mesh read(String name, byte[] bytes) {
    return Mesh.read(new Blob(name, bytes));
  }

  private static String faces(String format, int base) {
    return Stream.of(FACES)
        .map(
            face ->
                String.format(Locale.ROOT, format, face[0] + base, face[1] + base, face[2] + base))
        .collect(Collectors.joining());
  }

  private static byte[] obj() {
    return (CORNERS.replaceAll("(?m)^", "v ") + faces("f %d/1/1 %d//1 %d # a face\r\n", 1))
        .getBytes(UTF_8);
  }

  private static String plyHeader(String format) {
    return "ply\nformat "
        + format
        + " 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
        + "element face 4\nproperty list uchar int vertex_indices\nend_header\n";
  }

  private static byte[] asciiPly() {
    return (plyHeader("ascii") + CORNERS + faces("3 %d %d %d\n", 0)).getBytes(UTF_8);
  }

  private static byte[] binaryPly() {
    byte[] header = plyHeader("binary_big_endian").getBytes(UTF_8);
    ByteBuffer file = ByteBuffer.allocate(header.length + 48 + 52).put(header);
    Stream.of(CORNERS.split("\\s+")).forEach(word -> file.putFloat(Float.parseFloat(word)));
    Stream.of(FACES)
        .forEach(face -> file.put((byte) 3).putInt(face[0]).putInt(face[1]).putInt(face[2]));
    return file.array();
  }

  private static byte[] binaryStl() {
    ByteBuffer file =
        ByteBuffer.allocate(284)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("solid".getBytes(UTF_8))
            .putInt(80, 4);
    float[] xyz = WEDGE.corners().xyz();
    IntStream.range(0, 36)
        .forEach(i -> file.putFloat(84 + 50 * (i / 9) + 12 + 4 * (i % 9), xyz[i]));
    return file.array();
  }

  private static byte[] asciiStl() {
    List<String> corners = CORNERS.lines().toList();
    return Stream.of(FACES)
        .flatMapToInt(IntStream::of)
        .mapToObj(corner -> "vertex " + corners.get(corner) + "\n")
        .collect(Collectors.joining("", "solid wedge\n", "endsolid\n"))
        .getBytes(UTF_8);
  }
}
