package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.choice;
import static org.plumbline.cell.internal.config.Keys.number;
import static org.plumbline.cell.internal.config.Keys.whole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.design.Grounds;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;
import org.plumbline.kb.Mirror;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Capability;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Surprises;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.twin.TruePhysics;
import org.plumbline.rules.Rules;
import org.plumbline.vision.model.ModelSettings;

/** Sets up a cell from a cell file, its folder, or a bare drawing. */
public final class CellFile {
  /**
   * The file as it was read, from which another process can set up the same cell.
   *
   * @param yaml null for a bare drawing
   */
  public record Source(String path, @Nullable String yaml) {
    private static Source read(Path file) {
      boolean isYaml = YAML.matcher(file.toString()).matches();
      return new Source(file.toString(), isYaml ? TextFile.read(file, LIMIT_MB) : null);
    }
  }

  private static final int LIMIT_MB = 1;
  private static final Pattern YAML = Pattern.compile("(?i).*\\.(ya?ml|json)");
  private static final Pattern DEFAULT_NAME = Pattern.compile("(?i)cell\\.ya?ml");

  private static final List<String> KEYS =
      List.of(
          "rules",
          "knowledge",
          "robots",
          "stock_m",
          "planning",
          "simulation",
          "history",
          "mirror",
          "zones",
          "objects",
          "map",
          "camera",
          "model",
          "http",
          "twin");

  private final Source source;
  private final YamlValue root;
  private final DesignSection design;
  private final boolean hasDesign;
  private @Nullable Rules rules;

  public CellFile(Path given) {
    this(Source.read(Files.isDirectory(given) ? findIn(given) : given));
  }

  public CellFile(Source source) {
    this.source = source;
    Path file = Path.of(source.path());
    String yaml = source.yaml();
    boolean isYaml = yaml != null;
    root = yaml != null ? YamlValue.parse(file, yaml) : YamlValue.empty(file);
    root.allowing(Stream.concat(DesignSection.KEYS.stream(), KEYS.stream()).toArray(String[]::new));
    HttpSection.refuseUnknownKeys(root.get("http"));
    hasDesign = !isYaml || root.get("design").isGiven();
    design = new DesignSection(root, () -> isYaml ? root.get("design").path() : file);
  }

  /** Reads the whole set-up, and refuses a wall that the team could not finish. */
  public CellSetup cell(Consumer<String> warnings) {
    TeamSection team = team();
    TwinSection twin = new TwinSection(root, warnings);
    Simulation simulation = simulation(root.get("simulation"), twin.truePhysics());
    Strategy strategy = choice(root, "planning", Strategy.MINIMAL_CHANGE);
    Retention retention = RecordSection.retention(root.get("history"));
    Rules rules = rules();
    CellSetup.knowledgeOf(rules).unused().forEach(remark -> warnings.accept(remark.toString()));
    DesignSection.Designed designed = designed(rules, warnings);
    Wall wall = designed.wall();
    Equipment equipment = team.equipment(wall, warnings).withTwin(twin.setup());
    List<Robot> robots = TeamSection.surveyed(team.robots(wall), wall, equipment);
    for (Member member : wall.members()) {
      Optional<String> shortfall = Capability.shortfall(member, robots);
      if (shortfall.isPresent()) {
        throw root.get("robots").refuse(shortfall.get());
      }
    }
    List<Zone> zones = SceneReader.zones(InputValue.of(root).get("zones"));
    List<Fact> givens = new ArrayList<>(zones);
    givens.addAll(team.limits());
    givens.addAll(team.stances(zones));
    givens.addAll(SceneReader.known(InputValue.of(root).get("objects"), zones, wall.ids()));
    givens.addAll(twin.givens(givens));
    camera(CellSetup.areSimulated(robots)).ifPresent(camera -> givens.add(camera.state()));
    List<Grounds> why = designed.grounds().get();
    return new CellSetup(
        wall, robots, givens, rules, strategy, simulation, retention, equipment, why);
  }

  public Source source() {
    return source;
  }

  /** A running cell's wall as other rules read it. */
  public RereadWall reread(Rules rules, World recorded) {
    DesignSection.Designed designed = designed(rules, warning -> {});
    Path blamed = site().rules().orElse(Path.of(source.path()));
    Wall wall = DesignRevision.reread(designed.wall(), recorded, blamed);
    return new RereadWall(wall.design(), wall.members(), wall.openings(), designed.grounds().get());
  }

