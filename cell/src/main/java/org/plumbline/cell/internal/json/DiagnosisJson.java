package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Recovery;

/** A failure, with its discrepancy and the rule that gave its cause. */
public record DiagnosisJson(
    String command,
    String robot,
    @Nullable String member,
    String cause,
    Difference discrepancy,
    Optional<String> reason,
    String rule,
    Recovery recovery,
    Instant at) {
  public record Difference(
      String expected,
      String observed,
      @Nullable Double driftM,
      List<String> missing,
      List<String> unexpected) {
    public static Difference of(Diagnosis it) {
      return new Difference(
          it.expected(), it.observed(), it.driftM(), it.missing(), it.unexpected());
    }
  }

  public static List<DiagnosisJson> all(World world) {
    return each(world.all(Diagnosis.class), found -> of(found, world));
  }

  public static DiagnosisJson of(Diagnosis found, World world) {
    return new DiagnosisJson(
        found.command(),
        found.robot(),
        found.member(),
        found.cause(),
        Difference.of(found),
        Wording.reasonFor(found, world),
        found.rule(),
        found.recovery(),
        found.at());
  }
}
