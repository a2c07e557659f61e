package org.plumbline.robot.motion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.robot.kinematics.RoundedBox;

/** Something to keep clear of, with the name to give when it is in the way. Immutable. */
public final class Obstacle {
  private final String name;
  private final Cluster shapes;
  private final @Nullable DistanceField field;
  private final boolean ground;

  private Obstacle(String name, Cluster shapes, @Nullable DistanceField field, boolean ground) {
    this.name = name;
    this.shapes = shapes;
    this.field = field;
    this.ground = ground;
  }

  public static Obstacle of(String name, List<RoundedBox> shapes) {
    return new Obstacle(name, new Cluster(shapes), null, false);
  }

  public static Obstacle of(String name, DistanceField field) {
    return new Obstacle(name, new Cluster(List.of()), field, false);
  }

  /** The same, as something that an arm may stand on: its pedestal is not held against it. */
  public Obstacle asGround() {
    return new Obstacle(name, shapes, field, true);
  }

  /** Whether a box overlaps one of its shapes. */
  public boolean meets(RoundedBox box) {
    return shapes.gapTo(new Placed(box), 0, new double[3]) < 0;
  }

  public String name() {
    return name;
  }

  boolean isGround() {
    return ground;
  }

  double gapTo(Placed body, double enough, double[] scratch) {
    return field == null ? shapes.gapTo(body, enough, scratch) : field.gapTo(body, enough);
  }
}
