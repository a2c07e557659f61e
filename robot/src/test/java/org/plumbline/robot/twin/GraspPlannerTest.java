package org.plumbline.robot.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

class GraspPlannerTest {
  private static final Hand HAND = new Hand(0.08, 0.06);
  private static final Figure TABLE =
      block("table", new Vector(1, 1, 0.04), new Vector(0, 0, -0.02));
  private static final Figure CUBE =
      block("cube", new Vector(0.05, 0.05, 0.08), new Vector(0, 0, 0.04));

  @Test
  void theJawsCloseAcrossTheSideThatANeighbourLeavesFree() {
    List<GraspCandidate> kept =
        plan(
                CUBE,
                null,
                pose -> true,
                TABLE,
                block("wall", new Vector(0.01, 0.3, 0.1), new Vector(0.033, 0, 0.05)))
            .kept();
    assertThat(kept)
        .hasSize(8)
        .isSortedAccordingTo(Comparator.comparingDouble(grasp -> -grasp.quality()))
        .allSatisfy(
            grasp -> {
              assertThat(Math.abs(grasp.tool().rotate(new Vector(0, 1, 0)).y()))
                  .isGreaterThan(0.95);
              assertThat(grasp.jawGapM()).isCloseTo(0.05, within(0.002));
              assertThat(HAND.holds(CUBE, grasp.tool(), grasp.jawGapM())).isTrue();
            });
  }

  @Test
  void aThingThatIsToBeTurnedOverIsNotTakenFromAbove() {
    assertThat(plan(CUBE, null, pose -> true, TABLE).kept().get(0).tool().rotate(Vector.UP).z())
        .isLessThan(-0.95);
    assertThat(plan(CUBE, Pose.turned(new Vector(180, 0, 0)), pose -> true, TABLE).kept())
        .isNotEmpty()
        .allMatch(grasp -> grasp.tool().rotate(Vector.UP).z() > -0.55);
  }

  @Test
  void aThinThingIsTakenByTheFingertipsAndOneTooWideOrTooFarNotAtAll() {
    assertThat(
            plan(
                    block("tile", new Vector(0.04, 0.04, 0.006), new Vector(0, 0, 0.003)),
                    null,
                    pose -> true,
                    TABLE)
                .kept())
        .isNotEmpty();
    assertThat(
            plan(
                    block("crate", new Vector(0.1, 0.1, 0.1), new Vector(0, 0, 0.05)),
                    null,
                    pose -> true,
                    TABLE)
                .candidates())
        .isZero();
    GraspPlanner.Plan far = plan(CUBE, null, pose -> false, TABLE);
    assertThat(far.kept()).isEmpty();
    assertThat(far.dropped()).containsKey("the arm cannot get there");
  }

  private static GraspPlanner.Plan plan(
      Figure target, Pose putDown, Predicate<Pose> isReachable, Figure... others) {
    GraspPlanner planner = new GraspPlanner(target, List.of(others), HAND, isReachable);
    return planner.choose(planner.antipodal(), putDown);
  }

  private static Figure block(String id, Vector sizeM, Vector centreM) {
    return StageTest.block(id, sizeM, Pose.at(centreM), 0.5, false);
  }
}
