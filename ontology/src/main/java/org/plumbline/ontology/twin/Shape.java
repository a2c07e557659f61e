package org.plumbline.ontology.twin;

import java.util.List;
import java.util.Objects;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;

/**
 * A mesh of the cell's shape library, as the record knows it. The id is its name.
 *
 * @param frames the names of its frames
 */
public record Shape(
    String id,
    int triangles,
    Vector boundsM,
    double volumeM3,
    int restingPoses,
    @Each("frame") List<String> frames)
    implements Fact {
  public Shape {
    frames = Names.sorted(frames);
  }

  public static Shape of(ShapeModel model) {
    return new Shape(
        model.name(),
        model.corners().size() / 3,
        Box.around(model.hull(), 0).sizeM(),
        model.volume(),
        model.rests().size(),
        List.copyOf(model.frames().keySet()));
  }

  /** Whether the library has a mesh for an entity. */
  public static boolean exists(Entity entity, World world) {
    return world.all(Shape.class).stream().anyMatch(shape -> isOf(entity, shape.id));
  }

  static boolean isOf(Entity entity, String name) {
    return name.equalsIgnoreCase(Objects.requireNonNullElse(entity.shape(), entity.label()));
  }
}
