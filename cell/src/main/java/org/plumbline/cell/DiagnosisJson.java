package org.plumbline.cell;

import static org.plumbline.cell.Json.each;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Recovery;

/** A failure, with its discrepancy and the rule that gave its cause. */
record DiagnosisJson(
    String command,
    String robot,
    @Nullable String member,
    String cause,
    @JsonIncludeProperties({"expected", "observed", "drift_m", "missing", "unexpected"})
        Diagnosis discrepancy,
    Optional<String> reason,
    String rule,
    Recovery recovery,
    Instant at) {
  static List<DiagnosisJson> all(World world) {
    return each(world.all(Diagnosis.class), found -> of(found, world));
  }

  static DiagnosisJson of(Diagnosis found, World world) {
    return new DiagnosisJson(
        found.command(),
        found.robot(),
        found.member(),
        found.cause(),
        found,
        Wording.reasonFor(found, world),
        found.rule(),
        found.recovery(),
        found.at());
  }
}
