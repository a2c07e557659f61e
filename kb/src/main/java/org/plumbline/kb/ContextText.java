package org.plumbline.kb;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;

/** The lines of a {@link Context}, for as long as its budget lasts. */
final class ContextText {
  /** Tokenisers differ. Numbers and ids run to about three characters a token, prose to four. */
  private static final int CHARACTERS_PER_TOKEN = 3;

  private final Scene scene;
  private final long mostCharacters;
  private final StringBuilder text = new StringBuilder();
  private final Set<String> entities = new LinkedHashSet<>();

  ContextText(Scene scene, List<String> preamble, int budgetTokens) {
    this.scene = scene;
    mostCharacters = (long) budgetTokens * CHARACTERS_PER_TOKEN;
    for (String line : preamble) {
      if (!add(line, 1)) {
        break;
      }
    }
  }

  /**
   * Adds the line if the text then stays within this share of the budget, and says whether it did.
   */
  boolean add(String line, double share) {
    boolean fits = text.length() + line.length() + 1 <= share * mostCharacters;
    if (fits) {
      text.append(line).append('\n');
    }
    return fits;
  }

  /** Adds these entities, up to the first that does not fit. */
  void describe(List<Track> tracks, double share) {
    for (Track track : tracks) {
      if (!add(line(track), share)) {
        return;
      }
      entities.add(track.id());
    }
  }

  boolean describes(Track track) {
    return entities.contains(track.id());
  }

  boolean fits(Stream<String> lines) {
    return text.length() + lines.mapToLong(line -> line.length() + 1).sum() <= mostCharacters;
  }

  Context outOf(int candidates) {
    return new Context(
        text.toString(),
        List.copyOf(entities),
        (text.length() + CHARACTERS_PER_TOKEN - 1) / CHARACTERS_PER_TOKEN,
        candidates - entities.size());
  }

  String line(Track track) {
    Entity entity = scene.world().get(Entity.class, track.id());
    List<String> facts = new ArrayList<>(List.of(quoted(entity.label())));
    entity.attributes().forEach(attribute -> facts.add(quoted(attribute)));
    facts.add(
        track.heldBy() != null
            ? "held by " + track.heldBy()
            : String.format(
                Locale.ROOT,
                "at (%.2f, %.2f, %.2f)",
                track.positionM().x(),
                track.positionM().y(),
                track.positionM().z()));
    Stream.of(
            track.zone() == null ? null : "in " + track.zone(),
            entity.fixed() ? "fixed" : null,
            entity.function() == null ? null : "role " + quoted(entity.function()),
            track.life() == Life.ACTIVE ? null : Names.of(track.life()))
        .filter(Objects::nonNull)
        .forEach(facts::add);
    scene.supportsOf(track).forEach(relation -> facts.add(relation.toString()));
    scene
        .world()
        .lookUp(Part.class, new Part.Of(track.id()))
        .forEach(part -> facts.add("part " + part.name()));
    Mechanism.of(track.id(), scene.world()).forEach(mechanism -> facts.add(line(mechanism)));
    return track.id() + ": " + String.join(", ", facts);
  }

  private static String line(Mechanism mechanism) {
    return String.format(
        Locale.ROOT,
        mechanism.slides()
            ? "joint %s %.0f%% open, opens by a pull of %.2f m"
            : "joint %s %.0f%% open, opens by a turn of %.0f degrees",
        mechanism.joint().name(),
        100 * mechanism.joint().openShare(),
        mechanism.slides()
            ? mechanism.handleAt(0).distanceTo(mechanism.handleAt(1))
            : mechanism.swingDeg());
  }

  /**
   * What a camera read or a user wrote stays one quoted string, so it cannot pose as a line here.
   */
  static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
        + '"';
  }
}
