package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.Inquiry;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Track;

/** The answer to where, how many, what is near, or which way. */
public record FindJson(
    String question,
    boolean found,
    int count,
    @JsonUnwrapped @Nullable Way way,
    List<Thing> things) {
  record Way(double distanceM, List<String> route) {}

  record Thing(
      String id,
      String label,
      @Nullable String zone,
      Life state,
      @Nullable String heldBy,
      @Nullable Double gapM,
      Vector centerM,
      List<String> relations) {}

  public static FindJson of(Inquiry.Found answer) {
    Inquiry asked = answer.inquiry();
    Way way =
        asked.form() == Inquiry.Form.ROUTE ? new Way(answer.distanceM(), answer.route()) : null;
    return new FindJson(
        asked.text(),
        answer.found(),
        answer.hits().size(),
        way,
        each(answer.hits(), FindJson::thing));
  }

  private static Thing thing(Inquiry.Hit hit) {
    Track track = hit.track();
    return new Thing(
        hit.entity().id(),
        hit.entity().label(),
        track.zone(),
        track.life(),
        track.heldBy(),
        hit.gapM(),
        track.positionM(),
        hit.relations());
  }
}
