package org.plumbline.kb;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Mechanism;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relevance;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Stance;

/**
 * The part of the world that bears on the current subtask, as text for a planner: VLM-DEWM's
 * section C.1. Relevance ranks the entities, and the budget decides how many get in.
 *
 * @param entities those that the text describes, most relevant first
 */
public record Context(String text, List<String> entities, int tokens, int leftOut) {
  private static final int RECENT_ACTIONS = 3;
  private static final Pattern ID =
      Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_.:-]*[\\p{L}\\p{N}_])?");

  /** Tokenisers differ. Numbers and ids run to about three characters a token, prose to four. */
  private static final int CHARACTERS_PER_TOKEN = 3;

  public static Context extract(Scene scene, String robot, int budgetTokens) {
    return extract(scene, robot, TaskMemory.current(scene.world()), false, budgetTokens);
  }

  /** For a subtask that need not be the one that the pointer is on. */
  public static Context extract(Scene scene, String robot, Subtask subtask, int budgetTokens) {
    return extract(scene, robot, Optional.of(subtask), false, budgetTokens);
  }

  /** For a whole job, which may concern any zone. */
  public static Context overview(Scene scene, String robot, Subtask job, int budgetTokens) {
    return extract(scene, robot, Optional.of(job), true, budgetTokens);
  }

  private static Context extract(
      Scene scene, String robot, Optional<Subtask> subtask, boolean everywhere, int budgetTokens) {
    World world = scene.world();
    Set<String> named = new LinkedHashSet<>();
    subtask.ifPresent(
        current -> current.goals().forEach(goal -> named.addAll(Relation.parse(goal).args())));
    Optional.ofNullable(world.get(ConstraintState.class, robot).holding()).ifPresent(named::add);
    ID.matcher(subtask.map(Subtask::text).orElse(""))
        .results()
        .map(MatchResult::group)
        .filter(word -> world.find(Entity.class, word).isPresent())
        .forEach(named::add);
    List<Track> ranked =
        ranked(scene, robot, named, subtask.map(Subtask::text).orElse(""), everywhere);

    StringBuilder text = new StringBuilder();
    Predicate<String> fits =
        line ->
            text.length() + line.length() + 1 <= (long) budgetTokens * CHARACTERS_PER_TOKEN
                && text.append(line).append('\n').length() > 0;
    preamble(world, robot, subtask.filter(any -> !everywhere)).stream()
        .takeWhile(fits)
        .forEach(line -> {});
    List<String> included =
        ranked.stream()
            .takeWhile(track -> fits.test(describe(track, scene)))
            .map(Track::id)
            .toList();
    return new Context(
        text.toString(),
        included,
        (text.length() + CHARACTERS_PER_TOKEN - 1) / CHARACTERS_PER_TOKEN,
        ranked.size() - included.size());
  }

  private static List<Track> ranked(
      Scene scene, String robot, Set<String> named, String words, boolean everywhere) {
    World world = scene.world();
    List<Track> anchors =
        named.stream().flatMap(id -> world.find(Track.class, id).stream()).toList();
    Set<String> zones = new HashSet<>(named);
    Stream.concat(anchors.stream().map(Track::zone), Stream.of(Stance.of(robot, world).inZone()))
        .filter(Objects::nonNull)
        .forEach(zones::add);
    Set<String> neighbours =
        anchors.stream()
            .flatMap(
                track ->
                    Stream.concat(scene.supportsOf(track).stream(), scene.loadOf(track).stream()))
            .flatMap(relation -> relation.args().stream())
            .collect(Collectors.toSet());
    Set<Track> candidates = new HashSet<>(anchors);
    neighbours.forEach(id -> candidates.add(world.get(Track.class, id)));
    zones.forEach(zone -> candidates.addAll(world.lookUp(Track.class, new Track.In(zone))));
    if (zones.isEmpty() || everywhere) {
      world.all(Track.class).stream()
          .filter(track -> track.life() != Life.ARCHIVED)
          .forEach(candidates::add);
    }
    Set<String> keywords = wordsOf(words + " " + String.join(" ", named));
    Relevance weights = scene.tolerances().relevance();
    Map<String, Double> relevance =
        candidates.stream()
            .collect(
                Collectors.toMap(
                    Track::id,
                    track ->
                        (named.contains(track.id()) ? weights.named() : 0)
                            + (neighbours.contains(track.id()) ? weights.neighbour() : 0)
                            + weights.alike()
                                * shareOfWords(world.get(Entity.class, track.id()), keywords)));
    return candidates.stream()
        .sorted(
            Comparator.comparingDouble((Track track) -> -relevance.getOrDefault(track.id(), 0.0))
                .thenComparing(Track::id, World.ID_ORDER))
        .toList();
  }

  private static double shareOfWords(Entity entity, Set<String> keywords) {
    Set<String> own =
        wordsOf(
            entity.label()
                + " "
                + String.join(" ", entity.attributeValues().values())
                + " "
                + Objects.requireNonNullElse(entity.function(), ""));
    return own.stream()
            .filter(word -> keywords.contains(word) || keywords.contains(word + "s"))
            .count()
        / (double) Math.max(1, own.size());
  }

  private static Set<String> wordsOf(String text) {
    return Pattern.compile("\\P{L}+")
        .splitAsStream(text.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toSet());
  }

  private static List<String> preamble(World world, String robot, Optional<Subtask> subtask) {
    String holding = world.get(ConstraintState.class, robot).holding();
    String zone = Stance.of(robot, world).inZone();
    List<String> lines = new ArrayList<>();
    subtask.ifPresent(
        current ->
            lines.add(
                "Subtask "
                    + current.id()
                    + (current.text() == null ? "" : " " + quoted(current.text()))
                    + ": reach "
                    + String.join(" and ", current.goals())));
    lines.add(
        "Robot "
            + robot
            + ": "
            + (holding == null ? "Idle" : "Holding(" + holding + ")")
            + (zone == null ? "" : ", in " + zone));
    List<Command> done =
        world.all(Command.class).stream()
            .filter(command -> command.isProposed() && command.robot().equals(robot))
            .toList();
    for (Command command : done.subList(Math.max(0, done.size() - RECENT_ACTIONS), done.size())) {
      String cause =
          world.all(Diagnosis.class).stream()
              .filter(diagnosis -> diagnosis.command().equals(command.id()))
              .map(Diagnosis::cause)
              .reduce((first, second) -> second)
              .orElse(null);
      lines.add(
          "Earlier: "
              + command.step()
              + ", "
              + (cause != null ? "failed: " + cause : Names.of(command.stage())));
    }
    return lines;
  }

  private static String describe(Track track, Scene scene) {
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
    Mechanism.of(track.id(), scene.world()).forEach(mechanism -> facts.add(describe(mechanism)));
    return track.id() + ": " + String.join(", ", facts);
  }

  private static String describe(Mechanism mechanism) {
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
  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
        + '"';
  }
}
