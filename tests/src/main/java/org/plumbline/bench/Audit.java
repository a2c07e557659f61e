package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.cell.TaskSummary;
import org.plumbline.input.TextFile;
import org.plumbline.kb.Inquiry;
import org.plumbline.kb.Inquiry.Form;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/**
 * Marks the answers to an audit's questions against the simulator's truth, by arithmetic of its
 * own. It reads a question's words with the product's parser, and uses nothing else of it.
 */
public record Audit(World truth, Collection<Zone> zones) {
  /** Neighbours this close to the limit may fall on either side of it. */
  private static final double NOISE_M = 0.02;

  public static List<Inquiry> questions() {
    return TextFile.read(TaskTrial.SITE.path().resolve("audit.txt"), 1)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(Inquiry::parse)
        .toList();
  }

  /** The questions that the task's world answers wrongly. */
  public static List<String> wrongAnswers(TaskSummary explored) {
    Audit audit =
        new Audit(explored.verdict().orElseThrow().scene(), explored.world().all(Zone.class));
    Scene believed = new Scene(explored.world(), explored.tolerances());
    return questions().stream()
        .filter(question -> !audit.agrees(question.answer(believed)))
        .map(Inquiry::text)
        .toList();
  }

  private boolean agrees(Inquiry.Found answer) {
    Inquiry asked = answer.inquiry();
    if (asked.form() == Form.ROUTE) {
      List<String> route = answer.route();
      String from = zoneOf(requireNonNull(asked.place()));
      return answer.found()
          && route.get(0).equals(from)
          && route.get(route.size() - 1).equals(zoneOf(asked.thing()))
          && IntStream.range(1, route.size())
              .allMatch(leg -> exits(route.get(leg - 1)).anyMatch(route.get(leg)::equals))
          && route.size() - 1 == hops(from, zoneOf(asked.thing()));
    }
    List<Track> things =
        things(asked.thing())
            .filter(thing -> asked.place() == null || asked.place().equals(thing.zone()))
            .toList();
    if (asked.form() != Form.NEAR) {
      return answer.hits().size() == things.size()
          && things.stream().allMatch(thing -> isAmong(thing, answer));
    }
    double withinM = requireNonNull(asked.withinM());
    Track landmark = things.get(0);
    List<Track> others =
        truth.all(Track.class).stream().filter(other -> !other.equals(landmark)).toList();
    return others.stream()
        .allMatch(
            other ->
                Math.abs(gapM(other, landmark) - withinM) < NOISE_M
                    || (gapM(other, landmark) < withinM) == isAmong(other, answer));
  }

  private static boolean isAmong(Track thing, Inquiry.Found answer) {
    return answer.hits().stream()
        .anyMatch(
            hit ->
                hit.track().positionM().distanceTo(thing.positionM()) < NOISE_M
                    && Objects.equals(hit.track().zone(), thing.zone()));
  }

  /** The example's boxes all stand square on the floor. */
  private static double gapM(Track a, Track b) {
    Vector apart = a.positionM().minus(b.positionM());
    Vector reach = a.sizeM().plus(b.sizeM()).times(0.5);
    return Math.max(Math.abs(apart.x()) - reach.x(), Math.abs(apart.y()) - reach.y());
  }

  private Stream<Track> things(String words) {
    return truth.all(Entity.class).stream()
        .filter(
            entity ->
                words.matches(
                    "(" + entity.attributeValues().get("color") + " )?" + entity.label() + "s?"))
        .map(entity -> truth.get(Track.class, entity.id()));
  }

  private String zoneOf(String words) {
    return things(words).map(Track::zone).findFirst().orElse(words);
  }

  private Stream<String> exits(String zone) {
    return zones.stream()
        .filter(each -> each.id().equals(zone))
        .flatMap(each -> each.exits().stream());
  }

  private int hops(String from, String to) {
    int hops = 0;
    for (Set<String> reached = Set.of(from); !reached.contains(to); hops++) {
      reached = reached.stream().flatMap(this::exits).collect(Collectors.toSet());
    }
    return hops;
  }
}
