package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.tests.ArmCells.watch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.ontology.geometry.Point;

class OpcUaDriverTest {
  @TempDir Path folder;
  private PlcServer plc;

  @BeforeEach
  void startThePlc() throws Exception {
    plc = new PlcServer(folder);
  }

  @AfterEach
  void noCommandCameTwice() throws Exception {
    plc.close();
    assertThat(plc.complaints).isEmpty();
  }

  private LiveCell oneRobot(String settings) throws Exception {
    return new LiveCell(
        ArmCells.withWall(folder, "robots: [{id: left, payload_kg: 12, " + settings + "}]"),
        folder.resolve("data"));
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void twoRobotsBuildAWallOverSignedAndEncryptedSessions() throws Exception {
    // Any variable that is set will do as the password.
    String robots =
        ArmCells.pair(
            plc.settings("left") + ", silence_s: 20}",
            plc.settings("right") + ", silence_s: 20, user: cell, password_env: PATH}");
    try (LiveCell cell = new LiveCell(ArmCells.withWall(folder, robots), folder.resolve("data"))) {
      watch(
          cell,
          () -> seen(cell),
          "the wall",
          () -> cell.client.get("/assembly").path("complete").asBoolean());

      assertThat(cell.client.get("/diagnoses")).isEmpty();
      assertThat(
              plc.programs
                  .get("left")
                  .installed
                  .get("top_plate_1")
                  .distanceTo(new Point(2.1, 1.081)))
          .isLessThan(1e-6);
      assertThat(plc.programs.get("left").get("heartbeat").toString()).isNotIn("0", "1");
      assertThat(cell.client.select("SELECT * { ?command pl:gripperForceN ?n FILTER (?n = 25) }"))
          .isNotEmpty();
      assertThat(plc.server.getSessionManager().getAllSessions())
          .hasSize(2)
          .allMatch(
              session ->
                  session.getEndpoint().getSecurityMode() == MessageSecurityMode.SignAndEncrypt);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"Aes256_Sha256_RsaPss", "Aes128_Sha256_RsaOaep"})
  @Execution(ExecutionMode.CONCURRENT)
  void theOtherPoliciesWorkToo(SecurityPolicy policy) throws Exception {
    plc.close();
    plc = new PlcServer(folder, policy);
    try (LiveCell cell = oneRobot(plc.keys())) {
      watch(cell, "a move", () -> ArmCells.hasDone(cell, "Move"));

      assertThat(plc.server.getSessionManager().getAllSessions())
          .extracting(session -> session.getEndpoint().getSecurityPolicyUri())
          .containsOnly(policy.getUri());
    }
  }

  private List<String> seen(LiveCell cell) {
    String atWork =
        cell.command("left").path("member").asText()
            + " "
            + cell.command("right").path("member").asText();
    return plc.programs.values().stream()
        .flatMap(program -> program.installed.keySet().stream())
        .filter(member -> !atWork.contains(member))
        .distinct()
        .toList();
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aServerWithAnotherCertificateIsToldNothing() throws Exception {
    Files.write(folder.resolve("plc.der"), PlcServer.certificate(PlcServer.newKeys()).getEncoded());
    try (LiveCell cell = oneRobot("deadline_s: 2, " + plc.keys())) {
      watch(
          cell,
          "the withdrawal",
          () -> cell.client.get("/status").toString().contains("did not answer"));

      assertThat(plc.programs.get("left").get("heartbeat")).hasToString("0");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aCommandThatThePlcForgotIsNotSentAgain() throws Exception {
    plc.mood = TestRobot.Mood.STUCK;
    try (LiveCell cell = oneRobot(plc.keys())) {
      watch(cell, "a motion", plc::isMoving);
      plc.programs.get("left").forgetEverything();

      assertThat(ArmCells.firstDiagnosis(cell).path("cause").asText()).isEqualTo("connection_lost");
      watch(cell, "another try", plc::isMoving);
      assertThat(plc.programs.get("left").started).containsExactly("c1", "c2");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aCommandThatIsNotAcknowledgedIsCancelled() throws Exception {
    plc.programs.get("left").acknowledges = false;
    try (LiveCell cell = oneRobot(plc.settings("left") + ", security: none, silence_s: 0.5}")) {
      assertThat(ArmCells.firstDiagnosis(cell).path("reason").asText())
          .isEqualTo("the PLC did not acknowledge the command");
      plc.programs.get("left").acknowledges = true;

      watch(cell, "a move", () -> ArmCells.hasDone(cell, "Move"));
      assertThat(plc.programs.get("left").started).doesNotContain("c1");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aPlcThatLosesTheHeartbeatStopsAndSaysSoAfterwards() throws Exception {
    plc.mood = TestRobot.Mood.STUCK;
    try (LiveCell cell = oneRobot(plc.keys())) {
      watch(cell, "a motion", plc::isMoving);
      plc.setPlugged(false);
      plc.programs.get("left").patience = 20;
      ChildJvm.await("the stop", () -> !plc.isMoving());
      plc.setPlugged(true);

      assertThat(ArmCells.firstDiagnosis(cell).path("reason").asText())
          .isEqualTo("the PLC stopped when it lost the heartbeat");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aPlcWhoseProgramIsStoppedIsOfferedNothing() throws Exception {
    PlcProgram program = plc.programs.get("left");
    program.runs = false;
    try (LiveCell cell = oneRobot(plc.keys())) {
      ChildJvm.await("three beats", () -> ((Number) program.get("heartbeat")).intValue() >= 3);
      assertThat(program.get("command_seq")).hasToString("0");

      program.runs = true;
      watch(cell, "a move", () -> ArmCells.hasDone(cell, "Move"));
    }
  }
}
