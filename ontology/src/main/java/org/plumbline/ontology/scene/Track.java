package org.plumbline.ontology.scene;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Robot;

/**
 * Where an entity is believed to be. Its extent is a box, and only its position is uncertain.
 *
 * @param covarianceM2 as of {@code seenAt} and the misses since
 * @param sightings how often it has been seen
 * @param misses scans in a row that should have shown it and did not
 */
@Describes(Entity.class)
public record Track(
    String id,
    @Link(Zone.class) @Nullable String zone,
    Vector positionM,
    Vector sizeM,
    double yawDeg,
    Covariance covarianceM2,
    double confidence,
    Life life,
    int sightings,
    int misses,
    Instant seenAt,
    @Link(Robot.class) @Nullable String heldBy)
    implements Indexed {

  /** The key of the tracks in a zone that are not archived. */
  public record In(String zone) {}

  /** Something known for certain to be there. */
  public static Track certain(String id, @Nullable String zone, Box box, Instant now) {
    return new Track(
        id,
        zone,
        box.centerM(),
        box.sizeM(),
        box.yawDeg(),
        Covariance.of(new Vector(0.001, 0.001, 0.001)),
        1,
        Life.ACTIVE,
        0,
        0,
        now,
        null);
  }

  public Box box() {
    return new Box(positionM, sizeM, yawDeg);
  }

  /** It takes up its place: it is neither archived nor in a gripper. */
  public boolean isPlaced() {
    return life != Life.ARCHIVED && heldBy == null;
  }

  @Override
  public Set<Object> keys() {
    Set<Object> keys = Grid.keysOf(box());
    if (zone != null && life != Life.ARCHIVED) {
      keys.add(new In(zone));
    }
    return keys;
  }

  public Track movedTo(@Nullable String zone, Box box) {
    return new Track(
        id,
        zone,
        box.centerM(),
        box.sizeM(),
        box.yawDeg(),
        covarianceM2,
        confidence,
        life,
        sightings,
        misses,
        seenAt,
        heldBy);
  }

  public Track withHeldBy(@Nullable String robot) {
    return new Track(
        id,
        zone,
        positionM,
        sizeM,
        yawDeg,
        covarianceM2,
        confidence,
        life,
        sightings,
        misses,
        seenAt,
        robot);
  }

  public Track withLife(Life life, double confidence) {
    return new Track(
        id,
        zone,
        positionM,
        sizeM,
        yawDeg,
        covarianceM2,
        confidence,
        life,
        sightings,
        misses,
        seenAt,
        heldBy);
  }

  public Track seen(Covariance covariance, Instant now) {
    return new Track(
        id,
        zone,
        positionM,
        sizeM,
        yawDeg,
        covariance,
        confidence,
        life,
        sightings + 1,
        0,
        now,
        heldBy);
  }

  public Track missed(Covariance covariance) {
    return new Track(
        id,
        zone,
        positionM,
        sizeM,
        yawDeg,
        covariance,
        confidence,
        life,
        sightings,
        misses + 1,
        seenAt,
        heldBy);
  }
}
