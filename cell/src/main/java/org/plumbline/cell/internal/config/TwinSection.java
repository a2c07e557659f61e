package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.choice;
import static org.plumbline.cell.internal.config.Keys.number;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.TwinWording;
import org.plumbline.input.Spelling;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.robot.twin.Materials;
import org.plumbline.robot.twin.Modeller;
import org.plumbline.robot.twin.PoseError;
import org.plumbline.robot.twin.TruePhysics;
import org.plumbline.robot.twin.TwinSetup;
import org.plumbline.vision.shape.ShapeModels;

/** Reads the cell file's {@code twin}, and the simulator's {@code physics}. */
public final class TwinSection {
  /**
   * A mesh whose proportions are this far from its thing's box is of something else, or the wrong
   * way up.
   */
  private static final double MOST_MISFIT = 0.2;

  private final YamlValue twin;
  private final YamlValue physics;
  private final boolean isOn;
  private final boolean hasPhysics;
  private final Consumer<String> warnings;
  private final TwinSetup setup;

  TwinSection(YamlValue root, Consumer<String> warnings) {
    this.warnings = warnings;
    twin =
        root.get("twin")
            .allowing("shapes", "materials", "grasps", "model_chooses_materials", "choice");
    physics =
        root.get("simulation")
            .get("physics")
            .allowing("shapes", "materials", "friction_scatter", "pose_error_m", "pose_error_deg");
    isOn = root.entries().containsKey("twin");
    hasPhysics = isOn || root.get("simulation").entries().containsKey("physics");
    YamlValue byModel = twin.get("model_chooses_materials");
    boolean asksForMaterials =
        byModel.map(value -> value.oneOf(List.of("true", "false")).equals("true")).orElse(false);
    if (asksForMaterials && !root.get("model").isGiven()) {
      throw byModel.refuse("the cell names no model. Add 'model:', or remove this line.");
    }
    YamlValue shapes =
        twin.get("shapes").isGiven() || !isOn
            ? twin.get("shapes")
            : root.get("camera").get("shapes");
    setup =
        new TwinSetup(
            shapesIn(shapes).orElse(List.of()),
            Materials.builtIn().with(rows(twin.get("materials"))),
            twin.get("grasps").map(YamlValue::path).orElse(null),
            asksForMaterials);
  }

  /** The facts that tell the gate of a twin. */
  public static List<Fact> factsOf(TwinSetup setup, Twin.Choice choice) {
    return Stream.<Fact>concat(
            Stream.of(new Twin(Twin.ID, choice)), setup.shapes().stream().map(Shape::of))
        .toList();
  }

  @Nullable TwinSetup setup() {
    return isOn ? setup : null;
  }

  /** Warns of each known object that the twin would get wrong, and returns the twin's own facts. */
  List<Fact> givens(List<Fact> objects) {
    if (!isOn) {
      return List.of();
    }
    World world = World.EMPTY;
    for (Fact fact : objects) {
      world = world.with(fact);
    }
    for (Entity entity : world.all(Entity.class)) {
      checkShape(entity, world);
      if (entity.material() != null && setup.materials().statedFor(entity).isEmpty()) {
        warnings.accept(
            entity.id()
                + " is of '"
                + entity.material()
                + "', which is not in twin.materials. "
                + Spelling.suggest(entity.material(), setup.materials().names()));
      }
    }
    return factsOf(setup, choice(twin, "choice", Twin.Choice.LIKELIEST));
  }

  /** A cell with a twin has physics in its simulator too. */
  @Nullable TruePhysics truePhysics() {
    return !hasPhysics
        ? null
        : new TruePhysics(
            shapesIn(physics.get("shapes")).orElse(setup.shapes()),
            setup.materials().with(rows(physics.get("materials"))),
            number(physics, "friction_scatter", 0, 1, 0.25),
            new PoseError(
                number(physics, "pose_error_m", 0, 0.05, 0),
                number(physics, "pose_error_deg", 0, 30, 0)));
  }

  private void checkShape(Entity entity, World world) {
    Optional<ShapeModel> mesh = ShapeModel.of(entity, setup.shapes());
    Track track = world.get(Track.class, entity.id());
    if (mesh.isPresent()) {
      Vector own = Modeller.boundsOf(mesh.get(), track, world).sizeM();
      Vector scaled = own.times(track.sizeM().length() / own.length());
      if (scaled.distanceTo(track.sizeM()) > MOST_MISFIT * track.sizeM().length()) {
        warnings.accept(
            "scaled to %s, the mesh %s is %s and not %s. Check the object's size_m and rpy_deg, and the mesh's up axis."
                .formatted(
                    entity.id(),
                    mesh.get().name(),
                    TwinWording.metres(scaled),
                    TwinWording.metres(track.sizeM())));
      }
    } else if (entity.shape() != null) {
      warnings.accept(
          "twin.shapes has no mesh '%s', so %s is taken to be its box."
              .formatted(entity.shape(), entity.id()));
    }
  }

  private Optional<List<ShapeModel>> shapesIn(YamlValue folder) {
    return folder.map(value -> ShapeModels.in(value.path(), warnings));
  }

  /** The rows themselves, or the name of a file of them. */
  private static YamlValue rows(YamlValue given) {
    return given.isGiven() && !given.isMapping() ? YamlValue.read(given.path()) : given;
  }
}
