package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.choice;
import static org.plumbline.cell.internal.config.Keys.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Fixture;
import org.plumbline.vision.scene.ObjectFinder;

/**
 * The {@code camera} key of a cell file.
 *
 * @param file the camera file of frames that bring none
 * @param lateS a frame that is older than this when its turn comes is skipped
 * @param task what the cell is for, from which a model tells what to look for
 */
public record CameraSection(
    Source source,
    @Nullable Path folder,
    @Nullable Path file,
    Set<Subject> sees,
    Method method,
    boolean onDemand,
    double lateS,
    boolean robotsInView,
    List<Fixture> fixtures,
    boolean agents,
    @Nullable String task,
    Set<Judgement> modelJudges,
    @Nullable Path shapes,
    double nearM,
    double farM,
    double voxelM) {
  public static final double USUAL_VOXEL_M = 0.02;
  public static final double FINEST_VOXEL_M = 0.005;

  /** Where frames come from, besides the POST route. */
  public enum Source {
    DRIVER,
    FOLDER,
    HTTP
  }

  /** What is made of a frame. */
  public enum Subject {
    WALL,
    OBJECTS,
    MAP
  }

  /** How members are told. */
  public enum Method {
    GEOMETRIC,
    RECTANGLES
  }

  /** What a model may be asked of each thing. */
  public enum Judgement {
    LIKENESS,
    RELIABILITY
  }

  /** What a cell file has besides, which decides the defaults and what makes sense. */
  record Context(boolean hasWall, boolean hasZones, boolean hasModel, boolean isSimulated) {}

  static CameraSection read(YamlValue camera, Context cell) {
    camera.allowing(
        "source",
        "folder",
        "file",
        "sees",
        "method",
        "on_demand",
        "late_s",
        "robots_in_view",
        "fixtures",
        "agents",
        "task",
        "model_judges",
        "shapes",
        "near_m",
        "far_m",
        "voxel_m");
    for (String key : List.of("agents", "task", "model_judges")) {
      YamlValue value = camera.get(key);
      if (value.isGiven() && (!key.equals("agents") || value.flag()) && !cell.hasModel()) {
        throw value.refuse(key + " needs a model. Add 'model:' to the cell file.");
      }
    }
    Source source = source(camera, cell);
    double nearM = number(camera, "near_m", 0, 20, ObjectFinder.USUAL_NEAR_M);
    return new CameraSection(
        source,
        source == Source.FOLDER ? camera.get("folder").path() : null,
        camera.get("file").map(YamlValue::path).orElse(null),
        sees(camera, cell),
        choice(camera, "method", Method.GEOMETRIC),
        camera.get("on_demand").map(YamlValue::flag).orElse(false),
        number(camera, "late_s", 0.01, 1e9, 2),
        camera.get("robots_in_view").map(YamlValue::flag).orElse(false),
        camera.get("fixtures").items().stream().map(CameraSection::fixture).toList(),
        camera.get("agents").map(YamlValue::flag).orElse(false),
        camera.get("task").map(YamlValue::text).orElse(null),
        choices(camera.get("model_judges"), Judgement.class),
        camera.get("shapes").map(YamlValue::path).orElse(null),
        nearM,
        number(camera, "far_m", nearM, 20, Math.max(nearM, ObjectFinder.USUAL_FAR_M)),
        number(camera, "voxel_m", FINEST_VOXEL_M, 1, USUAL_VOXEL_M));
  }

  CameraState state() {
    return new CameraState(CameraState.ID, sees.contains(Subject.WALL), null, null);
  }

  private static Source source(YamlValue camera, Context cell) {
    Source usual =
        camera.get("folder").isGiven()
            ? Source.FOLDER
            : cell.isSimulated() && cell.hasWall() ? Source.DRIVER : Source.HTTP;
    return choice(camera, "source", usual);
  }

  private static Set<Subject> sees(YamlValue camera, Context cell) {
    YamlValue given = camera.get("sees");
    if (!given.isGiven()) {
      return cell.hasWall()
          ? Set.of(Subject.WALL)
          : cell.hasZones() ? Set.of(Subject.OBJECTS, Subject.MAP) : Set.of(Subject.MAP);
    }
    Set<Subject> sees = choices(given, Subject.class);
    if (sees.contains(Subject.WALL) && !cell.hasWall()) {
      throw given.refuse("the camera is to see the wall, and the cell has none. Add 'design:'.");
    }
    if (sees.contains(Subject.OBJECTS) && !cell.hasZones()) {
      throw given.refuse("objects are kept by zone, and the cell has none. Add 'zones:'.");
    }
    return sees;
  }

  private static <E extends Enum<E>> Set<E> choices(YamlValue list, Class<E> type) {
    return list.items().stream().map(item -> item.choice(type)).collect(Collectors.toSet());
  }

  private static Fixture fixture(YamlValue box) {
    box.allowing("min_m", "max_m");
    Point min = point(box.get("min_m"));
    Point max = point(box.get("max_m"));
    if (min.x() >= max.x() || min.y() >= max.y()) {
      throw box.refuse("a fixture's min_m must be below and left of its max_m.");
    }
    return new Fixture(min, max);
  }

  private static Point point(YamlValue value) {
    List<YamlValue> items = value.items();
    if (items.size() != 2) {
      throw value.refuse("a fixture's min_m and max_m are each [x, y], in metres.");
    }
    return new Point(items.get(0).between(-1000, 1000), items.get(1).between(-1000, 1000));
  }
}
