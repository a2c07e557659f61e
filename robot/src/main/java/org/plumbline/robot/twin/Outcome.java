package org.plumbline.robot.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** Judges how a release ended by the world model's own relations. Threads may share it. */
final class Outcome {
  private final Scene before;
  private final List<Relation> wanted = new ArrayList<>();

  /**
   * Besides the goals, whatever stood on, lay in or stood upright by something else must still do
   * so.
   */
  Outcome(Scene scene, List<Figure> standing, List<Relation> goals) {
    before = with(standing, scene);
    wanted.addAll(goals);
    for (Figure figure : standing) {
      if (!figure.isFixed()) {
        wanted.addAll(before.supportsOf(before.world().get(Track.class, figure.id())));
        Stream.of(Relation.of(Relation.Kind.UPRIGHT, figure.id()))
            .filter(before::holds)
            .forEach(wanted::add);
      }
    }
  }

  /** What is wrong with it, if anything. */
  Optional<String> flawOf(Stage.Ending ending) {
    Scene after =
        with(Stream.concat(ending.others().stream(), Stream.of(ending.part())).toList(), before);
    return wanted.stream()
        .filter(relation -> !after.holds(relation))
        .map(relation -> relation + " did not hold")
        .findFirst()
        .or(() -> ending.atRest() ? Optional.empty() : Optional.of("it did not come to rest"));
  }

  private static Scene with(List<Figure> figures, Scene scene) {
    World world = scene.world();
    for (Figure figure : figures) {
      if (!figure.isFixed()) {
        Box box = figure.box();
        Track track = world.get(Track.class, figure.id()).withHeldBy(null).withLife(Life.ACTIVE, 1);
        world =
            world
                .with(
                    track.movedTo(
                        Zone.around(box.centerM(), world.all(Zone.class)).orElse(null), box))
                .with(Attitude.of(figure.id(), figure.pose(), box.yawDeg()));
      }
    }
    return new Scene(world, scene.tolerances());
  }
}
