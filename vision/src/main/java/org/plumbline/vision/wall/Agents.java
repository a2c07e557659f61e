package org.plumbline.vision.wall;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.sight.Opinion;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.image.PictureQuestion;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.shape.Hull;

/**
 * The Match and Filter agents of Chen and Deng (IV-C). Match pairs rectangles with members, while
 * Filter says which rectangles are framing at all. Neither hears the other.
 */
public final class Agents {
  private static final PictureQuestion MATCH = new PictureQuestion(Agents.class, "match");
  private static final PictureQuestion FILTER = new PictureQuestion(Agents.class, "filter");

  /** A rectangle that is named for a member must come this near its place. */
  private static final double NEAR_M = 0.05;

  private final Wall wall;
  private final ModelGateway model;
  private final AgentPictures pictures;

  public Agents(Wall wall, ModelGateway model) {
    this.wall = wall;
    this.model = model;
    pictures = new AgentPictures(wall);
  }

  /**
   * Asks about the members in doubt, and waits. What a model says of any other is dropped.
   *
   * @throws org.plumbline.vision.model.ModelFailure if either agent gives no usable answer
   */
  public List<Opinion> ask(
      Shot shot, WallSurvey survey, Findings findings, List<Rectangle> rectangles) {
    byte[] drawn = pictures.rectangles(rectangles);
    byte[] photograph = pictures.photograph(shot.frame(), survey.wallFromCamera(), rectangles);
    CompletableFuture<JsonNode> filtering =
        CompletableFuture.supplyAsync(
            () -> FILTER.ask(model, json(rectangles), List.of(drawn, photograph)),
            Agents::onItsOwnThread);
    JsonNode matches =
        MATCH.ask(
            model,
            json(rectangles).set("members", members(findings)),
            List.of(pictures.design(findings.doubts()), drawn, photograph));
    Set<String> kept = new HashSet<>();
    answerOf(filtering).path("kept_rectangles").forEach(id -> kept.add(id.asText()));
    Map<String, Opinion> opinions = new LinkedHashMap<>();
    for (JsonNode match : matches.path("members")) {
      String member = match.path("id").asText();
      String rectangle = match.path("rectangle").asText();
      if (findings.doubts().contains(member)) {
        boolean backed =
            kept.contains(rectangle) && liesAt(rectangle, rectangles, wall.member(member));
        opinions.putIfAbsent(
            member,
            new Opinion(
                member,
                presence(match.path("state").asText()),
                match.path("sure").asBoolean(),
                backed));
      }
    }
    return List.copyOf(opinions.values());
  }

  private static void onItsOwnThread(Runnable task) {
    new DaemonThreads("filter agent").newThread(task).start();
  }

  private static JsonNode answerOf(CompletableFuture<JsonNode> question) {
    try {
      return question.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Presence presence(String state) {
    return Stream.of(Presence.values())
        .filter(presence -> presence.name().equalsIgnoreCase(state))
        .findFirst()
        .orElse(Presence.UNKNOWN);
  }

  /** The middle is tested, since a neighbour's rectangle touches the place too. */
  private static boolean liesAt(String id, List<Rectangle> rectangles, Member member) {
    Prism place = new Prism(Hull.around(member.outlineM().corners(), NEAR_M), 0, 0);
    return IntStream.range(0, rectangles.size())
        .filter(i -> AgentPictures.idOf(i).equals(id))
        .mapToObj(rectangles::get)
        .filter(rectangle -> rectangle.member() == null || rectangle.member().equals(member.id()))
        .anyMatch(rectangle -> place.covers(rectangle.middle().x(), rectangle.middle().y()));
  }

  private static ObjectNode json(List<Rectangle> rectangles) {
    ObjectNode data = PictureQuestion.data();
    ArrayNode list = data.putArray("rectangles");
    for (int i = 0; i < rectangles.size(); i++) {
      addCorners(list.addObject().put("id", AgentPictures.idOf(i)), rectangles.get(i).outline());
    }
    return data;
  }

  private ArrayNode members(Findings findings) {
    ArrayNode list = PictureQuestion.data().arrayNode();
    for (Member member : wall.members()) {
      ObjectNode entry =
          list.addObject()
              .put("id", member.id())
              .put("number", member.number())
              .put("role", member.role())
              .put("layer", member.layer())
              .put("measured", Names.of(findings.presenceOf(member.id())))
              .put("in_question", findings.doubts().contains(member.id()));
      addCorners(entry, member.outlineM());
      member.adjacent().forEach(entry.putArray("touches")::add);
    }
    return list;
  }

  private static void addCorners(ObjectNode entry, Outline outline) {
    ArrayNode corners = entry.putArray("corners_mm");
    outline
        .corners()
        .forEach(
            at -> corners.addArray().add(Math.round(1000 * at.x())).add(Math.round(1000 * at.y())));
  }
}
