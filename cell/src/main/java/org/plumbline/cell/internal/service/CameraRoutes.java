package org.plumbline.cell.internal.service;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.service.CellPort.API;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.CameraService;
import org.plumbline.cell.internal.camera.FrameCounts;
import org.plumbline.cell.internal.camera.FrameJson;
import org.plumbline.cell.internal.camera.FrameReader;
import org.plumbline.cell.internal.camera.WallReader;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.http.FormData;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.sight.Appearance;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Form;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.rules.RuleFailure;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.CameraFile;
import org.plumbline.vision.frame.Regions;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.map.MapPicture;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.ObjectQuestions;
import org.plumbline.vision.scene.SceneOverlay;

/** The routes of the cell's own camera: frames in, and what was made of them. */
final class CameraRoutes {
  private record Frame(
      String frame,
      @JsonUnwrapped FrameJson.@Nullable WallSeen wall,
      @JsonInclude(NON_NULL) @Nullable List<FrameJson.Thing> objects) {}

  private record Status(
      @JsonUnwrapped FrameCounts.Totals totals,
      Optional<String> wanted,
      @Nullable Instant lookedAt,
      @Nullable String bumped,
      List<FrameJson.Misplaced> misplaced,
      List<FrameJson.Space> occupied) {}

  private record WholeMap(@JsonUnwrapped FrameJson.Voxels voxels, @Rounded List<Vector> centersM) {}

  private final @Nullable CameraService camera;
  private final CellPort cell;

  /** One frame is read while the next one waits, and a third is refused. */
  private final Semaphore room = new Semaphore(2);

  CameraRoutes(@Nullable CameraService camera, CellPort cell) {
    this.camera = camera;
    this.cell = cell;
  }

  List<Route> routes() {
    return List.of(
        Route.post(API + "/frames", this::frame).allowing(Right.DEVICE),
        Route.get(API + "/camera", request -> Reply.of(status()))
            .allowing(Right.READ, Right.DEVICE),
        Route.post(API + "/camera/look", this::look),
        Route.get(API + "/camera/overlay", request -> png(overlay())),
        Route.post(API + "/camera/pick", this::pick),
        Route.get(API + "/map", request -> map()),
        Route.get(API + "/map/picture", request -> png(MapPicture.of(voxels()))),
        Route.get(API + "/entities/{id}/geometry", this::geometry));
  }

  private CameraService camera() {
    if (camera == null) {
      throw new Refusal(
          409, "This cell has no camera. Add 'camera: {source: http}' to its cell file.");
    }
    return camera;
  }

  private Reply frame(Request request) {
    Instant arrivedAt = Instant.now();
    if (camera().settings.source() == CameraSection.Source.DRIVER) {
      throw new Refusal(
          409, "This cell's frames come from its driver. Set 'source: http' under 'camera:'.");
    }
    if (!room.tryAcquire()) {
      camera().counts.add(FrameCounts.Fate.DROPPED, 1);
      throw new Refusal(
          429, "Two frames are in hand already. Send a new one once one is answered.");
    }
    try {
      return Reply.of(json(take(request, arrivedAt)));
    } finally {
      room.release();
    }
  }

  private CameraService.Taken take(Request request, Instant arrivedAt) {
    try {
      Shot shot;
      Instant takenAt;
      try {
        FormData form =
            FormData.of(request)
                .allowing("color", "depth", "camera", "regions", "mask", "taken_at");
        takenAt = form.find("taken_at").map(CameraRoutes::moment).orElse(arrivedAt);
        shot = shot(form, takenAt);
      } catch (Refusal refusal) {
        camera().counts.skip(FrameCounts.Fate.BAD, String.valueOf(refusal.getMessage()));
        throw refusal;
      }
      Optional<String> late = camera().lateness(shot.name(), takenAt);
      if (late.isPresent()) {
        throw new Refusal(409, late.get() + " Send a new one.");
      }
      return camera().take(shot, camera().inCellTime(takenAt)).join();
    } catch (BadInput | ModelFailure | RuleFailure problem) {
      camera().counts.skip(FrameCounts.Fate.BAD, String.valueOf(problem.getMessage()));
      throw new Refusal(problem instanceof BadInput ? 400 : 503, problem);
    } catch (CompletionException e) {
      throw CellPort.unrecorded(e);
    }
  }

