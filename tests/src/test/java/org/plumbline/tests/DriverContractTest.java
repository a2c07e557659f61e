package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.ArmCells.hasDone;
import static org.plumbline.tests.ArmCells.watch;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.tests.TestRobot.Mood;

/** What every driver must do, held against a whole controller and the robot behind the driver. */
class DriverContractTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"sim", "http", "ros2", "opcua"})
  @Execution(ExecutionMode.CONCURRENT)
  @interface EveryDriver {}

  @TempDir Path folder;
  private TestRobot robot;
  private LiveCell cell;

  @AfterEach
  void nothingWasAskedTwiceOrFromTheWrongPlace() throws Exception {
    robot.close();
    cell.close();
    assertThat(robot.complaints).isEmpty();
  }

  @EveryDriver
  void success(String driver) throws Exception {
    start(driver, Mood.WILLING, 300);

    watch(cell, "an install", () -> hasDone(cell, "Install"));
    assertThat(cell.client.get("/diagnoses")).isEmpty();
  }

  @EveryDriver
  void aFailureIsDiagnosedAndTriedAgainAsANewCommand(String driver) throws Exception {
    start(driver, Mood.FAILING, 300);

    assertThat(ArmCells.firstDiagnosis(cell).path("command").asText()).isEqualTo("c1");
    watch(cell, "another try", () -> hasIssued("c2"));
    assertThat(hasDone(cell, "Move")).isFalse();
  }

  @EveryDriver
  void aRobotThatTimesOutIsStoppedAndWithdrawn(String driver) throws Exception {
    start(driver, Mood.STUCK, 1.5);

    watch(
        cell,
        "the withdrawal",
        () -> cell.client.get("/status").toString().contains("did not answer c1 in time"));
    watch(cell, "the stop", () -> !robot.isMoving());
    assertThat(hasDone(cell, "Move")).isFalse();
  }

  @EveryDriver
  void aPauseCancelsTheMotionAndAResumeStartsANewOne(String driver) throws Exception {
    startMoving(driver);

    cell.client.post("/pause", Map.of());
    ChildJvm.await("the stop", () -> !robot.isMoving());
    cell.client.post("/resume", Map.of());
    watch(cell, "the next motion", robot::isMoving);
    assertThat(cell.command("left").path("id").asText()).isEqualTo("c2");
    assertThat(cell.client.get("/diagnoses")).isEmpty();
  }

  /** The simulator is in the controller's process, and has no connection to lose. */
  @ParameterizedTest
  @ValueSource(strings = {"http", "ros2", "opcua"})
  @Execution(ExecutionMode.CONCURRENT)
  void workGoesOnAfterALostConnection(String driver) throws Exception {
    startMoving(driver);

    robot.setPlugged(false);
    Thread.sleep(100);
    robot.mood = Mood.WILLING;
    robot.setPlugged(true);
    watch(cell, "a pick", () -> hasDone(cell, "Pick"));
    assertThat(cell.client.get("/diagnoses").findValuesAsText("cause"))
        .isSubsetOf("connection_lost");
  }

  @EveryDriver
  void workGoesOnAfterARestartInMidMotion(String driver) throws Exception {
    startMoving(driver);

    // With the cable out, the controller can say no goodbye, as when it is killed.
    robot.setPlugged(false);
    cell.close();
    robot.mood = driver.equals("ros2") ? Mood.STUCK : Mood.WILLING;
    robot.setPlugged(true);
    serve(300);
    watch(
        cell,
        "the first command to end",
        () -> !cell.command("left").path("id").asText().equals("c1"));
    robot.mood = Mood.WILLING;
    cell.client.post("/evidence", Map.of("absent", List.of("bottom_plate_1")));
    watch(cell, "a pick", () -> hasDone(cell, "Pick"));
    assertThat(cell.client.get("/diagnoses").findValuesAsText("cause"))
        .isSubsetOf("connection_lost");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "ros2", "opcua"})
  void anOperationIsDoneOrSaidToBeBeyondTheDriver(String driver) throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("rules")).resolve("site.drl"),
        """
        rule "Only nailing" when Member( $m : id ) then insertLogical( new Operation( "nail", $m, "nailer", 1 ) ); end
        """);
    start(driver, Mood.WILLING, 300);
    List<String> all = cell.client.get("/design").path("members").findValuesAsText("id");

    ArmCells.watch(
        cell,
        () -> all,
        "an answer",
        () -> hasDone(cell, "Operation") || !cell.client.get("/diagnoses").isEmpty());

    assertThat(cell.client.get("/diagnoses").findValuesAsText("cause").contains("not_equipped"))
        .isEqualTo(driver.equals("ros2"));
  }

  private void startMoving(String driver) throws Exception {
    start(driver, Mood.STUCK, 3600);
    watch(cell, "a motion", robot::isMoving);
  }

  private void start(String driver, Mood mood, double deadlineS) throws Exception {
    robot =
        switch (driver) {
          case "http" -> new PollingRobot();
          case "ros2" -> new RosbridgeServer();
          case "opcua" -> new PlcServer(folder);
          default -> new Simulated();
        };
    robot.mood = mood;
    serve(deadlineS);
  }

  private void serve(double deadlineS) throws Exception {
    boolean hasRules = Files.exists(folder.resolve("rules"));
    boolean simulated = robot instanceof Simulated;
    Path file =
        ArmCells.withWall(
            folder,
            "robots: [{id: left, payload_kg: 12, deadline_s: "
                + deadlineS
                + ", "
                + robot.keys()
                + (hasRules ? ", tools: [nailer]}]\nrules: rules\n" : "}]\n")
                + (simulated && robot.mood == Mood.FAILING ? "simulation: {fault_rate: 1}" : ""));
    cell =
        simulated
            ? new LiveCell(file, folder.resolve("data"), "--pace", "30")
            : new LiveCell(file, folder.resolve("data"));
    robot.attach(cell.client);
  }

  private boolean hasIssued(String command) {
    return !cell.client
        .select("SELECT * { ?command a pl:Command ; pl:id '" + command + "' }")
        .isEmpty();
  }

  /** The simulator takes its mood from the cell file, and moves for as long as it has a command. */
  private final class Simulated extends TestRobot {
    @Override
    String keys() {
      return "approach_s: " + (mood == Mood.STUCK ? 86_400 : 1);
    }

    @Override
    boolean isMoving() {
      return cell.command("left").has("id");
    }

    @Override
    void setPlugged(boolean plugged) {}
  }
}
