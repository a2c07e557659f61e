package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.ArmCells.watch;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

class Ros2DriverTest {
  @TempDir Path folder;
  private RosbridgeServer ros;

  @BeforeEach
  void startRosbridge() throws Exception {
    ros = new RosbridgeServer();
  }

  @AfterEach
  void theArmsHaveNoComplaint() throws Exception {
    ros.close();
    assertThat(ros.complaints).isEmpty();
  }

  private LiveCell oneArm(UnaryOperator<String> edit) throws Exception {
    return new LiveCell(
        ArmCells.withWall(
            folder, edit.apply("robots: [{id: left, payload_kg: 12, " + ros.keys() + "}]")),
        folder.resolve("data"));
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void twoArmsBuildAWallAndKeepTheirGripsApartOnASharedPlate() throws Exception {
    RosArm left = ros.arms.get("left");
    RosArm right = ros.arms.get("right");
    String robots =
        ArmCells.pair(
            ros.settings("left") + "}, " + ArmCells.arm(0.2, 1.5, ""),
            ros.settings("right") + "}, " + ArmCells.arm(2.7, 4, ""));
    try (LiveCell cell = new LiveCell(ArmCells.withWall(folder, robots), folder.resolve("data"))) {
      JsonNode members = cell.client.get("/design").path("members");
      watch(
          cell,
          () -> seen(members, cell),
          "the wall",
          () -> cell.client.get("/assembly").path("complete").asBoolean());

      assertThat(cell.client.get("/diagnoses")).isEmpty();
      assertThat(left.releases.size() + right.releases.size()).isEqualTo(12);

      assertThat(sharedMotions())
          .hasSize(4)
          .allMatch(apartM -> apartM.getMax() - apartM.getMin() < 1e-3);
    }
  }

  /** For each two trajectories with one start and the same times, how far apart the palms are. */
  private List<DoubleSummaryStatistics> sharedMotions() {
    return ros.trajectories.stream()
        .map(goal -> goal.args().path("trajectory"))
        .filter(trajectory -> trajectory.at("/header/stamp/sec").asInt() > 0)
        .collect(
            Collectors.groupingBy(
                trajectory ->
                    List.of(trajectory.path("header"), trajectory.findValues("time_from_start"))))
        .values()
        .stream()
        .filter(pair -> pair.size() == 2)
        .map(
            pair ->
                IntStream.range(0, pair.get(0).path("points").size())
                    .mapToDouble(i -> palmAt(pair.get(0), i).distanceTo(palmAt(pair.get(1), i)))
                    .summaryStatistics())
        .toList();
  }

  private static Vector palmAt(JsonNode trajectory, int point) {
    return RosArm.palmAt(
            trajectory
                .path("points")
                .path(point)
                .path("positions")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray())
        .positionM();
  }

  /** A member is in once a palm has let go on its centre line, square to it, and is clear. */
  private List<String> seen(JsonNode members, LiveCell cell) {
    String atWork =
        cell.command("left").path("member").asText()
            + " "
            + cell.command("right").path("member").asText();
    List<String> present = new ArrayList<>();
    for (JsonNode member : members) {
      List<Point> corners = new ArrayList<>();
      member
          .path("outline_m")
          .forEach(xy -> corners.add(new Point(xy.get(0).asDouble(), xy.get(1).asDouble())));
      Point min = new Outline(corners).min();
      Point max = new Outline(corners).max();
      boolean upright = max.y() - min.y() > max.x() - min.x();
      Predicate<Pose> isOnIt =
          palm ->
              Math.abs(
                          upright
                              ? palm.positionM().x() - (min.x() + max.x()) / 2
                              : palm.positionM().y() - (min.y() + max.y()) / 2)
                      < 1e-3
                  && Math.abs(palm.positionM().z() - 0.14) < 1e-3
                  && palm.angleRadTo(
                          Pose.fromRollPitchYaw(
                              palm.positionM(), Math.PI, 0, upright ? Math.PI / 2 : 0))
                      < 1e-3;
      if (ros.arms.values().stream().flatMap(arm -> arm.releases.stream()).anyMatch(isOnIt)
          && !atWork.contains(member.path("id").asText())) {
        present.add(member.path("id").asText());
      }
    }
    return present;
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void anAbortedGoalIsAFaultThoughItsResultIsTrue() throws Exception {
    ros.mood = TestRobot.Mood.FAILING;
    try (LiveCell cell = oneArm(text -> text)) {
      JsonNode diagnosis = ArmCells.firstDiagnosis(cell);

      assertThat(diagnosis.path("cause").asText()).isEqualTo("robot_fault");
      assertThat(diagnosis.path("reason").asText())
          .isEqualTo(
              "/left/follow failed: it was aborted, error code -4: Aborted due to path tolerance violation");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void anExceptionInRosbridgeComesAsAString() throws Exception {
    try (LiveCell cell = oneArm(text -> text.replace("/left/follow", "/left/typo"))) {
      assertThat(ArmCells.firstDiagnosis(cell).path("reason").asText())
          .endsWith("No action server available");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void theDriverKeepsItsOwnDeadlineAndTheRulesReadItsWrench() throws Exception {
    ros.mood = TestRobot.Mood.STUCK;
    ros.pushN = 8;
    try (LiveCell cell =
        oneArm(
            text -> text.replace("silence_s", "grace_s: 0.1, wrench: /left/wrench, silence_s"))) {
      assertThat(ArmCells.firstDiagnosis(cell).path("cause").asText()).isEqualTo("timed_out");
      assertThat(
              cell.client
                  .select("SELECT ?n { ?c pl:id 'c1' ; pl:externalForceN ?n }")
                  .at("/0/n/value")
                  .asDouble())
          .isEqualTo(8);
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aPersonWhoStepsIntoTheWayStopsTheArmUntilTheyLeave() throws Exception {
    ros.mood = TestRobot.Mood.STUCK;
    try (LiveCell cell = oneArm(text -> text)) {
      watch(cell, "a motion", ros::isMoving);
      cell.client.post(
          "/people",
          Map.of(
              "occupied", List.of(Map.of("min_m", List.of(2, -0.3), "max_m", List.of(2.2, -0.2)))));
      ChildJvm.await("the stop", () -> !ros.isMoving());
      ros.mood = TestRobot.Mood.WILLING;
      assertThat(cell.command("left").path("id").asText()).isEqualTo("c1");

      cell.client.post("/people", Map.of("occupied", List.of()));
      watch(cell, "a pick", () -> ArmCells.hasDone(cell, "Pick"));
      assertThat(cell.client.get("/diagnoses")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMobileBaseIsSentToItsDockOrSaysThatItCannotGo(boolean canDrive) throws Exception {
    String keys =
        ros.settings("left") + (canDrive ? ", navigate_action: /left/navigate}, " : "}, ");
    try (LiveCell cell =
        new LiveCell(
            Files.writeString(folder.resolve("cell.yaml"), ArmCells.bench(keys)),
            folder.resolve("data"))) {
      ArmCells.perform(cell, "left", "Navigate(crate)");

      assertThat(cell.client.get("/diagnoses").findValuesAsText("cause"))
          .isEqualTo(canDrive ? List.of() : List.of("not_equipped"));
      assertThat(ros.destinations)
          .hasSize(canDrive ? 1 : 0)
          .allMatch(
              pose ->
                  pose.at("/header/frame_id").asText().equals("map")
                      && Math.abs(pose.at("/pose/position/x").asDouble() - 3.3) < 0.5);
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aSignalToTheControllerStopsTheArm() throws Exception {
    ros.mood = TestRobot.Mood.STUCK;
    Path file =
        ArmCells.withWall(folder, "robots: [{id: left, payload_kg: 12, " + ros.keys() + "}]");
    try (ChildJvm controller =
        new ChildJvm("org.plumbline.cell.Main", "serve", file, "--port", 0)) {
      ChildJvm.await("a motion", ros::isMoving);
      controller.process.destroy();

      ChildJvm.await("the stop", () -> !ros.isMoving());
    }
  }

  /** It needs Node.js and {@code npm ci} in tests/roslib, which .ci/run sees to. */
  @Test
  @Execution(ExecutionMode.CONCURRENT)
  @EnabledIfSystemProperty(named = "roslib", matches = "true")
  void theRealRoslibClientWorksAgainstTheTestServer() throws Exception {
    Process node =
        new ProcessBuilder("node", "roslib/check.mjs", ros.url()).redirectErrorStream(true).start();
    String output = new String(node.getInputStream().readAllBytes(), UTF_8);

    assertThat(node.waitFor()).as(output).isZero();
    assertThat(ros.destinations).hasSize(1);
  }
}
