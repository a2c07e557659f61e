package org.plumbline.cell.internal.twin;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.SideWorker;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.sight.Appearance;
import org.plumbline.ontology.sight.Form;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.ontology.twin.TwinPose;
import org.plumbline.robot.arm.ToolReach;
import org.plumbline.robot.twin.Bullet;
import org.plumbline.robot.twin.Figure;
import org.plumbline.robot.twin.GraspCandidate;
import org.plumbline.robot.twin.GraspPlanner;
import org.plumbline.robot.twin.Hand;
import org.plumbline.robot.twin.Material;
import org.plumbline.robot.twin.Materials;
import org.plumbline.robot.twin.Modeller;
import org.plumbline.robot.twin.Rehearser;
import org.plumbline.robot.twin.Stage;
import org.plumbline.robot.twin.TwinSetup;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.model.ModelFailure;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.Usage;
import org.plumbline.vision.scene.TwinQuestions;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.ShapeModels;

/**
 * Answers one order from a snapshot: it builds the twin's scene, and plans the grasps or rehearses
 * the release. It changes nothing.
 */
public final class TwinRehearsal implements SideWorker.Work {
  /**
   * The event for the record, and what a picture of it needs.
   *
   * @param part the thing where it is picked, or where the gate would put it
   */
  public record Answer(
      Event.Rehearsed event,
      Figure part,
      List<Figure> others,
      @Nullable Hand hand,
      GraspPlanner.@Nullable Plan grasps,
      Rehearser.@Nullable Result placements) {}

  /** What the twin may turn to beside the record: the cell's model, and the files of its camera. */
  public record Sources(
      Supplier<ModelGateway> model,
      Function<String, Optional<Blob>> sightFiles,
      Map<String, String> chosenMaterials) {}

  /** Points that cover less of a thing's box than this are of where it was, or of a part of it. */
  private static final double LEAST_SEEN_SHARE = 0.8;

  private final TwinOrder order;
  private final TwinSetup setup;
  private final Scene scene;
  private final World world;
  private final Sources sources;
  private final Track subject;
  private final Pose frame;
  private final Optional<ToolReach> arm;

  public TwinRehearsal(
      TwinOrder order, CellSetup cell, TwinSetup setup, Scene scene, Sources sources) {
    this.order = order;
    this.setup = setup;
    this.scene = scene;
    this.world = scene.world();
    this.sources = sources;
    subject = world.get(Track.class, order.entity());
    frame = Attitude.poseOf(subject, world);
    arm =
        Optional.of(order.robot())
            .filter(cell.equipment().arms()::containsKey)
            .map(
                robot -> new ToolReach(cell.wall(), cell.robots(), cell.equipment(), world, robot));
  }

  @Override
  public Event answer() {
    try {
      return run().event();
    } catch (BadInput | ModelFailure | CancellationException failure) {
      return unanswered(String.valueOf(failure.getMessage()));
    }
  }

  @Override
  public Event unanswered(String why) {
    return new Event.Rehearsed(Rehearsal.untried(order, why), List.of(), List.of());
  }

  /** Throws BadInput or a ModelFailure, with the reason why there can be no rehearsal. */
  Answer run() {
    Pose aim = (order.picks() ? frame : turned().orElse(frame)).movedTo(order.aimM());
    List<Track> near = Modeller.near(subject.box().turned(frame, aim), subject.id(), world);
    List<Track> all = Stream.concat(near.stream(), Stream.of(subject)).toList();
    chooseMaterials(all);
    Modeller modeller = new Modeller(this::meshOf, this::materialOf);
    List<Figure> others =
        near.stream().map(track -> modeller.figureOf(track, world, receives(track.id()))).toList();
    Figure part = modeller.figureOf(subject, world, false);
    List<TwinPose> poses =
        Stream.concat(others.stream(), Stream.of(part))
            .map(
                figure ->
                    figure.recordedFor(
                        order.robot(), Attitude.poseOf(world.get(Track.class, figure.id()), world)))
            .toList();
    return order.picks()
        ? planGrasps(part, others, poses)
        : rehearse(part, part.carried(frame, aim), others, poses);
  }

  private Answer planGrasps(Figure part, List<Figure> others, List<TwinPose> poses) {
    String noHand = order.robot() + " has no gripper_width_m, so its grasps cannot be planned.";
    Hand hand = hand().orElseThrow(() -> new BadInput(noHand));
    GraspPlanner planner =
        new GraspPlanner(
            part,
            others,
            hand,
            tool -> arm.map(reach -> reach.canGrasp(subject, tool)).orElse(true));
    Path predicted = setup.graspsFile();
    GraspPlanner.Plan plan =
        planner.choose(
            predicted == null ? planner.antipodal() : GraspFile.read(predicted),
            turned().map(to -> part.carried(frame, to).pose()).orElse(null));
    List<Grasp> grasps = new ArrayList<>();
    for (GraspCandidate kept : plan.kept()) {
      Pose own = frame.inverse().compose(kept.tool());
      int rank = grasps.size() + 1;
      grasps.add(
          new Grasp(
              order.robot() + "/" + rank,
              order.robot(),
              subject.id(),
              rank,
              own.positionM(),
              own.turnDeg(),
              kept.jawGapM(),
              kept.quality(),
              false));
    }
    String finding =
        plan.candidates() == 0
            ? "there is no candidate that the jaws span"
            : plan.dropped().entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    Rehearsal rehearsal =
        new Rehearsal(
            order.id(),
            order.robot(),
            order.action(),
            order.goals(),
            null,
            order.risk(),
            plan.candidates(),
            grasps.size(),
            0,
            0,
            null,
            null,
            null,
            finding,
            null,
            Instant.EPOCH);
    return new Answer(
        new Event.Rehearsed(rehearsal, poses, grasps), part, others, hand, plan, null);
  }

