package org.plumbline.ontology.scene;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;

/**
 * One object in a scan. The id of {@code looks} is empty unless the sensor can tell which it is.
 *
 * @param noise the sensor's own covariance for the position, if it gives one
 * @param joints their {@code partOf} and ids are filled in once it has an entity
 * @param shapeTurnDeg its {@link Attitude} within this box, if the sensor can tell
 */
public record Detection(
    Entity looks,
    Box box,
    double confidence,
    @Nullable Covariance noise,
    List<Part> parts,
    List<Joint> joints,
    @Nullable Vector shapeTurnDeg) {
  /** A sighting that does not say which way up the thing is. */
  public Detection(
      Entity looks,
      Box box,
      double confidence,
      @Nullable Covariance noise,
      List<Part> parts,
      List<Joint> joints) {
    this(looks, box, confidence, noise, parts, joints, null);
  }

  /** Its attitude as that of a track, whose box may have another yaw than the one that was seen. */
  public Optional<Attitude> attitudeOf(Track track) {
    return Optional.ofNullable(shapeTurnDeg)
        .map(turn -> Attitude.of(track.id(), Attitude.poseIn(box, turn), track.yawDeg()));
  }

  public static Detection of(Entity looks, Box box) {
    return new Detection(looks, box, 1, null, List.of(), List.of());
  }

  /** Its parts and joints, as those of this entity. */
  public List<Fact> partsOf(String entity) {
    return Stream.<Fact>concat(
            parts.stream()
                .map(
                    part ->
                        new Part(
                            entity + "/" + part.name(),
                            entity,
                            part.name(),
                            part.purpose(),
                            part.offsetM())),
            joints.stream().map(joint -> joint.of(entity)))
        .toList();
  }
}
