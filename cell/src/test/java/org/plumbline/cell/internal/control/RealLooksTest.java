package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Diagnosis;

/** Which evidence counts as a look, and what a late one may still say. */
class RealLooksTest extends ControllerFixture {
  @Test
  void evidenceThatSaysNothingOfTheWallDoesNotEndTheWaitAfterARestart() {
    start();
    now = now.plusSeconds(10);
    start();

    handle(new Event.People(List.of(), "curtain", true, null));
    handle(new Event.Evidence("camera", List.of(), List.of()));
    handle(
        new Event.Evidence("camera", List.of(new Sighting("plate", Presence.PRESENT, 0.3)), null));
    handle(takenAgo(1, "plate", Presence.ABSENT));
    assertThat(Job.in(knowledge.world()).stale()).isTrue();

    handle(takenAgo(0, "plate", Presence.ABSENT));
    assertThat(Job.in(knowledge.world()).stale()).isFalse();
  }

  @Test
  void aRobotGoesOnOnlyAfterALookFromAfterItsAnswer() {
    start();
    done("arm", null);
    now = now.plusSeconds(5);
    done("arm", null);

    handle(new Event.People(List.of(), "curtain", true, null));
    handle(new Event.Evidence("camera", List.of(new Sighting("plate", Presence.ABSENT, 0)), null));
    handle(takenAgo(1, "plate", Presence.ABSENT));
    assertThat(open()).isEmpty();

    handle(takenAgo(0, "plate", Presence.ABSENT));
    assertThat(open()).containsExactly("arm pick plate [arm]");
  }

  @Test
  void aLateFrameNeitherUndoesAnInstallNorCreditsItToAPerson() {
    start();
    done("arm", null);
    done("arm", "plate");
    now = now.plusSeconds(10);
    done("arm", null);
    now = now.plusSeconds(1);

    handle(takenAgo(3, "plate", Presence.ABSENT));
    handle(takenAgo(0, "plate", Presence.PRESENT));
    handle(takenAgo(2, "plate", Presence.ABSENT));

    World world = knowledge.world();
    assertThat(world.get(Belief.class, "plate").installed()).isTrue();
    assertThat(world.all(Installation.class))
        .extracting(Installation::robots)
        .containsExactly(List.of("arm"));
    assertThat(world.all(HumanEvent.class)).isEmpty();
    assertThat(world.all(Diagnosis.class)).isEmpty();
  }

  @Test
  void aLateFrameDoesNotClearAPersonWhomALaterOneShowed() {
    start();
    now = now.plusSeconds(10);
    handle(new Event.People(List.of(AT_THE_STOCK), "camera", true, now.minusSeconds(2)));

    handle(new Event.People(List.of(), "camera", true, now.minusSeconds(3)));
    assertThat(open()).isEmpty();

    handle(new Event.People(List.of(), "camera", true, now.minusSeconds(1)));
    assertThat(open()).isNotEmpty();
  }

  private Event takenAgo(int seconds, String member, Presence presence) {
    return new Event.Evidence(
        "camera", List.of(new Sighting(member, presence, 1)), null, now.minusSeconds(seconds));
  }
}