  private Answer rehearse(Figure held, Figure aimed, List<Figure> others, List<TwinPose> poses) {
    if (Bullet.problem().isPresent()) {
      throw new BadInput(Bullet.problem().get());
    }
    Pose partFromThing = held.pose().inverse().compose(frame);
    Grasp grasp = Grasp.holding(order.robot(), subject.id(), world).orElse(null);
    Hand hand = hand().orElse(null);
    Rehearser.Hold hold =
        grasp == null || hand == null
            ? null
            : new Rehearser.Hold(
                hand, partFromThing.compose(grasp.thingFromTool()), grasp.jawGapM());
    Rehearser rehearser =
        new Rehearser(
            order, scene, aimed, others, hold, it -> canRelease(it.pose().compose(partFromThing)));
    boolean takesFirst =
        world
            .find(Twin.class, Twin.ID)
            .filter(twin -> twin.choice() == Twin.Choice.FIRST_THAT_WORKED)
            .isPresent();
    String wish = order.wish();
    Rehearser.Result result =
        takesFirst && wish == null
            ? rehearser.firstThatWorked()
            : rehearser.likeliest(wish == null ? null : endings -> asWished(wish, endings));
    Optional<Pose> release =
        Optional.ofNullable(result.chosen())
            .map(chosen -> chosen.released().pose().compose(partFromThing));
    Rehearsal rehearsal =
        new Rehearsal(
            order.id(),
            order.robot(),
            order.action(),
            order.goals(),
            wish,
            order.risk(),
            result.candidates().size(),
            (int) result.candidates().stream().filter(Rehearser.Candidate::worked).count(),
            result.trials().size(),
            result.held(),
            release.map(Pose::positionM).orElse(null),
            release.map(Pose::turnDeg).orElse(null),
            result.restM().orElse(null),
            result.finding(),
            null,
            Instant.EPOCH);
    return new Answer(
        new Event.Rehearsed(rehearsal, poses, List.of()),
        aimed,
        result.scene(),
        hand,
        null,
        result);
  }

  private boolean canRelease(Pose thing) {
    Box place = subject.box().turned(frame, thing);
    Robot robot = world.get(Robot.class, order.robot());
    Point docked = Posture.of(robot.id(), world).dockedM();
    Point base = docked != null ? docked : robot.baseM();
    Double reachM = robot.reachM();
    return (base == null || reachM == null || base.distanceTo(place.centerM().plan()) <= reachM)
        && arm.map(reach -> reach.canRelease(subject, thing, place)).orElse(true);
  }

  private Set<Integer> asWished(String wish, List<Stage.Ending> endings) {
    return questions()
        .endings(
            wish,
            world.get(Entity.class, subject.id()).label(),
            endings.size(),
            TwinPicture.ofEndings(endings));
  }

  private Optional<Pose> turned() {
    return Optional.ofNullable(order.shapeGoalDeg()).map(Pose::turned);
  }

  private Optional<Hand> hand() {
    Optional<Double> fingersM = arm.map(ToolReach::fingersM).filter(lengthM -> lengthM > 0);
    return Optional.ofNullable(Stance.of(order.robot(), world).gripperWidthM())
        .map(openingM -> new Hand(openingM, fingersM.orElse(Hand.USUAL_FINGERS_M)));
  }

  private boolean receives(String entity) {
    return entity.equals(order.onto())
        && order.action().startsWith(Names.capitalised(Skill.INSERT));
  }

  private Optional<ShapeModel> meshOf(Entity entity) {
    return ShapeModel.of(entity, setup.shapes()).or(() -> fitted(entity));
  }

  /** A fitted mesh is convex, so it would stop up anything that is to hold something. */
  private Optional<ShapeModel> fitted(Entity entity) {
    Track track = world.get(Track.class, entity.id());
    Predicate<PointCloud> covers =
        points ->
            track.box().shareOver(Box.around(points.stream().toList(), track.yawDeg()))
                > LEAST_SEEN_SHARE;
    Pose thingFromCell = Attitude.poseOf(track, world).inverse();
    return world
        .find(Appearance.class, entity.id())
        .filter(it -> it.form() == Form.POINTS && entity.function() == null && !receives(it.id()))
        .flatMap(seen -> sources.sightFiles.apply(seen.file()))
        .map(Ply::points)
        .filter(points -> points.size() > 0 && covers.test(points))
        .flatMap(points -> ShapeModels.fittedTo(points, track.box().bottom()))
        .map(mesh -> new Mesh(mesh.corners().map(thingFromCell::apply)))
        .map(mesh -> ShapeModels.of("fitted to its points", mesh));
  }

  private Material materialOf(Entity entity) {
    Materials table = setup.materials();
    return table
        .statedFor(entity)
        .or(() -> table.named(sources.chosenMaterials.getOrDefault(entity.id(), "")))
        .orElse(table.of(entity));
  }

  private void chooseMaterials(List<Track> things) {
    List<Track> open =
        things.stream()
            .filter(it -> !sources.chosenMaterials.containsKey(it.id()))
            .filter(it -> setup.materials().statedFor(world.get(Entity.class, it.id())).isEmpty())
            .toList();
    if (setup.asksForMaterials() && !open.isEmpty()) {
      Map<String, String> chosen = questions().materials(open, world, setup.materials().names());
      open.forEach(
          track -> sources.chosenMaterials.put(track.id(), chosen.getOrDefault(track.id(), "")));
    }
  }

  private TwinQuestions questions() {
    return new TwinQuestions(sources.model.get().withOwnBudget(Usage.NONE));
  }
}
