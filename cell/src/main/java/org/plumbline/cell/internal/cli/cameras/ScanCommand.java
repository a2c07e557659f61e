package org.plumbline.cell.internal.cli.cameras;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.FrameJson;
import org.plumbline.cell.internal.camera.ObjectReader;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.json.EntityJson;
import org.plumbline.cell.internal.json.Matrix;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.rules.Rules;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.SceneOverlay;
import org.plumbline.vision.scene.SeenObject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description = "Find the objects in RGB-D frames, and track them as entities.")
public final class ScanCommand extends FrameCommand {
  /** The tracker believes nothing at first sight, so a still is shown as a camera would show it. */
  private static final int LOOKS_AT_A_STILL = 4;

  private static final Zone EVERYWHERE =
      new Zone("view", new Vector(-100, -100, -100), new Vector(100, 100, 100), List.of());

  private record Answer(
      String frame,
      List<FrameJson.Thing> objects,
      List<EntityJson> entities,
      Matrix cellFromCamera,
      @JsonUnwrapped FrameJson.@Nullable Pick pick) {}

  @Parameters(
      paramLabel = "CELL",
      arity = "0..1",
      description = "A cell file or its folder, for its model, rules and camera.")
  @Nullable Path cellPath;

  @Option(
      names = "--sequence",
      description = "The frames show one scene, so keep the entities from each to the next.")
  boolean sequence;

  @Option(
      names = "--shapes",
      paramLabel = "DIR",
      description = "Meshes named for labels, to refine poses against.")
  @Nullable Path shapes;

  @Option(
      names = "--task",
      paramLabel = "TEXT",
      description = "Have the model find the things that matter to this task.")
  @Nullable String task;

  @Option(
      names = "--pick",
      paramLabel = "PHRASE",
      description = "Have the model say which thing this phrase means.")
  @Nullable String phrase;

  @Mixin Overlays overlays;

  private World world = World.EMPTY.with(EVERYWHERE);
  private boolean allPicked = true;

  @Override
  public Integer call() {
    if (cellPath == null && (task != null || phrase != null)) {
      throw new BadInput("--task and --pick need a model. Name a cell file that has one.");
    }
    CellFile cell = new CellFile(cellPath == null ? frames.resolve("no cell file") : cellPath);
    CameraSection settings = cell.cameraOrUsual();
    String wanted = task == null ? settings.task() : task;
    ModelGateway model =
        wanted != null || phrase != null || !settings.modelJudges().isEmpty()
            ? ModelGateway.open(cell.requiredModel())
            : null;
    Path library = shapes == null ? settings.shapes() : shapes;
    ObjectReader reader =
        new ObjectReader(settings, library, wanted, () -> requireNonNull(model), this::warn);
    try {
      int exit = forEachFrame(folder(settings.file()), shot -> scan(shot, reader, cell.rules()));
      return exit == DONE && !allPicked ? ANSWER_IS_NO : exit;
    } catch (ModelFailure failure) {
      err().println(failure.getMessage());
      return ANSWER_IS_NO;
    }
  }

  private void scan(Shot shot, ObjectReader reader, Rules rules) {
    Tolerances tolerances = Tracker.tolerances(rules);
    Draft draft = new Draft(sequence ? world : World.EMPTY.with(EVERYWHERE), Instant.EPOCH);
    ObjectFinder.Found found = reader.read(shot, new Scene(draft.world(), tolerances));
    found
        .withoutDepth()
        .forEach(
            region -> warn(shot.name() + " has no depth where it shows " + region.label() + "."));
    Event.Scan scan =
        new Event.Scan(
            EVERYWHERE.id(), found.objects().stream().map(SeenObject::detection).toList(), null);
    Map<Integer, String> entities = new HashMap<>();
    for (int look = 0; look < (sequence ? 1 : LOOKS_AT_A_STILL); look++) {
      entities.putAll(Tracker.take(scan, Map.of(), draft, tolerances, rules));
    }
    world = draft.world();
    IntFunction<String> name =
        i -> entities.getOrDefault(i, "unconfirmed " + found.objects().get(i).region().label());
    OptionalInt picked =
        phrase == null ? OptionalInt.empty() : reader.questions().pick(shot.frame(), found, phrase);
    allPicked &= phrase == null || picked.isPresent();
    overlays.write(shot, hasSeveralFrames, () -> SceneOverlay.of(shot.frame(), found, name));
    if (json) {
      List<FrameJson.Thing> things = FrameJson.things(found, entities);
      Matrix camera = Matrix.rounded(found.cellFromCamera().rows());
      FrameJson.Pick pick = phrase == null ? null : FrameJson.pick(picked, things);
      printJson(new Answer(shot.name(), things, EntityJson.all(world), camera, pick));
    } else {
      print(shot, found, name);
      if (phrase != null) {
        out()
            .println(
                picked.isPresent()
                    ? "The model picks " + name.apply(picked.getAsInt()) + "."
                    : "The model picks none.");
      }
    }
  }

  private void print(Shot shot, ObjectFinder.Found found, IntFunction<String> name) {
    long live = world.all(Track.class).stream().filter(Track::isPlaced).count();
    out()
        .printf(
            "%s: %s, %s%n",
            shot.name(),
            Wording.count(found.objects().size(), "object", "objects"),
            Wording.count(live, "entity", "entities"));
    TextTable table = new TextTable("entity", "center_m", "size_m", "kept as", "attributes");
    for (int i = 0; i < found.objects().size(); i++) {
      SeenObject object = found.objects().get(i);
      Box box = object.detection().box();
      table.row(
          name.apply(i),
          triple(box.centerM()),
          triple(box.sizeM()),
          Names.of(object.form()) + (object.fit() == null ? "" : ", fitted"),
          String.join(" ", object.detection().looks().attributes()));
    }
    out().println(table);
  }

  private static String triple(Vector vector) {
    return format("%6.3f %6.3f %6.3f", vector.x(), vector.y(), vector.z());
  }
}
