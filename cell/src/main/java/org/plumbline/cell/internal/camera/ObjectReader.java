package org.plumbline.cell.internal.camera;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.vision.frame.Region;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.ObjectQuestions;
import org.plumbline.vision.scene.SeenObject;
import org.plumbline.vision.shape.ShapeLibrary;

/** Finds the things in a frame, with a model's help where the cell asks for it. */
public final class ObjectReader {
  private final ObjectFinder finder;
  private final @Nullable String task;
  private final Set<CameraSection.Judgement> modelJudges;
  private final Supplier<ModelGateway> model;
  private List<String> vocabulary = List.of();

  /** The folder of shapes and the task take the place of the settings' own. */
  public ObjectReader(
      CameraSection settings,
      @Nullable Path shapes,
      @Nullable String task,
      Supplier<ModelGateway> model,
      Consumer<String> warnings) {
    ShapeLibrary library = shapes == null ? ShapeLibrary.EMPTY : ShapeLibrary.in(shapes, warnings);
    finder = new ObjectFinder(settings.nearM(), settings.farM(), library);
    modelJudges = settings.modelJudges();
    this.task = task;
    this.model = model;
  }

  /** It waits for the model, if one is asked. */
  public ObjectFinder.Found read(Shot shot, Scene known) {
    RgbdFrame frame = shot.frame();
    boolean asksForBoxes = shot.regions() == null && task != null;
    ObjectFinder.Found found =
        finder.find(
            asksForBoxes ? new Shot(shot.name(), shot.cameraFile(), frame, boxes(frame)) : shot);
    if (modelJudges.contains(CameraSection.Judgement.RELIABILITY)) {
      found = questions().graded(frame, found);
    }
    return modelJudges.contains(CameraSection.Judgement.LIKENESS)
        ? recognised(frame, found, known)
        : found;
  }

  public ObjectQuestions questions() {
    return new ObjectQuestions(model.get());
  }

  /** The vocabulary is asked for once, so that a thing keeps its label from frame to frame. */
  private List<Region> boxes(RgbdFrame frame) {
    if (vocabulary.isEmpty()) {
      vocabulary = questions().vocabulary(frame, requireNonNull(task));
    }
    return vocabulary.isEmpty() ? List.of() : questions().boxes(frame, vocabulary);
  }

  /**
   * The tracker never joins a "cup" to a "mug". Where a thing lies on an entity of another label
   * and on none of its own, the model is asked, and a thing that is alike enough takes the entity's
   * looks.
   */
  private ObjectFinder.Found recognised(RgbdFrame frame, ObjectFinder.Found found, Scene known) {
    List<SeenObject> objects = new ArrayList<>(found.objects());
    for (int i = 0; i < objects.size(); i++) {
      Detection seen = objects.get(i).detection();
      Optional<Track> there =
          known.meeting(seen.box()).stream()
              .filter(track -> track.isPlaced() && track.box().contains(seen.box().centerM()))
              .max(Comparator.comparingDouble(track -> track.box().overlapShare(seen.box())));
      Entity entity = there.map(track -> known.world().get(Entity.class, track.id())).orElse(null);
      if (entity != null
          && !entity.fixed()
          && !entity.label().equalsIgnoreCase(seen.looks().label())
          && questions().likeness(frame, found, i, entity, there.orElseThrow().box())
              >= known.tolerances().leastLikeness()) {
        objects.set(i, objects.get(i).with(entity.withId(""), seen.confidence()));
      }
    }
    return found.with(objects);
  }
}
