package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.bench.DenseCheck;
import org.plumbline.ontology.geometry.Vector;
import org.w3c.dom.Document;

class ArmCommandsTest {
  private static final Path URDF = ArmCells.EXAMPLE.resolve("arm.urdf");
  private static final Path BIN = ArmCells.EXAMPLE.resolveSibling("09-into-a-bin");

  @TempDir Path folder;

  private Cli ik(String lines) throws IOException {
    return Cli.run(
        "ik",
        URDF,
        "--tip",
        "palm",
        "--json",
        "--poses",
        Files.writeString(folder.resolve("poses.jsonl"), lines));
  }

  private static double[] numbers(JsonNode container) {
    return container.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @Test
  void ikAnswersEachLineAndSaysNoIfOneIsOutOfReach() throws IOException {
    Cli ik =
        ik(
            "{\"position_m\": [0.6, 0.2, 0.3], \"quaternion_wxyz\": [0, 1, 0, 0], \"near\": {\"pan\": -6}}\r\n\r\n"
                + "{\"position_m\": [3, 0, 0], \"quaternion_wxyz\": [1, 0, 0, 0]}");
    double[] joints = numbers(ik.json().path("joints"));

    assertThat(ik.exit()).isEqualTo(1);
    assertThat(DenseCheck.palmAt(joints).positionM().distanceTo(new Vector(0.6, 0.2, 0.3)))
        .isLessThan(1e-5);
    assertThat(joints[0]).isLessThan(-2.5);
    assertThat(ik.out().lines()).last().isEqualTo("{\"line\":3,\"joints\":null}");
  }

  @Test
  void aBadPoseIsRefusedWithItsLine() throws IOException {
    Cli ik = ik("\n{\"position_m\": [0, 0, 1], \"quaternion_wxyz\": [0, 0, 0, 0]}");

    assertThat(ik.exit()).isEqualTo(2);
    assertThat(ik.err()).contains("poses.jsonl:2: 'quaternion_wxyz' must have a length of 1");
  }

  @Test
  void theExampleReachesIntoItsBinAndIsDrawn() throws Exception {
    Path svg = folder.resolve("path.svg");
    Cli path =
        Cli.run(
            "path",
            BIN,
            "--to-m",
            "0.98,0.04,0.44",
            "--rpy-deg",
            "0,90,0",
            "--approach-m",
            "0.2",
            "--target",
            "carton",
            "--json",
            "--svg",
            svg);
    JsonNode points = path.json().at("/trajectory/points");

    assertThat(
            DenseCheck.palmAt(numbers(points.get(points.size() - 1).path("positions")))
                .positionM()
                .distanceTo(new Vector(0.98, 0.04, 0.44)))
        .isLessThan(1e-5);
    assertThat(points.findValues("time_s").stream().map(JsonNode::asDouble).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(count(Files.readString(svg), "/svg/svg/path[string-length(@d) > 100]")).isEqualTo(2);
  }

  @Test
  void whereThereIsNoPathItSaysWhatIsInTheWay() throws IOException {
    Cli path = Cli.run("path", BIN, "--to-m", "1.1,-0.28,0.44", "--rpy-deg", "0,90,0", "--json");

    assertThat(path.exit()).isEqualTo(1);
    assertThat(path.json().path("in_the_way").asText()).isEqualTo("something in the map");
  }

  /** The recording is not part of the repository, so this runs only where it is at hand. */
  @Test
  void aToolIsPlannedIntoARealShelfBin() throws IOException {
    Path data =
        Path.of(System.getProperty("shared", "../../shared")).resolve("data").toAbsolutePath();
    assumeTrue(Files.isDirectory(data.resolve("rgbd/apc-shelf")));
    Path file =
        Files.writeString(
            folder.resolve("cell.yaml"),
            "robots: [{id: ur, payload_kg: 5, arm: {urdf: '"
                + data.resolve("urdf/ur5e.urdf")
                + "', base: base_link, tip: tool0, position_m: [0.65, 0, 0.85], "
                + "tool_m: [0.02, 0.02, 0.3], link_radius_m: 0.05, home: [1.2, -1.9, 1.6, -1.3, -1.57, 0]}}]\n"
                + "map: {frames: '"
                + data.resolve("rgbd/apc-shelf")
                + "', frame: frame-000007, near_m: 0.2, min_m: [1.2, -0.5, 0.7], max_m: [2.1, 0.5, 1.6]}");

    // The bin's mouth is at x = 1.47 m, and a box of tissues stands behind 1.76 m.
    assertThat(
            Cli.run(
                    "path",
                    file,
                    "--to-m",
                    "1.6,0,1.15",
                    "--rpy-deg",
                    "0,90,0",
                    "--approach-m",
                    "0.15")
                .out())
        .startsWith("Found a path");
    assertThat(
            Cli.run(
                    "path",
                    file,
                    "--to-m",
                    "1.8,0.02,1.09",
                    "--rpy-deg",
                    "0,90,0",
                    "--approach-m",
                    "0.15")
                .out())
        .contains("something in the map is in the way");
  }

  @Test
  void everyNodeOfAnExportedTreeIsInItsModel() throws Exception {
    assertThat(Cli.run("tree", Cli.EXAMPLE, "--out", folder).exit()).isZero();
    String xml = Files.readString(folder.resolve("right.xml"));

    assertThat(
            count(
                xml,
                "/root[@BTCPP_format = 4][@main_tree_to_execute = BehaviorTree/@ID]/BehaviorTree/*"))
        .isEqualTo(1);
    assertThat(
            count(
                xml,
                "//ReactiveSequence[@name = 'bottom_plate_1']/AllHoldIt[@robots = 'left;right']"))
        .isEqualTo(1);
    assertThat(count(xml, "//BehaviorTree//*[not(*)][not(name() = /root/TreeNodesModel/*/@ID)]"))
        .isZero();
    assertThat(
            count(
                xml,
                "//BehaviorTree//*[@member][not(name() = /root/TreeNodesModel/*[input_port/@name = 'member']/@ID)]"))
        .isZero();
  }

  @Test
  void theExampleHttpRobotBuildsItsWallAndItsTreeIsServed() throws Exception {
    Path example = ArmCells.EXAMPLE.resolveSibling("10-http-robot");
    try (LiveCell cell = new LiveCell(example, folder)) {
      String xml = cell.client.send("GET", "/api/v1/robots/solo/tree/xml", null, Map.of()).body();
      assertThat(count(xml, "//Install[@member = 'bottom_plate_1']")).isEqualTo(1);

      assumeTrue(hasPython(), "the example is in Python");
      Process robot =
          new ProcessBuilder(
                  "python3",
                  example.resolve("robot.py").toString(),
                  cell.client.base().toString(),
                  "0")
              .redirectErrorStream(true)
              .start();
      assertThat(new String(robot.getInputStream().readAllBytes(), UTF_8))
          .endsWith("install top_plate_1\n");
      assertThat(cell.client.get("/assembly").path("complete").asBoolean()).isTrue();
    }
  }

  private static boolean hasPython() throws InterruptedException {
    try {
      return new ProcessBuilder("python3", "--version").start().waitFor() == 0;
    } catch (IOException missing) {
      return false;
    }
  }

  private static int count(String xml, String path) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    return Integer.parseInt(
        XPathFactory.newDefaultInstance().newXPath().evaluate("count(" + path + ")", document));
  }
}
