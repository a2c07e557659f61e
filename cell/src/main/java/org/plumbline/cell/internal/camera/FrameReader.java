package org.plumbline.cell.internal.camera;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.sight.WallView;
import org.plumbline.ontology.sight.Working;
import org.plumbline.ontology.sight.ZoneView;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.Rules;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.scene.ObjectFinder;
import org.plumbline.vision.scene.SeenObject;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.wall.Findings;

/** Makes of one frame all that the cell asks for, off the control thread. */
public final class FrameReader {
  /**
   * One frame's outcome.
   *
   * @param objects the things that lie in a zone, in the order of the event's zones
   */
  public record Outcome(
      Shot shot,
      Event.View event,
      WallReader.@Nullable Reading wall,
      ObjectFinder.@Nullable Found objects) {}

  private static final double TALLEST_PERSON_M = 2.2;

  /** A wall is seen from further off than a bench is, so its readings stray further. */
  private static final double MEMBER_NOISE_M = 0.03;

  private final CameraSection settings;
  private final Wall wall;
  public final @Nullable WallReader wallReader;
  final @Nullable ObjectReader objectReader;

  FrameReader(
      CameraSection settings, Wall wall, Supplier<ModelGateway> model, Consumer<String> warnings) {
    this.settings = settings;
    this.wall = wall;
    wallReader =
        settings.sees().contains(CameraSection.Subject.WALL)
            ? new WallReader(wall, settings.method(), true)
            : null;
    // Made in any case, so that a bad folder of shapes is refused at the start.
    ObjectReader objects =
        new ObjectReader(settings, settings.shapes(), settings.task(), model, warnings);
    objectReader = settings.sees().contains(CameraSection.Subject.OBJECTS) ? objects : null;
  }

  Outcome read(Shot shot, Instant takenAt, List<String> underWay, Scene known, Rules rules) {
    Pose cellFromCamera = shot.cellFromCamera();
    World world = known.world();
    WallReader.Reading reading =
        wallReader == null ? null : wallReader.read(shot, factsFor(underWay, world), rules);
    List<ZoneView> zones = new ArrayList<>();
    ObjectFinder.Found found = objectReader == null ? null : objectReader.read(shot, known);
    if (found != null) {
      found =
          found.with(
              sortInto(
                  zones, found.objects(), viewOf(shot.frame().depth(), cellFromCamera), world));
    }
    WallView seen = null;
    if (reading != null) {
      Findings findings = reading.findings();
      seen =
          new WallView(
              findings.sightings(), findings.misplaced(), findings.occupied(), findings.bump());
    }
    return new Outcome(shot, new Event.View(takenAt, underWay, seen, zones), reading, found);
  }

  /** What the map leaves out: loose entities and members, things not yet confirmed, and people. */
  List<Box> tracked(Outcome outcome, World world) {
    Stream<Box> entities =
        world.all(Track.class).stream()
            .filter(Track::isPlaced)
            .filter(track -> !world.get(Entity.class, track.id()).fixed())
            .map(Track::box);
    Stream<Box> seen =
        outcome.event().zones().stream()
            .flatMap(zone -> zone.scan().detections().stream())
            .map(Detection::box);
    WallReader.Reading reading = outcome.wall();
    Stream<Box> members =
        wall.members().stream()
            .filter(
                member ->
                    world.get(Belief.class, member.id()).installed()
                        || (reading != null
                            && reading.findings().presenceOf(member.id()) == Presence.PRESENT))
            .map(member -> Bounds.of(member).grownBy(MEMBER_NOISE_M))
            .map(box -> box.at(box.centerM().plus(new Vector(0, 0, MEMBER_NOISE_M))));
    Stream<Box> people =
        (reading != null
                ? reading.findings().occupied().stream()
                : world.all(Occupancy.class).stream().map(Occupancy::outlineM))
            .map(
                space ->
                    Box.between(
                        new Vector(space.min().x(), space.min().y(), 0),
                        new Vector(space.max().x(), space.max().y(), TALLEST_PERSON_M)));
    return Stream.of(entities, seen, members, people).flatMap(boxes -> boxes).toList();
  }

  private List<Object> factsFor(List<String> underWay, World world) {
    List<Object> facts = new ArrayList<>(settings.fixtures());
    facts.addAll(world.all(Belief.class));
    if (settings.robotsInView()) {
      underWay.stream()
          .flatMap(id -> world.find(Command.class, id).stream())
          .filter(command -> command.skill() == Skill.INSTALL)
          .map(it -> new Working(world.get(Robot.class, it.robot()), wall.member(it.handled())))
          .forEach(facts::add);
    }
    return facts;
  }

  /** Adds a scan of each zone in view, and returns the things in the order of those scans. */
  private static List<SeenObject> sortInto(
      List<ZoneView> zones, List<SeenObject> objects, Box view, World world) {
    List<SeenObject> sorted = new ArrayList<>();
    for (Zone zone : world.all(Zone.class)) {
      List<SeenObject> own =
          objects.stream()
              .filter(
                  object ->
                      Zone.around(object.detection().box().centerM(), world.all(Zone.class))
                          .equals(Optional.of(zone.id())))
              .toList();
      if (!own.isEmpty() || zone.box().gapTo(view) < 0) {
        sorted.addAll(own);
        zones.add(
            new ZoneView(
                new Event.Scan(zone.id(), own.stream().map(SeenObject::detection).toList(), view),
                own.stream().map(SeenObject::form).toList()));
      }
    }
    return sorted;
  }

  /** The box around the camera and all that it saw. */
  private static Box viewOf(DepthImage depth, Pose cellFromCamera) {
    List<Vector> points = new ArrayList<>(List.of(cellFromCamera.positionM()));
    for (int row = 0; row < depth.intrinsics().height(); row += 8) {
      for (int column = 0; column < depth.intrinsics().width(); column += 8) {
        points.add(
            cellFromCamera.apply(depth.intrinsics().pointAt(column, row, depth.at(column, row))));
      }
    }
    return Bounds.of(PointCloud.of(points));
  }
}
