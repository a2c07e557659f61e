package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.robot.twin.Figure;
import org.plumbline.robot.twin.Hand;
import org.plumbline.robot.twin.Material;
import org.plumbline.robot.twin.Modeller;
import org.plumbline.robot.twin.Stage;
import org.plumbline.robot.twin.TruePhysics;

/** Rigid-body physics on the things as they really are: their true shapes, poses and friction. */
final class Dynamics {
  private static final double SETTLING_S = 4;

  /** A body as the physics last left it, and the frame that its box had then. */
  private record Left(Figure figure, Pose frame) {}

  private final TruePhysics truth;
  private final Bodies bodies;
  private final SplittableRandom random;
  private final Modeller modeller;
  private final Map<String, Material> materials = new HashMap<>();
  private final Map<String, Left> left = new HashMap<>();

  Dynamics(TruePhysics truth, Bodies bodies, SplittableRandom random) {
    this.truth = truth;
    this.bodies = bodies;
    this.random = random;
    modeller =
        new Modeller(
            entity -> ShapeModel.of(entity, truth.shapes()),
            entity ->
                materials.computeIfAbsent(
                    entity.id(), id -> scattered(truth.materials().of(entity))));
  }

  /** Whether jaws that are sent to this grasp get a hold. */
  boolean grips(Body body, Pose tool, double jawGapM, double openingM) {
    return new Hand(openingM, Hand.USUAL_FINGERS_M)
        .holds(figureOf(body, bodies.asWorld(), false), truth.error().blur(tool, random), jawGapM);
  }

  /** The robot comes straight down until it is there or the load touches something, and lets go. */
  void release(Body load, Command command) {
    World world = bodies.asWorld();
    Pose goal = command.release().orElse(load.frame().movedTo(requireNonNull(command.goalM())));
    Figure part = figureOf(load, world, false).carried(load.frame(), goal);
    List<Figure> scene =
        Modeller.near(part.box(), load.id, world).stream()
            .map(
                track ->
                    figureOf(
                        bodies.named(track.id()).orElseThrow(),
                        world,
                        command.skill() == Skill.INSERT && track.id().equals(command.target())))
            .toList();
    double floorZ =
        Stream.concat(scene.stream(), Stream.of(part))
            .mapToDouble(figure -> figure.box().bottom())
            .min()
            .orElseThrow();
    double fromM =
        bodies
                .named(command.target())
                .map(target -> Math.max(0, target.box.top() - part.box().bottom()))
                .orElse(0.0)
            + 2 * Bodies.TOUCH_M;
    try (Stage stage = new Stage(Stage.standing(scene, floorZ), part, floorZ)) {
      Stage.Ending ending =
          stage.release(stage.lowered(truth.error().blur(part.pose(), random), fromM), SETTLING_S);
      ending.others().stream().filter(figure -> !figure.isFixed()).forEach(this::leave);
      // What rides in a tray goes with it.
      bodies.move(load, ending.part().box(), null);
      leave(ending.part());
    }
  }

  private void leave(Figure figure) {
    Body body = bodies.named(figure.id()).orElseThrow();
    body.lie(figure.box(), figure.pose());
    left.put(body.id, new Left(figure, body.frame()));
  }

  /**
   * A box around a tilted thing is larger than the thing, so one that has been in the physics keeps
   * its figure.
   */
  private Figure figureOf(Body body, World world, boolean receives) {
    Left last = left.get(body.id);
    return last == null || receives
        ? modeller.figureOf(world.get(Track.class, body.id), world, receives)
        : last.figure.carried(last.frame, body.frame());
  }

  private Material scattered(Material usual) {
    return new Material(
        usual.name(),
        usual.densityKgM3(),
        usual.friction() * Math.exp(truth.frictionScatter() * random.nextGaussian()),
        usual.restitution());
  }
}
