package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.rules.Rules;

class TrackerTest {
  private static final Tolerances TOLERANCES = Tracker.tolerances(Rules.builtIn());

  private World world = World.EMPTY;
  private int seconds;

  @Test
  void needsTwoSightingsAndFadesAtTheTenthAndFortyFifthMiss() {
    assertThat(scan("A", cube(0.5))).containsExactly((String) null);
    String id = scan("A", cube(0.5)).get(0);
    for (int miss = 1; miss <= 45; miss++) {
      scan("A");
      assertThat(track(id).life())
          .isEqualTo(miss < 10 ? Life.ACTIVE : miss < 45 ? Life.UNCERTAIN : Life.ARCHIVED);
    }
    assertThat(scan("A", cube(0.5))).containsExactly(id);
    assertThat(track(id).life()).isEqualTo(Life.ACTIVE);
  }

  @Test
  void fadesOnlyWhatShouldHaveBeenSeen() {
    Detection bin =
        Detection.of(looks("bin"), new Box(new Vector(0.7, 0, 0.05), new Vector(0.2, 0.2, 0.1), 0));
    List<String> ids = confirm("A", cube(0.1), cube(0.3), cube(0.7), cube(2), cube(0.45), bin);
    world =
        world
            .with(track(ids.get(0)).withHeldBy("arm"))
            .with(new Entity(ids.get(1), "cube", true, List.of(), null, null, null, null, null));
    apply(
        new Event.Scan("A", List.of(bin), Box.between(new Vector(0, -1, 0), new Vector(1, 1, 1))));
    scan("B");
    assertThat(ids.stream().map(id -> track(id).confidence()))
        .containsExactly(1.0, 1.0, 1.0, 1.0, 0.95, 1.0);
  }

  @Test
  void aPartThatMovedKeepsItsNameUnlessThatIsAmbiguous() {
    List<String> ids = confirm("A", cube(0.1), cube(0.2));
    assertThat(confirm("A", cube(0.1), cube(0.8))).isEqualTo(ids);
    assertThat(confirm("A", cube(0.5))).doesNotContainAnyElementsOf(ids).doesNotContainNull();
  }

  @Test
  void aTwinThatTookAHiddenPartsNameGivesItBack() {
    String id = confirm("A", cube(0.1)).get(0);
    assertThat(confirm("A", cube(0.8))).containsExactly(id);
    assertThat(scan("A", cube(0.1), cube(0.8)))
        .startsWith(id)
        .doesNotContainNull()
        .doesNotHaveDuplicates();
  }

  /** Taking the cheapest pair first would leave a candidate unmatched. */
  @Test
  void assignsNeighboursTogether() {
    List<Hungarian.Pair> pairs =
        List.of(
            new Hungarian.Pair(0, "left", 0.3),
            new Hungarian.Pair(0, "right", 0.2),
            new Hungarian.Pair(1, "right", 0.3),
            new Hungarian.Pair(2, "right", 0.5));
    assertThat(Hungarian.match(pairs))
        .extracting(Hungarian.Pair::candidate)
        .containsExactly("left", "right");
  }

  @Test
  void weighsASightingByItsReliabilityAndKeepsAFloorUnderTheCovariance() {
    String id = confirm("A", cube(0.5)).get(0);
    World before = world;
    scan("A", new Detection(looks("cube"), cube(0.51).box(), 0.1, null, List.of(), List.of()));
    assertThat(track(id).positionM().x()).isBetween(0.5, 0.5003);
    world = before;
    scan("A", cube(0.51));
    assertThat(track(id).positionM().x()).isBetween(0.505, 0.506);

    Detection precise =
        new Detection(
            looks("cube"),
            cube(0.505).box(),
            1,
            Covariance.of(new Vector(1e-4, 1e-4, 1e-4)),
            List.of(),
            List.of());
    IntStream.range(0, 50).forEach(repeat -> assertThat(scan("A", precise)).containsExactly(id));
    assertThat(track(id).covarianceM2().xx()).isEqualTo(4e-6);
    assertThat(
            Tracker.covarianceAt(
                    Instant.ofEpochSecond(seconds + 100), id, new Scene(world, TOLERANCES))
                .xx())
        .isGreaterThan(1e-4);
    Scene scene = new Scene(world, TOLERANCES);
    assertThat(Tracker.covarianceAt(Instant.ofEpochSecond(seconds + 10), id, scene))
        .as("the pace of the scans makes no difference")
        .isEqualTo(Tracker.covarianceAt(Instant.ofEpochSecond(seconds), id, scene));
  }

  @Test
  void aFlickeringLabelIsInDoubtAndAReplacementIsNot() {
    Detection misread = Detection.of(looks("gear"), cube(0.5).box());
    IntStream.range(0, 5).forEach(repeat -> scan("A", cube(0.5)));
    String gear = confirm("A", misread).get(0);
    assertThat(track(gear).life()).isEqualTo(Life.ACTIVE);
    scan("A", cube(0.5));
    assertThat(track(gear).life()).isEqualTo(Life.UNCERTAIN);
  }

  @Test
  void anEntityThatComesBackIntoViewDisplacesItsMisreadDouble() {
    IntStream.range(0, 20).forEach(repeat -> scan("A", cube(0.5)));
    IntStream.range(0, 10).forEach(repeat -> scan("A"));
    String gear = confirm("A", Detection.of(looks("gear"), cube(0.5).box())).get(0);
    IntStream.range(0, 12)
        .forEach(repeat -> scan("A", Detection.of(looks("gear"), cube(0.5).box())));
    scan("A", cube(0.5));
    assertThat(track(gear).life()).isEqualTo(Life.UNCERTAIN);
  }

  private static Entity looks(String label) {
    return new Entity("", label, false, List.of(), null, null, null, null, null);
  }

  private static Detection cube(double x) {
    return Detection.of(
        looks("cube"), new Box(new Vector(x, 0, 0.02), new Vector(0.04, 0.04, 0.04), 0));
  }

  private Track track(String id) {
    return world.get(Track.class, id);
  }

  private List<String> confirm(String zone, Detection... detections) {
    scan(zone, detections);
    return scan(zone, detections);
  }

  private List<String> scan(String zone, Detection... detections) {
    return apply(new Event.Scan(zone, List.of(detections), null));
  }

  private List<String> apply(Event.Scan scan) {
    Draft draft = new Draft(world, Instant.ofEpochSecond(++seconds));
    Map<Integer, String> entities =
        Tracker.take(scan, Map.of(), draft, TOLERANCES, Rules.builtIn());
    world = draft.world();
    return IntStream.range(0, scan.detections().size()).mapToObj(entities::get).toList();
  }
}
