package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.rules.Rules;

class ReconciliationTest {
  private Wall wall =
      Fixtures.wall(
          Map.of(
              "plate",
              List.of(),
              "a",
              List.of("plate"),
              "b",
              List.of("plate"),
              "top",
              List.of("a", "b")));
  private World world = Fixtures.commissioned(wall, World.EMPTY).world();

  @Test
  void infersHiddenSupportsAllTheWayDown() {
    see("+top");
    assertThat(installed()).containsExactlyInAnyOrder("plate", "a", "b", "top");
    assertThat(world.get(Belief.class, "plate").rule()).contains("hidden support");
    assertThat(world.all(Change.class)).extracting(Change::member).containsExactly("top");
  }

  @Test
  void aPrerequisiteThatIsNotTouchedOnlyOrdersTheWork() {
    List<Member> members =
        wall.members().stream()
            .map(
                each ->
                    each.id().equals("b")
                        ? each.ordered(List.of("plate", "a"), List.of(), List.of())
                        : each)
            .toList();
    wall = new Wall(wall.design(), members, List.of());
    see("+b");
    assertThat(installed()).containsExactlyInAnyOrder("plate", "b");
    assertThat(world.all(Belief.class)).noneMatch(Belief::unsupported);
  }

  @Test
  void keepsAndFlagsWhatIsSeenWithoutItsSupport() {
    see("+top", "-a");
    assertThat(installed()).containsExactlyInAnyOrder("plate", "b", "top");
    assertThat(world.all(Belief.class))
        .filteredOn(Belief::unsupported)
        .extracting(Belief::id)
        .containsExactly("top");
  }

  @Test
  void doesNotBringBackASupportThatWasRemoved() {
    see("+plate", "+a");
    see("-plate");
    see("+a", "+b");
    assertThat(installed()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void prunesAnInferenceOverAMissingSupport() {
    see("+top");
    see("-plate");
    assertThat(installed()).containsExactly("top");
  }

  @Test
  void dropsAnInferenceWithItsReason() {
    see("+a");
    see("-a");
    assertThat(installed()).isEmpty();
  }

  @Test
  void oneLayerSaysNothingOfTheLayerAbove() {
    see("+a");
    assertThat(installed()).containsExactlyInAnyOrder("plate", "a");
  }

  @Test
  void remembersWhatIsHidden() {
    see("+plate", "+a");
    see();
    assertThat(installed()).containsExactlyInAnyOrder("plate", "a");
  }

  @Test
  void believesADoubtfulSightingOnlyWhereItJoinsTheWall() {
    apply(List.of(new Sighting("a", Presence.PRESENT, 0.6)));
    assertThat(installed()).isEmpty();
    see("+plate");
    apply(
        List.of(
            new Sighting("a", Presence.PRESENT, 0.6),
            new Sighting("b", Presence.PRESENT, 0.3),
            new Sighting("top", Presence.PRESENT, 0.6),
            new Sighting("plate", Presence.ABSENT, 0.6)));
    assertThat(installed()).containsExactlyInAnyOrder("plate", "a");
  }

  @Test
  void aChangeIsAPersonsUnlessARobotClaimsIt() {
    world = world.with(new Claim("plate", "plate", List.of("left"), "c3"));
    see("+plate", "+a");
    see("-a");
    Draft draft = new Draft(world, Instant.EPOCH);
    Attributions.settle(draft, Rules.builtIn());

    assertThat(draft.world().all(Installation.class))
        .extracting(Installation::member, Installation::robots)
        .containsExactly(tuple("plate", List.of("left")));
    assertThat(draft.world().all(HumanEvent.class))
        .extracting(HumanEvent::member, HumanEvent::direction)
        .containsExactly(tuple("a", Direction.ADDED), tuple("a", Direction.REMOVED));
  }

  /** A run that did not end would throw, since the engine bounds its firings. */
  @Test
  void endsIsIdempotentAndNeverContradictsASureSightingOnRandomWalls() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Map<String, List<String>> needs = new HashMap<>();
      for (int i = random.nextInt(3, 16); i >= 0; i--) {
        needs.put(
            "m" + i,
            IntStream.range(0, i)
                .filter(below -> random.nextInt(4) == 0)
                .mapToObj(below -> "m" + below)
                .toList());
      }
      wall = Fixtures.wall(needs);
      world = Fixtures.commissioned(wall, World.EMPTY).world();
      for (int look = 0; look < 8; look++) {
        List<Sighting> sightings =
            wall.ids().stream()
                .filter(id -> random.nextInt(3) == 0)
                .map(
                    id ->
                        new Sighting(
                            id,
                            random.nextBoolean() ? Presence.PRESENT : Presence.ABSENT,
                            random.nextBoolean() ? 1 : random.nextDouble()))
                .toList();
        apply(sightings);
        assertThat(apply(sightings)).as("seed %d, look %d again", seed, look).isEmpty();
        sightings.stream()
            .filter(sighting -> sighting.confidence() == 1)
            .forEach(
                sure ->
                    assertThat(installed().contains(sure.member()))
                        .isEqualTo(sure.presence() == Presence.PRESENT));
        for (Member member : wall.members()) {
          assertThat(world.get(Belief.class, member.id()).unsupported())
              .isEqualTo(
                  installed().contains(member.id())
                      && !installed().containsAll(member.prerequisites()));
        }
      }
    }
  }

  private void see(String... signedIds) {
    apply(
        Arrays.stream(signedIds)
            .map(
                id ->
                    new Sighting(
                        id.substring(1),
                        id.startsWith("+") ? Presence.PRESENT : Presence.ABSENT,
                        1))
            .toList());
  }

  private List<Draft.Edit> apply(List<Sighting> sightings) {
    Draft draft = new Draft(world, Instant.EPOCH);
    new Reconciliation(wall)
        .apply(new Event.Evidence("test", sightings, null), draft, Rules.builtIn());
    world = draft.world();
    return draft.edits();
  }

  private List<String> installed() {
    return world.all(Belief.class).stream().filter(Belief::installed).map(Belief::id).toList();
  }
}
