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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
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
  static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_.:-]*[\\p{L}\\p{N}_])?");

  public static Context extract(Scene scene, String robot, int budgetTokens) {
    return extract(scene, robot, TaskMemory.current(scene.world()), budgetTokens);
  }

  /** For a subtask that need not be the one that the pointer is on. */
  public static Context extract(Scene scene, String robot, Subtask subtask, int budgetTokens) {
    return extract(scene, robot, Optional.of(subtask), budgetTokens);
  }

  /** For a whole job, which may concern any zone. */
  public static Context overview(Scene scene, String robot, Subtask job, int budgetTokens) {
    return overview(scene, robot, job, List.of(), budgetTokens);
  }

  /** The same, with all that there is room for of these labels and zones. */
  public static Context overview(
      Scene scene, String robot, Subtask job, List<String> listed, int budgetTokens) {
    Set<String> named = named(scene.world(), robot, Optional.of(job));
    String words = Objects.requireNonNullElse(job.text(), "");
    return new Overview(scene, ranked(scene, robot, named, words, true), named, words, listed)
        .within(preamble(scene.world(), robot, Optional.empty()), budgetTokens);
  }

  private static Context extract(
      Scene scene, String robot, Optional<Subtask> subtask, int budgetTokens) {
    Set<String> named = named(scene.world(), robot, subtask);
    List<Track> ranked = ranked(scene, robot, named, subtask.map(Subtask::text).orElse(""), false);
    ContextText text =
        new ContextText(scene, preamble(scene.world(), robot, subtask), budgetTokens);
    text.describe(ranked, 1);
    return text.outOf(ranked.size());
  }

  private static Set<String> named(World world, String robot, Optional<Subtask> subtask) {
    Set<String> named = new LinkedHashSet<>();
    subtask.ifPresent(
        current -> current.goals().forEach(goal -> named.addAll(Relation.parse(goal).args())));
    Optional.ofNullable(world.get(ConstraintState.class, robot).holding()).ifPresent(named::add);
    ID.matcher(subtask.map(Subtask::text).orElse(""))
        .results()
        .map(MatchResult::group)
        .filter(word -> world.find(Entity.class, word).isPresent())
        .forEach(named::add);
    return named;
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
    Set<String> neighbours = neighbours(named, scene);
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

  /** What the named entities stand on, lie in or carry. */
  static Set<String> neighbours(Set<String> named, Scene scene) {
    return named.stream()
        .flatMap(id -> scene.world().find(Track.class, id).stream())
        .flatMap(
            track -> Stream.concat(scene.supportsOf(track).stream(), scene.loadOf(track).stream()))
        .flatMap(relation -> relation.args().stream())
        .collect(Collectors.toSet());
  }

  private static double shareOfWords(Entity entity, Set<String> keywords) {
    return wordsInCommon(entity, keywords) / (double) Math.max(1, wordsOf(entity).size());
  }

  static long wordsInCommon(Entity entity, Set<String> keywords) {
    return wordsOf(entity).stream()
        .filter(
            word ->
                keywords.contains(word)
                    || keywords.contains(word + "s")
                    || keywords.contains(word + "es"))
        .count();
  }

  private static Set<String> wordsOf(Entity entity) {
    return wordsOf(
        entity.label()
            + " "
            + String.join(" ", entity.attributeValues().values())
            + " "
            + Objects.requireNonNullElse(entity.function(), ""));
  }

  static Set<String> wordsOf(String text) {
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
                    + (current.text() == null ? "" : " " + ContextText.quoted(current.text()))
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
          Diagnosis.ofCommand(command.id(), world).stream()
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
}
