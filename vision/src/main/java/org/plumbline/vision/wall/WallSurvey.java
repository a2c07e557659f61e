package org.plumbline.vision.wall;

import java.util.List;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.sight.Intrusion;
import org.plumbline.ontology.sight.Offset;
import org.plumbline.ontology.sight.PlaceReading;
import org.plumbline.ontology.sight.Registration;

/**
 * All that was measured in one frame, for the rules to judge.
 *
 * @param wallFromCamera the calibration, with the small error that the members show taken out
 */
public record WallSurvey(
    List<PlaceReading> places,
    List<Offset> offsets,
    List<Intrusion> intrusions,
    Registration registration,
    Pose wallFromCamera) {

  public List<Object> facts() {
    return Stream.of(places, offsets, intrusions, List.of(registration))
        .<Object>flatMap(List::stream)
        .toList();
  }

  /** With the places as another method read them. */
  public WallSurvey withPlaces(List<PlaceReading> places) {
    return new WallSurvey(places, offsets, intrusions, registration, wallFromCamera);
  }
}
