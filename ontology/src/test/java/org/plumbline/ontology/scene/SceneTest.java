package org.plumbline.ontology.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;

class SceneTest {
  private static final Tolerances TOLERANCES =
      new Tolerances(
          new Vector(0.01, 0.01, 0.02),
          0.002,
          0.004,
          0.001,
          16,
          0.7,
          0.55,
          0.5,
          8,
          0.005,
          0.15,
          5,
          0.4,
          2,
          10,
          new Relevance(1, 0.5, 0.2));

  private final World world =
      Stream.of(
              track("table", 0, 0, -0.02, 2, 1, 0.04, 0),
              track("a", 0, 0, 0.025, 0.05, 0.05, 0.05, 0),
              track("b", 0.003, 0, 0.075, 0.05, 0.05, 0.05, 90),
              track("bin", 0.5, 0, 0.05, 0.2, 0.2, 0.1, 0),
              track("nut", 0.52, 0, 0.01, 0.02, 0.02, 0.02, 20),
              track("rod", 0.45, 0, 0.1, 0.02, 0.02, 0.2, 0),
              track("stud1", 0, 0.3, 0.07, 2.4, 0.045, 0.14, 0),
              track("stud2", 0, 0.345, 0.07, 2.4, 0.045, 0.14, 0))
          .reduce(World.EMPTY, World::with, (first, second) -> first);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      On(b, a)              | On(b, table)
      On(a, table)          | On(a, b)
      Clear(b)              | Clear(a)
      Inside(nut, bin)      | Inside(rod, bin)
      Inserted(rod, bin)    | Inserted(bin, rod)
      Contact(stud1, stud2) | Contact(a, bin)
      Near(nut, rod)        | Near(a, bin)
      Aligned(b, a)         | Aligned(nut, bin)
      InZone(a, Z)          | InZone(a, Y)
      left(a, bin)          | LeftOf(b, a)
      RightOf(bin, a)       | RightOf(a, bin)
      InFrontOf(a, stud1)   | InFrontOf(stud1, a)
      Behind(stud2, stud1)  | Behind(a, bin)
      Above(b, table)       | Above(b, bin)
      """)
  void tellsWhatHoldsFromWhatDoesNot(String holds, String doesNot) {
    Scene scene = new Scene(world, TOLERANCES);
    assertThat(scene.holds(Relation.parse(holds))).isTrue();
    assertThat(scene.holds(Relation.parse(doesNot))).isFalse();
  }

  @Test
  void theIndexFindsWhatASearchOfEverythingFinds() {
    Random random = new Random(1);
    World filled = World.EMPTY;
    for (int i = 0; i < 600; i++) {
      filled = filled.with(randomTrack("t" + random.nextInt(300), random));
    }
    for (int i = 0; i < 200; i++) {
      Box box = randomTrack("probe", random).box();
      assertThat(new Scene(filled, TOLERANCES).meeting(box))
          .isEqualTo(
              filled.all(Track.class).stream()
                  .filter(track -> track.box().gapTo(box) <= 0)
                  .toList());
    }
  }

  @Test
  void overlapAllowsForYaw() {
    Box square = new Box(new Vector(0, 0, 0), new Vector(1, 1, 1), 0);
    assertThat(square.overlapShare(square.at(new Vector(0.5, 0, 0))))
        .isCloseTo(1.0 / 3, within(1e-9));
    assertThat(square.overlapShare(new Box(square.centerM(), square.sizeM(), 45)))
        .isCloseTo(Math.sqrt(0.5), within(1e-9));
  }

  private static Track randomTrack(String id, Random random) {
    return track(
        id,
        random.nextGaussian(),
        random.nextGaussian(),
        0,
        Math.exp(random.nextDouble(-5, 2)),
        Math.exp(random.nextDouble(-5, 0)),
        1,
        random.nextDouble(360));
  }

  private static Track track(
      String id,
      double x,
      double y,
      double z,
      double length,
      double width,
      double height,
      double yawDeg) {
    return Track.certain(
        id,
        "Z",
        new Box(new Vector(x, y, z), new Vector(length, width, height), yawDeg),
        Instant.EPOCH);
  }
}
