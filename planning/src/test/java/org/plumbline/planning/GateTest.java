package org.plumbline.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.planning.Fixtures.member;
import static org.plumbline.planning.Fixtures.robot;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Status;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.Rules;

class GateTest {
  private final Wall wall =
      Fixtures.wall(
          member("heavy", 0, 15),
          member("far", 9, 5),
          member("upper", 0, 5, "heavy"),
          member("free", 0, 5));
  private final World world =
      Fixtures.commissioned(wall, List.of(robot("a", 10, 0, 3.0), robot("b", 10, 0, null)));

  @Test
  void holdsBackWhatAPlannerShouldNeverAskFor() {
    assertThat(hold(world, Skill.INSTALL, "free", "a")).isEmpty();
    assertThat(hold(world, Skill.INSTALL, "heavy", "a", "b")).isEmpty();
    assertThat(hold(world, Skill.INSTALL, "heavy", "a")).contains("too heavy");
    assertThat(hold(world, Skill.PICK, "far", "a")).contains("lacks the reach");
    assertThat(hold(world, Skill.INSTALL, "upper", "a")).contains("heavy is not installed");
  }

  @Test
  void buildsOnAnInferenceOnlyIfNoLookContradictsIt() {
    assertThat(
            hold(
                world.with(new Belief("heavy", Status.INSTALLED, Presence.UNKNOWN, false, null)),
                Skill.INSTALL,
                "upper",
                "a"))
        .isEmpty();
    assertThat(
            hold(
                world.with(new Belief("heavy", Status.INSTALLED, Presence.ABSENT, false, null)),
                Skill.INSTALL,
                "upper",
                "a"))
        .contains("has not been seen in place");
  }

  private String hold(World state, Skill skill, String member, String... robots) {
    Draft draft = new Draft(state, Instant.EPOCH);
    Map<String, Proposal> passed =
        Gate.check(
            Map.of("a", new Proposal("a", skill, member, List.of(robots), false)),
            draft,
            new Obstructions(wall, state, Instant.EPOCH),
            Rules.builtIn());
    return passed.isEmpty() ? draft.world().get(Hold.class, "a").reason() : "";
  }
}
