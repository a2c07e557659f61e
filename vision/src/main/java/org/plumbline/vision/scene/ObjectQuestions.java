package org.plumbline.vision.scene;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.vision.frame.Region;
import org.plumbline.vision.image.PictureQuestion;
import org.plumbline.vision.image.Sketch;
import org.plumbline.vision.model.ModelGateway;

/**
 * What a model may be asked about the things in a frame. Each call blocks, and throws a {@code
 * ModelFailure} if there is no usable answer. Parts of an answer that make no sense are dropped.
 */
public record ObjectQuestions(ModelGateway model) {
  private static final PictureQuestion VOCABULARY =
      new PictureQuestion(ObjectQuestions.class, "vocabulary");
  private static final PictureQuestion BOXES = new PictureQuestion(ObjectQuestions.class, "boxes");
  private static final PictureQuestion RELIABILITY =
      new PictureQuestion(ObjectQuestions.class, "reliability");
  private static final PictureQuestion LIKENESS =
      new PictureQuestion(ObjectQuestions.class, "likeness");
  private static final PictureQuestion PICK = new PictureQuestion(ObjectQuestions.class, "pick");

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} _'-]{0,59}");
  private static final int MOST_WORDS = 30;
  private static final int MOST_BOXES = 100;

  /** Boxes come in thousandths of the image, since the gateway may have shrunk it. */
  private static final double BOX_STEPS = 1000;

  /** A confidence in the middle of each of the four bands of {@code tracking.drl}. */
  private static final Map<String, Double> CONFIDENCE_BY_GRADE =
      Map.of("high", 0.95, "medium", 0.75, "low", 0.45, "bad", 0.15);

  /** The kinds of thing that matter to a task (VLM-DEWM's A.1). */
  public List<String> vocabulary(RgbdFrame frame, String task) {
    return VOCABULARY
        .ask(model, PictureQuestion.data().put("task", task), List.of(plain(frame)))
        .path("labels")
        .valueStream()
        .filter(JsonNode::isTextual)
        .map(label -> label.asText().strip().toLowerCase(Locale.ROOT))
        .filter(WORD.asMatchPredicate())
        .distinct()
        .limit(MOST_WORDS)
        .toList();
  }

  /** A box around each thing of these kinds. */
  public List<Region> boxes(RgbdFrame frame, List<String> vocabulary) {
    ObjectNode data = PictureQuestion.data();
    vocabulary.forEach(data.putArray("labels")::add);
    return BOXES
        .ask(model, data, List.of(plain(frame)))
        .path("objects")
        .valueStream()
        .filter(box -> vocabulary.contains(labelOf(box)))
        .filter(
            box ->
                Stream.of("left", "top", "right", "bottom")
                    .allMatch(side -> box.path(side).isNumber()))
        .limit(MOST_BOXES)
        .map(
            box ->
                Region.box(
                    labelOf(box),
                    1,
                    corner(box, "left", "top", frame),
                    corner(box, "right", "bottom", frame),
                    frame.intrinsics()))
        .toList();
  }

  /** The things, each no surer than the model finds its sighting reliable (B.2.3). */
  public ObjectFinder.Found graded(RgbdFrame frame, ObjectFinder.Found found) {
    List<SeenObject> objects = new ArrayList<>(found.objects());
    if (objects.isEmpty()) {
      return found;
    }
    for (JsonNode grade :
        RELIABILITY.ask(model, describe(frame, found), pictures(frame, found)).path("objects")) {
      int index = grade.path("number").asInt() - 1;
      Double confidence =
          CONFIDENCE_BY_GRADE.get(grade.path("reliability").asText().toLowerCase(Locale.ROOT));
      if (index >= 0 && index < objects.size() && confidence != null) {
        Detection was = objects.get(index).detection();
        objects.set(
            index, objects.get(index).with(was.looks(), Math.min(was.confidence(), confidence)));
      }
    }
    return found.with(objects);
  }

  /** From 0 to 1, whether one of the things is an entity that was known at its place (B.1.3). */
  public double likeness(
      RgbdFrame frame, ObjectFinder.Found found, int index, Entity known, Box knownBox) {
    ObjectNode data = describe(frame, found).put("number_in_question", index + 1);
    describe(data.putObject("remembered"), known, knownBox);
    double likeness =
        LIKENESS.ask(model, data, pictures(frame, found)).path("likeness").asDouble(0);
    return likeness >= 0 && likeness <= 1 ? likeness : 0;
  }

  /** Which of the things a phrase means, if the model finds exactly one. */
  public OptionalInt pick(RgbdFrame frame, ObjectFinder.Found found, String phrase) {
    if (found.objects().isEmpty()) {
      return OptionalInt.empty();
    }
    int number =
        PICK.ask(model, describe(frame, found).put("phrase", phrase), pictures(frame, found))
            .path("number")
            .asInt();
    return number >= 1 && number <= found.objects().size()
        ? OptionalInt.of(number - 1)
        : OptionalInt.empty();
  }

  private static String labelOf(JsonNode box) {
    return box.path("label").asText().strip().toLowerCase(Locale.ROOT);
  }

  private static Point corner(JsonNode box, String across, String down, RgbdFrame frame) {
    return new Point(
        Math.max(0, Math.min(1, box.path(across).asDouble() / BOX_STEPS))
            * frame.intrinsics().width(),
        Math.max(0, Math.min(1, box.path(down).asDouble() / BOX_STEPS))
            * frame.intrinsics().height());
  }

  private static ObjectNode describe(RgbdFrame frame, ObjectFinder.Found found) {
    ObjectNode data = PictureQuestion.data();
    ArrayNode list = data.putArray("objects");
    for (SeenObject object : found.objects()) {
      int[] pixels = object.region().pixels();
      long read = IntStream.of(pixels).filter(new Pixels(frame)::hasDepth).count();
      ObjectNode entry = list.addObject();
      entry.put("number", list.size()).put("percent_with_depth", 100 * read / pixels.length);
      describe(entry, object.detection().looks(), object.detection().box());
    }
    return data;
  }

  private static void describe(ObjectNode entry, Entity looks, Box box) {
    entry.put("label", looks.label());
    looks.attributeValues().forEach(entry.putObject("attributes")::put);
    addMillimetres(entry.putArray("center_mm"), box.centerM());
    addMillimetres(entry.putArray("size_mm"), box.sizeM());
  }

  private static void addMillimetres(ArrayNode list, Vector metres) {
    DoubleStream.of(metres.x(), metres.y(), metres.z())
        .forEach(each -> list.add(Math.round(1000 * each)));
  }

  /** The tint hides a thing's own colour, so the plain photograph goes with it. */
  private static List<byte[]> pictures(RgbdFrame frame, ObjectFinder.Found found) {
    return List.of(plain(frame), SceneOverlay.of(frame, found, index -> String.valueOf(index + 1)));
  }

  private static byte[] plain(RgbdFrame frame) {
    try (Sketch sketch = Sketch.over(frame)) {
      return sketch.png();
    }
  }
}
