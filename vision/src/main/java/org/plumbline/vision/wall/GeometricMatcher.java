package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.sight.PlaceReading;
import org.plumbline.ontology.sight.Registration;
import org.plumbline.vision.frame.Shot;

/**
 * Measures a frame against the design, by analysis through synthesis. The side of one member shows
 * through the empty place of the next, so each is tested given the others, until the set that best
 * explains the depth stops changing (iterated conditional modes). It keeps nothing between frames.
 */
public final class GeometricMatcher {
  private static final int MOST_ROUNDS = 4;

  /** Members this near can show in each other's slices. */
  private static final double NEAR_M = 0.6;

  /** With this many slices of timber in view, the frame's own light is known. */
  private static final int SLICES_FOR_COLOUR = 60;

  private static final double WORTH_CORRECTING_M = 0.004;

  private final Point sizeM;
  private final List<Place> places;
  private final List<List<Place>> neighbours;
  private final Intrusions intrusions;

  public GeometricMatcher(Wall wall) {
    sizeM = wall.sizeM();
    places = Place.allOf(wall);
    neighbours = places.stream().map(this::near).toList();
    intrusions = new Intrusions(places, sizeM);
  }

  public WallSurvey survey(Shot shot) {
    TablePlane table = TablePlane.under(sizeM, shot);
    HeightView view = new HeightView(shot.frame(), shot.cellFromCamera(), table);
    List<Probe> probes = new ArrayList<>();
    for (Place place : places) {
      probes.add(new Probe(place, neighbours.get(place.index()), view));
    }
    BitSet present = explain(probes, view);
    List<Probe.Fit> fits = probes.stream().map(Probe::bestFit).toList();
    WallShift shift =
        WallShift.of(
            fits, place -> neighbours.get(place.index()).stream().anyMatch(place::liesAgainst));
    if (shift.largestM() > WORTH_CORRECTING_M) {
      view = new HeightView(shot.frame(), shift.corrected(view.wallFromCamera), table);
      present = explain(probes, view);
      fits = probes.stream().map(Probe::bestFit).toList();
    }
    byte[] rgb = shot.frame().rgb();
    Chroma timber = timber(present.stream().mapToObj(probes::get).toList(), rgb);
    List<PlaceReading> readings = new ArrayList<>();
    for (Probe.Fit fit : fits) {
      PlaceReading reading = probes.get(fit.place().index()).read(fit, rgb, timber);
      readings.add(reading);
      // A member that lies a little off its place is no intruder there.
      if (reading.offsetM() > 0) {
        present.set(fit.place().index());
      }
    }
    return new WallSurvey(
        readings,
        fits.stream().map(Probe.Fit::asOffset).toList(),
        intrusions.in(view, present),
        new Registration(
            table.tiltDeg(),
            Math.abs(table.slopeX()) * sizeM.x() + Math.abs(table.slopeY()) * sizeM.y(),
            table.heightAt(new Point(sizeM.x() / 2, sizeM.y() / 2)),
            shift.largestM(),
            shift.agreeing(),
            shift.unmoved(),
            table.noiseM()),
        view.wallFromCamera);
  }

  /** Starts from a whole wall, since the table seen through a place is proof whatever is near. */
  private static BitSet explain(List<Probe> probes, HeightView view) {
    probes.forEach(probe -> probe.sample(view));
    BitSet present = new BitSet();
    present.set(0, probes.size());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      BitSet before = (BitSet) present.clone();
      probes.forEach(probe -> present.set(probe.place.index(), probe.fitsAmong(present)));
      if (present.equals(before)) {
        break;
      }
    }
    return present;
  }

  private static Chroma timber(List<Probe> present, byte[] rgb) {
    List<Chroma> colours =
        present.stream().flatMap(probe -> probe.filledColours(rgb).stream()).toList();
    return colours.size() < SLICES_FOR_COLOUR ? Chroma.SOFTWOOD : Chroma.median(colours);
  }

  private List<Place> near(Place place) {
    Point min = place.solid().outline().min();
    Point max = place.solid().outline().max();
    return places.stream()
        .filter(other -> other.index() != place.index())
        .filter(
            other ->
                other
                    .solid()
                    .isNear(min.x() - NEAR_M, min.y() - NEAR_M, max.x() + NEAR_M, max.y() + NEAR_M))
        .toList();
  }
}
