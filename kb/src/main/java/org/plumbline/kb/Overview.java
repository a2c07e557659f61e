package org.plumbline.kb;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;

/**
 * The whole cell for a planner that divides a job. What the job speaks of is described, and the
 * rest is counted by label, so the size follows the job and the kinds of thing, and not their
 * number.
 */
final class Overview {
  /** A label with more things than this is counted, after a few of them. */
  private static final int MOST_UNCOUNTED = 3;

  private static final int EXAMPLES = 2;
  private static final int MOST_ZONES_NAMED = 3;

  /** The rest of the budget is kept for the counts. */
  private static final double SHARE_FOR_WANTED = 0.8;

  private final Scene scene;
  private final List<Track> ranked;
  private final Set<Track> wanted = new LinkedHashSet<>();

  /**
   * @param named the entities and zones that the job gives by id
   * @param listed labels and zones that are wanted whatever the job says
   */
  Overview(Scene scene, List<Track> ranked, Set<String> named, String job, List<String> listed) {
    this.scene = scene;
    this.ranked = ranked;
    Set<String> neighbours = Context.neighbours(named, scene);
    want(track -> named.contains(track.id()));
    want(
        track ->
            listed.stream()
                .anyMatch(
                    name ->
                        name.equalsIgnoreCase(entity(track).label())
                            || name.equalsIgnoreCase(track.zone())));
    want(track -> neighbours.contains(track.id()));
    // The id nut_3 speaks of one nut, and "the red nut" of the red ones only.
    Set<String> keywords =
        Context.wordsOf(
            Context.ID
                .matcher(job)
                .replaceAll(word -> named.contains(word.group()) ? "" : word.group()));
    Map<Track, Long> shared =
        ranked.stream()
            .collect(
                Collectors.toMap(
                    track -> track, track -> Context.wordsInCommon(entity(track), keywords)));
    Map<Object, Long> most =
        ranked.stream().collect(Collectors.toMap(this::label, shared::get, Math::max));
    List<List<Track>> spokenOf =
        byLabel(
            ranked.stream()
                .filter(
                    track ->
                        shared.getOrDefault(track, 0L) > 0
                            && Objects.equals(shared.get(track), most.get(label(track)))));
    // A thousand nuts must not crowd out the one bin that they go in.
    spokenOf.stream().sorted(Comparator.comparingInt(List::size)).forEach(wanted::addAll);
  }

  Context within(List<String> preamble, int budgetTokens) {
    ContextText text = new ContextText(scene, preamble, budgetTokens);
    text.describe(List.copyOf(wanted), SHARE_FOR_WANTED);
    List<List<Track>> rest = byLabel(ranked.stream().filter(track -> !text.describes(track)));
    boolean hasRoomForExamples =
        text.fits(
            rest.stream()
                .flatMap(
                    alike ->
                        Stream.concat(
                            examples(alike).stream().map(text::line), Stream.of(count(alike)))));
    for (List<Track> alike : rest) {
      text.describe(hasRoomForExamples ? examples(alike) : List.of(), 1);
      List<Track> others = alike.stream().filter(track -> !text.describes(track)).toList();
      if (!others.isEmpty()) {
        text.add(count(others), 1);
      }
    }
    return text.outOf(ranked.size());
  }

  private void want(Predicate<Track> test) {
    ranked.stream().filter(test).forEach(wanted::add);
  }

  private static List<Track> examples(List<Track> alike) {
    return alike.size() <= MOST_UNCOUNTED ? alike : alike.subList(0, EXAMPLES);
  }

  private String count(List<Track> alike) {
    List<String> zones =
        alike.stream().map(Track::zone).filter(Objects::nonNull).distinct().toList();
    String where =
        zones.size() > MOST_ZONES_NAMED ? zones.size() + " zones" : String.join(", ", zones);
    return "Not listed: "
        + alike.size()
        + " "
        + ContextText.quoted(entity(alike.get(0)).label())
        + (zones.isEmpty() ? "" : " in " + where);
  }

  private List<List<Track>> byLabel(Stream<Track> tracks) {
    return List.copyOf(
        tracks
            .collect(Collectors.groupingBy(this::label, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private Object label(Track track) {
    return Entity.key(entity(track).label());
  }

  private Entity entity(Track track) {
    return scene.world().get(Entity.class, track.id());
  }
}
