package org.plumbline.cell.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;

/** A command, as its robot gets it. */
public record CommandJson(
    String id,
    Skill skill,
    @Nullable String member,
    Instant deadline,
    @JsonUnwrapped @Nullable Record ofItsKind,
    List<String> robots) {
  private record Proposed(
      String action,
      @Nullable String entity,
      @Nullable String target,
      @Nullable Double goalYawDeg,
      @Nullable Vector goalM,
      @Nullable Vector goalRpyDeg,
      @Nullable Double gripWidthM,
      @Rounded @Nullable Vector gripM,
      @Rounded Optional<Vector> releaseM,
      @Rounded @Nullable Vector releaseRpyDeg) {}

  private record Place(@Rounded Vector positionM, List<Double> quaternionWxyz) {}

  private record Operation(String operation, String operationId, Place place) {}

  public static CommandJson of(Command it) {
    Record more =
        switch (CommandKind.of(it)) {
          case ASSEMBLY -> null;
          case PROPOSED -> proposed(it);
          case OPERATION -> operation(it);
        };
    return new CommandJson(it.id(), it.skill(), it.member(), it.deadline(), more, it.robots());
  }

  private static Proposed proposed(Command step) {
    return new Proposed(
        step.step(),
        step.member(),
        step.target(),
        step.goalYawDeg(),
        step.goalM(),
        step.goalTurnDeg(),
        step.jawGapM(),
        step.gripM(),
        step.release().map(Pose::positionM),
        step.shapeGoalDeg());
  }

  /** The place is on the top face, with z down into the timber and x along the member. */
  private static Operation operation(Command work) {
    String id = requireNonNull(work.target());
    double half = Math.toRadians(requireNonNull(work.goalYawDeg())) / 2;
    List<Double> turn = List.of(0.0, Math.cos(half), Math.sin(half), 0.0);
    return new Operation(
        PlannedOperation.nameIn(id), id, new Place(requireNonNull(work.goalM()), turn));
  }
}
