package org.plumbline.robot.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

class StageTest {
  private static final Vector BLOCK_M = new Vector(0.06, 0.06, 0.02);

  @BeforeAll
  static void needsBullet() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"));
  }

  /** Friction of 0.2 against 0.8 makes 0.4, which holds up to 21.8°. */
  @ParameterizedTest
  @CsvSource({"18,false", "26,true"})
  void aBlockSlidesOnceTheSlopePassesItsAngleOfFriction(double slopeDeg, boolean slides) {
    Pose slope = Pose.turned(new Vector(0, slopeDeg, 0)).movedTo(new Vector(0, 0, 0.5));
    Figure block =
        block("block", BLOCK_M, slope.compose(Pose.at(new Vector(0, 0, 0.0205))), 0.2, false);
    try (Stage stage =
        new Stage(List.of(block("ramp", new Vector(1, 1, 0.02), slope, 0.8, true)), block, 0)) {
      double movedM =
          stage
              .release(block.pose(), 0.5)
              .part()
              .pose()
              .positionM()
              .distanceTo(block.pose().positionM());
      assertThat(movedM).isBetween(slides ? 0.05 : 0, slides ? 0.2 : 0.003);
    }
  }

  /** Far from the origin too, where single precision would be coarse. */
  @ParameterizedTest
  @CsvSource({"0.017,true", "0.023,false"})
  void aBlockStaysWhileItsMiddleIsOverItsSupportAndEachReleaseRepeats(double offM, boolean stays) {
    Figure post =
        block("post", new Vector(0.04, 0.04, 0.1), Pose.at(new Vector(900, 0, 0.05)), 0.5, true);
    Figure block = block("block", BLOCK_M, Pose.at(new Vector(900 + offM, 0, 0.05)), 0.5, false);
    try (Stage stage = new Stage(List.of(post), block, 0)) {
      Pose touching = stage.lowered(block.pose(), 0.2);
      assertThat(touching.positionM().z()).isCloseTo(0.11, within(0.001));
      Stage.Ending ending = stage.release(touching, 3);
      assertThat(ending.atRest()).isTrue();
      assertThat(ending.part().box().bottom()).isCloseTo(stays ? 0.1 : 0, within(0.001));
      stage.release(Stage.raised(touching, 0.1), 1);
      assertThat(stage.release(touching, 3).part().pose()).isEqualTo(ending.part().pose());
    }
  }

  @Test
  void aSightingThatIsSunkIsSetOnItsSupportAndOneInMidAirIsFixed() {
    Figure sunk = block("sunk", BLOCK_M, Pose.at(new Vector(0, 0, 0.006)), 0.5, false);
    Figure hung = block("hung", BLOCK_M, Pose.at(new Vector(0.2, 0, 0.3)), 0.5, false);
    List<Figure> standing = Stage.standing(List.of(hung, sunk), 0);
    assertThat(standing)
        .extracting(Figure::id, Figure::isFixed)
        .containsExactly(tuple("sunk", false), tuple("hung", true));
    assertThat(standing.get(0).box().bottom()).isCloseTo(0, within(0.0005));
  }

  static Figure block(String id, Vector sizeM, Pose pose, double friction, boolean fixed) {
    return new Figure(
        id, Solid.Slabs.block(sizeM), pose, new Material("test", 1000, friction, 0), 0.1, fixed);
  }
}