  private Shot shot(FormData form, Instant takenAt) {
    Optional<Blob> given =
        form.find("camera").or(() -> Optional.ofNullable(camera().settings.file()).map(Blob::read));
    String remedy = "Add 'camera' to the form, or 'file:' under 'camera:' in the cell file.";
    CameraFile file =
        CameraFile.read(
            given.orElseThrow(() -> new Refusal(400, "The frame has no camera file. " + remedy)));
    RgbdFrame frame = file.develop(form.get("color"), form.get("depth"));
    return new Shot(
        takenAt.truncatedTo(ChronoUnit.MILLIS).toString(),
        file.name(),
        frame,
        form.find("regions")
            .map(list -> Regions.read(list, form::file, file, frame.intrinsics()))
            .orElse(null));
  }

  private static Instant moment(Blob field) {
    return EventReader.pastMoment(TextFile.decode(field.bytes()))
        .orElseThrow(() -> field.refuse("this " + EventReader.PAST_MOMENT + "."));
  }

  private Frame json(CameraService.Taken taken) {
    WallReader.Reading wall = taken.outcome().wall();
    ObjectFinder.Found found = taken.outcome().objects();
    return new Frame(
        taken.outcome().shot().name(),
        wall == null ? null : requireNonNull(camera().reader.wallReader).json(wall),
        found == null ? null : FrameJson.things(found, taken.entities()));
  }

  private Status status() {
    FrameCounts.Totals totals = camera().counts.totals();
    World world = cell.world();
    CameraState state = world.get(CameraState.class, CameraState.ID);
    return new Status(
        totals,
        camera().requests.reason(),
        state.lookedAt(),
        state.bump(),
        each(world.all(Misplacement.class), FrameJson::of),
        each(world.all(Occupancy.class), space -> new FrameJson.Space(space.outlineM())));
  }

  private Reply look(Request request) {
    request.json();
    camera().requests.ask("asked_for");
    return Reply.of(status());
  }

  private CameraService.Taken last() {
    return camera().last().orElseThrow(() -> new Refusal(404, "No frame has been taken in yet."));
  }

  private byte[] overlay() {
    CameraService.Taken taken = last();
    FrameReader.Outcome outcome = taken.outcome();
    if (outcome.wall() != null) {
      return requireNonNull(camera().reader.wallReader).overlay(outcome.wall());
    }
    return SceneOverlay.of(
        outcome.shot().frame(),
        objects(taken),
        index -> taken.entities().getOrDefault(index, "unconfirmed"));
  }

  private Reply pick(Request request) {
    JsonBody given = request.json("phrase").get("phrase");
    String phrase = EventReader.note(given, given.text());
    CameraService.Taken taken = last();
    Supplier<ModelGateway> model = camera().model;
    if (model == null) {
      throw new Refusal(409, "This needs a model, and the cell file names none.");
    }
    try {
      OptionalInt picked =
          new ObjectQuestions(model.get())
              .pick(taken.outcome().shot().frame(), objects(taken), phrase);
      return Reply.of(FrameJson.pick(picked, FrameJson.things(objects(taken), taken.entities())));
    } catch (ModelFailure | BadInput failure) {
      throw new Refusal(503, failure);
    }
  }

  private static ObjectFinder.Found objects(CameraService.Taken taken) {
    return Optional.ofNullable(taken.outcome().objects()).orElseThrow(() -> notSeen("objects"));
  }

  private VoxelMap voxels() {
    return Optional.ofNullable(camera().map).orElseThrow(() -> notSeen("map"));
  }

  private static Refusal notSeen(String subject) {
    return new Refusal(
        409,
        "The camera is not set up for this. Add '" + subject + "' to 'sees:' under 'camera:'.");
  }

  private Reply map() {
    return Reply.of(new WholeMap(FrameJson.of(voxels()), voxels().occupied().stream().toList()));
  }

  private Reply geometry(Request request) {
    String id = cell.known(Entity.class, request.id());
    Form form = cell.world().find(Appearance.class, id).map(Appearance::form).orElse(Form.POINTS);
    Blob file =
        camera()
            .files
            .read(Appearance.of(id, form).file())
            .orElseThrow(() -> new Refusal(404, "The camera has not seen " + id + "."));
    return form == Form.BILLBOARD
        ? png(file.bytes())
        : new Reply(200, "application/octet-stream", file.bytes());
  }

  private static Reply png(byte[] picture) {
    return new Reply(200, "image/png", picture);
  }
}