  /** The wall alone, which is empty if there is no design. */
  public Wall wall(Rules rules, Consumer<String> warnings) {
    return designed(rules, warnings).wall();
  }

  private DesignSection.Designed designed(Rules rules, Consumer<String> warnings) {
    return hasDesign
        ? design.wall(rules, warnings)
        : new DesignSection.Designed(
            new Wall(new Design("none", "no drawing"), List.of(), List.of()), List::of);
  }

  public TeamSection team() {
    return new TeamSection(root);
  }

  /** The boxes of the objects that are known at the start, by id. */
  public Map<String, RoundedBox> objects() {
    Map<String, RoundedBox> boxes = new LinkedHashMap<>();
    InputValue file = InputValue.of(root);
    List<Zone> zones = SceneReader.zones(file.get("zones"));
    for (Fact fact : SceneReader.known(file.get("objects"), zones, Set.of())) {
      if (fact instanceof Track track) {
        boxes.put(track.id(), RoundedBox.of(track.box()));
      }
    }
    return boxes;
  }

  public DesignSection design() {
    return design;
  }

  public Optional<ModelSettings> model() {
    return root.get("model").map(ModelSection::settings);
  }

  public ModelSettings requiredModel() {
    String remedy = "Add a line such as 'model: {provider: ollama, name: MODEL}'.";
    return model()
        .orElseThrow(
            () ->
                root.get("model").refuse("this needs a model, and the cell names none. " + remedy));
  }

  public Optional<CameraSection> camera(boolean isSimulated) {
    return root.entries().containsKey("camera")
        ? Optional.of(readCamera(isSimulated))
        : Optional.empty();
  }

  /** For a command that brings its own frames. */
  public CameraSection cameraOrUsual() {
    return readCamera(false);
  }

  private CameraSection readCamera(boolean isSimulated) {
    return CameraSection.read(
        root.get("camera"),
        new CameraSection.Context(
            hasDesign, root.get("zones").isGiven(), root.get("model").isGiven(), isSimulated));
  }

  /** {@code otherAddress} takes the place of the file's own. */
  public Access access(@Nullable String otherAddress) {
    return HttpSection.access(root.get("http"), otherAddress);
  }

  public Optional<Mirror.Target> mirror() {
    return root.get("mirror").map(RecordSection::mirror);
  }

  public Rules rules() {
    if (rules == null) {
      rules = site().compile();
    }
    return rules;
  }

  /** The same cell under rules that have been compiled already. */
  public CellFile withRules(Rules compiled) {
    CellFile same = new CellFile(source);
    same.rules = compiled;
    return same;
  }

  public SiteFolders site() {
    return new SiteFolders(
        root.get("rules").map(YamlValue::path), root.get("knowledge").map(YamlValue::path));
  }

  private static Simulation simulation(YamlValue section, @Nullable TruePhysics physics) {
    section.allowing(
        "seed",
        "workers",
        "interventions",
        "fault_rate",
        "blind_rate",
        "signal_noise",
        "obstacle_rate",
        "unseen",
        "physics");
    Simulation usual = Simulation.CALM;
    Simulation calm =
        new Simulation(
            whole(section, "seed", 0, Integer.MAX_VALUE, usual.seed()),
            choice(section, "workers", usual.workers()),
            whole(section, "interventions", 0, 100_000, usual.interventions()),
            number(section, "fault_rate", 0, 1, usual.faultRate()),
            number(section, "blind_rate", 0, 0.9, usual.blindRate()),
            number(section, "signal_noise", 0, 1, usual.signalNoise()));
    List<Detection> unseen =
        SceneReader.detections(InputValue.of(section).get("unseen"), SceneReader.MOST_OBJECTS);
    double obstacleRate = number(section, "obstacle_rate", 0, 1, 0);
    return calm.withSurprises(new Surprises(unseen, obstacleRate, physics));
  }

  private static Path findIn(Path folder) {
    String none = "the folder has no cell.yaml. Add one, or name a cell file or a drawing.";
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(path -> DEFAULT_NAME.matcher(path.getFileName().toString()).matches())
          .min(Comparator.naturalOrder())
          .orElseThrow(() -> BadInput.in(folder, none));
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    }
  }
}
