package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Description;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.scene.ZoneMap;
import org.plumbline.ontology.team.Stance;

/**
 * A question that the world model answers by itself: where, how many, what is near, or which way.
 *
 * @param thing an id, a {@link Description}, or for a route a zone
 * @param place the zone that it is limited to, or where a route starts
 * @param withinM how near is near; null for the cell's own tolerance
 */
public record Inquiry(
    String text, Form form, String thing, @Nullable String place, @Nullable Double withinM) {
  /** What is asked. */
  public enum Form {
    WHERE,
    COUNT,
    NEAR,
    ROUTE
  }

  /**
   * An entity in an answer.
   *
   * @param relations what it stands on and lies in, or how it lies to what was asked about
   * @param gapM for a neighbour, its distance from that
   */
  public record Hit(Entity entity, Track track, List<String> relations, @Nullable Double gapM) {}

  /**
   * An answer.
   *
   * @param found whether the thing, or the way, exists. A count is always found
   * @param route the zones on the way, in order
   * @param distanceM the length of that way, from middle to middle
   */
  public record Found(
      Inquiry inquiry, boolean found, List<Hit> hits, List<String> route, double distanceM) {}

  private static final int LONGEST = 300;
  private static final String THE = "(?:the |an? )?";
  private static final String IN =
      "(?: (?:are |is )?(?:there )?in (?:zone )?(?<place>\\S+))?(?: are there)?";
  private static final Map<Form, Pattern> FORMS =
      new EnumMap<>(
          Map.of(
              Form.WHERE, form("where (?:is |are )?" + THE + "(?<thing>.+?)" + IN),
              Form.COUNT, form("(?:count|how many) " + THE + "(?<thing>.+?)" + IN),
              Form.NEAR,
                  form(
                      "(?:what is )?near "
                          + THE
                          + "(?<thing>.+?)"
                          + IN
                          + "(?: within (?<metres>\\d{1,4}(?:[.,]\\d{1,4})?) ?m?)?"),
              Form.ROUTE,
                  form(
                      "(?:route|how do I get) (?:from (?:zone )?"
                          + THE
                          + "(?<place>.+?) )?to (?:zone )?"
                          + THE
                          + "(?<thing>.+)")));

  private static Pattern form(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }

  /**
   * Reads a question in one of the four forms.
   *
   * @throws BadInput when it is in none
   */
  public static Inquiry parse(String text) {
    String plain =
        text.length() > LONGEST
            ? ""
            : text.replaceAll("[\\s\\u00A0]+", " ").replaceAll("[?.] ?$", "").strip();
    for (Map.Entry<Form, Pattern> form : FORMS.entrySet()) {
      Matcher match = form.getValue().matcher(plain);
      if (match.matches()) {
        String metres = form.getKey() == Form.NEAR ? match.group("metres") : null;
        return new Inquiry(
            plain,
            form.getKey(),
            match.group("thing"),
            match.group("place"),
            metres == null ? null : Double.valueOf(metres.replace(',', '.')));
      }
    }
    throw new BadInput(
        "Ask 'where THING', 'count THINGS [in ZONE]', 'near THING [within METRES]' or 'route [from PLACE] to PLACE'.");
  }

  /**
   * Answers from what is believed now. Archived entities are left out.
   *
   * @throws BadInput when it names a zone that there is not
   */
  public Found answer(Scene scene) {
    World world = scene.world();
    if (form == Form.ROUTE) {
      return route(world);
    }
    Optional<String> zone =
        Optional.ofNullable(place)
            .map(
                name ->
                    Zone.named(name, world).map(Zone::id).orElseThrow(() -> noZone(name, world)));
    List<Track> things =
        tracks(thing, world)
            .filter(track -> zone.isEmpty() || zone.get().equals(track.zone()))
            .toList();
    List<Hit> hits =
        form == Form.NEAR
            ? things.stream()
                .filter(Track::isPlaced)
                .flatMap(track -> neighbours(track, scene))
                .sorted(Comparator.comparingDouble(hit -> requireNonNull(hit.gapM)))
                .toList()
            : things.stream()
                .map(
                    track ->
                        new Hit(
                            world.get(Entity.class, track.id()),
                            track,
                            scene.supportsOf(track).stream().map(Relation::toString).toList(),
                            null))
                .toList();
    return new Found(this, form == Form.COUNT || !things.isEmpty(), hits, List.of(), 0);
  }

  private Stream<Hit> neighbours(Track track, Scene scene) {
    double reachM = Objects.requireNonNullElse(withinM, scene.tolerances().nearM());
    return scene.meeting(track.box().grownBy(reachM)).stream()
        .filter(
            other ->
                other.isPlaced()
                    && !other.equals(track)
                    && other.box().gapTo(track.box()) <= reachM)
        .map(
            other ->
                new Hit(
                    scene.world().get(Entity.class, other.id()),
                    other,
                    Stream.of(
                            Kind.ON,
                            Kind.INSERTED,
                            Kind.LEFT_OF,
                            Kind.RIGHT_OF,
                            Kind.IN_FRONT_OF,
                            Kind.BEHIND)
                        .map(kind -> Relation.of(kind, other.id(), track.id()))
                        .filter(scene::holds)
                        .map(Relation::toString)
                        .toList(),
                    Math.round(Math.max(0, other.box().gapTo(track.box())) * 1000) / 1000.0));
  }

  /** To the nearest of the things that fit, from the place given or from the first mobile robot. */
  private Found route(World world) {
    Optional<String> from =
        place != null
            ? zonesOf(place, world).findFirst()
            : Optional.of(
                world.all(Stance.class).stream()
                    .map(Stance::inZone)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new BadInput(
                                "No robot here is mobile. Ask 'route from PLACE to PLACE'.")));
    return zonesOf(thing, world)
        .flatMap(
            to -> from.flatMap(start -> ZoneMap.route(start, to, world.all(Zone.class))).stream())
        .map(
            zones ->
                new Found(
                    this,
                    true,
                    tracks(thing, world)
                        .filter(track -> zones.get(zones.size() - 1).equals(track.zone()))
                        .map(
                            track ->
                                new Hit(
                                    world.get(Entity.class, track.id()), track, List.of(), null))
                        .toList(),
                    zones,
                    IntStream.range(1, zones.size())
                        .mapToDouble(
                            leg ->
                                world
                                    .get(Zone.class, zones.get(leg - 1))
                                    .distanceTo(world.get(Zone.class, zones.get(leg))))
                        .sum()))
        .min(Comparator.comparingDouble(Found::distanceM))
        .orElse(new Found(this, false, List.of(), List.of(), 0));
  }

  private static Stream<String> zonesOf(String name, World world) {
    return Zone.named(name, world)
        .map(zone -> Stream.of(zone.id()))
        .orElseGet(() -> tracks(name, world).map(Track::zone).filter(Objects::nonNull).distinct());
  }

  private static Stream<Track> tracks(String words, World world) {
    return new Description(words)
        .in(world).stream()
            .map(entity -> world.get(Track.class, entity.id()))
            .filter(track -> track.life() != Life.ARCHIVED);
  }

  private static BadInput noZone(String name, World world) {
    return new BadInput(
        "There is no zone '"
            + name
            + "'. "
            + Spelling.suggest(name, world.all(Zone.class).stream().map(Zone::id).toList()));
  }
}
