package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.internal.CommandKind;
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

  public static CommandJson of(Command it) {
    Record more =
        switch (CommandKind.of(it)) {
          case ASSEMBLY -> null;
          case PROPOSED -> proposed(it);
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
}
