package org.plumbline.robot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Phase;

class RobotTreeTest {
  private static final Assignment PLATE = new Assignment("plate", List.of("a", "b"), 0, 1);
  private static final Assignment STUD = new Assignment("stud", List.of("a"), 0, 0);

  private final RobotTree tree = new RobotTree("a");

  @Test
  void movesPicksWaitsForItsPartnerAndInstalls() {
    assertThat(step(state("a", null, null), state("b", null, null), PLATE)).isEqualTo("move plate");
    assertThat(step(state("a", "plate", null), state("b", null, null), PLATE))
        .isEqualTo("pick plate");
    assertThat(step(state("a", null, "plate"), state("b", "plate", null), PLATE)).isEqualTo("wait");
    assertThat(
            step(
                state("a", null, "plate"), state("b", null, "plate").withAwaitingLook(true), PLATE))
        .isEqualTo("wait");
    assertThat(step(state("a", null, "plate"), state("b", null, "plate"), PLATE))
        .isEqualTo("install plate");
  }

  @Test
  void putsBackAMemberThatLeftItsPlan() {
    assertThat(step(state("a", null, "plate"), state("b", null, null), STUD))
        .isEqualTo("put_back plate");
  }

  @Test
  void anUnchangedTaskKeepsItsSubtree() {
    Node before = subtree(tree.grow(List.of(PLATE, STUD)), "stud");
    assertThat(subtree(tree.grow(List.of(STUD.withStartOrder(2))), "stud")).isSameAs(before);
    assertThat(
            subtree(tree.grow(List.of(new Assignment("stud", List.of("a", "b"), 0, 0))), "stud")
                .children())
        .hasAtLeastOneElementOfType(Node.Sync.class);
  }

  private String step(ConstraintState a, ConstraintState b, Assignment task) {
    return tree.tick(World.EMPTY.with(a).with(b), robot -> List.of(task))
        .map(step -> Names.of(step.skill()) + " " + step.member())
        .orElse("wait");
  }

  private static ConstraintState state(String robot, String atStockFor, String holding) {
    return new ConstraintState(
        robot,
        holding == null ? Phase.IDLE : Phase.HOLDING,
        atStockFor,
        holding,
        null,
        null,
        false,
        false,
        0);
  }

  private static Node subtree(Node root, String member) {
    return root.children().stream()
        .filter(child -> child.name().equals(member))
        .findFirst()
        .orElseThrow();
  }
}
