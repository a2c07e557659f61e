package org.plumbline.robot.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

class UrdfTest {
  /** A slide, an endless turn, and a hinge that folds back by half of that turn. */
  private static final String ARM =
      """
      <robot name="test" xmlns:xacro="http://wiki.ros.org/xacro">
        <link name="floor"/><link name="beside"/><link name="cart"/><link name="fore"/><link name="hand"/>
        <link name="boom"><collision><geometry><mesh filename="package://gone/boom.stl"/></geometry></collision></link>
        <joint name="aside" type="fixed"><parent link="floor"/><child link="beside"/><origin xyz="0 2 0"/></joint>
        <joint name="slide" type="prismatic"><parent link="floor"/><child link="cart"/>
          <limit lower="0" upper="2" velocity="0.5"/></joint>
        <joint name="turn" type="continuous"><parent link="cart"/><child link="boom"/><axis xyz="0 0 2"/></joint>
        <joint name="fold" type="revolute"><parent link="boom"/><child link="fore"/><origin xyz="1 0 0"/>
          <axis xyz="0 0 -1"/><limit lower="-1" upper="1" velocity="0.25"/><mimic joint="turn" multiplier="0.5" offset="0.1"/></joint>
        <joint name="end" type="fixed"><parent link="fore"/><child link="hand"/><origin xyz="0.5 0 0"/></joint>
      </robot>
      """;

  @TempDir Path folder;

  private Urdf read(String text) throws IOException {
    return Urdf.read(Files.writeString(folder.resolve("arm.urdf"), text));
  }

  @Test
  void everyKindOfJointMovesAsItsDefinitionSays() throws IOException {
    Chain chain = read(ARM).chain("floor", "hand");
    Vector expected =
        new Vector(0.3 + Math.cos(1) + 0.5 * Math.cos(0.4), Math.sin(1) + 0.5 * Math.sin(0.4), 0);

    assertThat(chain.tipAt(new double[] {0.3, 1}).positionM().distanceTo(expected))
        .isLessThan(1e-12);
    assertThat(chain.named(new double[] {0.3, 1}))
        .containsExactly(entry("slide", 0.3), entry("turn", 1.0), entry("fold", 0.6));
  }

  @Test
  void aMimicJointsLimitsBindItsDriver() throws IOException {
    Chain chain = read(ARM).chain("floor", "hand");
    double[] wanted = {1.2, -2};

    assertThat(chain.axes().get(1)).isEqualTo(new Axis("turn", false, -2.2, 1.8, 0.5));
    assertThat(
            new DampedLeastSquares(chain).solve(chain.tipAt(wanted), chain.middle()).orElseThrow())
        .containsExactly(wanted, within(1e-4));
  }

  @Test
  void theBaseMayBeFixedBesideTheChain() throws IOException {
    assertThat(read(ARM).chain("beside", "hand").tipAt(new double[2]).positionM().y())
        .isCloseTo(-2 - 0.5 * Math.sin(0.1), within(1e-12));
  }

  @Test
  void aLinkWithOnlyAMeshGetsACapsule() throws IOException {
    assertThat(read(ARM).chain("floor", "hand", 0.07).bodies())
        .filteredOn(body -> body.link().equals("boom"))
        .singleElement()
        .matches(
            body ->
                body.guessed()
                    && body.shape().radiusM() == 0.07
                    && body.shape().halfM().z() == 0.5);
  }

  @Test
  void aRailAndAMountMoveTheWholeArm() throws IOException {
    Chain plain = read(ARM).chain("floor", "hand");
    Pose mount = Pose.fromRollPitchYaw(new Vector(1, 2, 3), Math.PI, 0.2, 0.3);
    Pose tip =
        plain
            .mountedAt(mount)
            .onRail(new Axis("rail", true, 0, 5, 1), new Vector(0, -1, 0))
            .tipAt(new double[] {2, 0.3, 1});
    Pose expected =
        Pose.at(new Vector(0, -2, 0)).compose(mount).compose(plain.tipAt(new double[] {0.3, 1}));

    assertThat(tip.positionM().distanceTo(expected.positionM()) + tip.angleRadTo(expected))
        .isLessThan(1e-9);
  }

  @Test
  void aFileAsWindowsSavesItReadsTheSame() throws IOException {
    String saved =
        "\uFEFF\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + ARM.replace("0.5", "0,5");
    Path file =
        Files.writeString(
            folder.resolve("windows.urdf"), saved.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);

    assertThat(Urdf.read(file).chain("floor", "hand").tipAt(new double[] {1, 1}))
        .isEqualTo(read(ARM).chain("floor", "hand").tipAt(new double[] {1, 1}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<link name=\"cart\"/>|<xacro:include filename=\"a\"/>|:2: this is a xacro file, not plain URDF. Expand it first: xacro arm.urdf",
        "xyz=\"1 0 0\"|xyz=\"${length} 0 0\"|:8: this is a xacro file",
        "xyz=\"1 0 0\"|xyz=\"1 0\"|:8: xyz is '1 0'. Give 3 numbers",
        "child link=\"hand\"|child link=\"hnad\"|:10: end joins 'hnad', which is not a link. Did you mean 'hand'?",
        "child link=\"hand\"|child link=\"floor\"|closes a loop",
        "joint=\"turn\"|joint=\"fold\"|mimics no joint that is driven",
        "lower=\"0\"|lower=\"3\"|Swap them",
        "continuous|floating|Choose a base link beyond it",
        "continuous|revolute|has no <limit>",
        "0 0 2|0 0 0|has no direction",
        "</robot>||not well-formed XML",
        "<robot |<!DOCTYPE robot><robot |URDF has no DOCTYPE"
      })
  void aFaultIsNamedWithItsPlaceAndRemedy(String good, String bad, String message) {
    assertThatThrownBy(() -> read(ARM.replace(good, bad == null ? "" : bad)).chain("floor", "hand"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aWrongLinkNameGetsTheNearestOne() throws IOException {
    Urdf urdf = read(ARM);

    assertThatThrownBy(() -> urdf.chain("floor", "Hands"))
        .hasMessageEndingWith("there is no link 'Hands' to be the tip. Did you mean 'hand'?");
    assertThatThrownBy(() -> urdf.chain("hand", "floor"))
        .hasMessageContaining("no joints lead from hand out to floor");
  }
}
