package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.sight.Offset;
import org.plumbline.ontology.sight.PlaceReading;

/** The slices along one member's place, for one position of the camera. */
final class Probe {
  /** How far to either side of its place a member is looked for. */
  static final double REACH_M = 0.12;

  private static final double SPACING_M = 0.04;
  private static final double END_INSET_M = 0.01;
  private static final double FINEST_STEP_M = 0.004;
  private static final int SLICES_SEARCHED = 14;

  /** The line on which the member fits best, as the offsets of its two ends to the left. */
  record Fit(Place place, double startM, double endM, double fitShare, double emptyShare) {
    Offset asOffset() {
      return new Offset(
          place.member(),
          Math.max(Math.abs(startM), Math.abs(endM)),
          Math.toDegrees(Math.atan2(endM - startM, place.lengthM())),
          fitShare,
          emptyShare);
    }
  }

  final Place place;
  private final List<Slice> slices = new ArrayList<>();
  private final double stepM;
  private final int reach;
  private final double noiseM;

  Probe(Place place, List<Place> near, HeightView view) {
    this.place = place;
    stepM = Math.max(FINEST_STEP_M, view.pixelSizeM(place.middle()));
    reach = (int) Math.ceil(REACH_M / stepM);
    noiseM = view.table.noiseM();
    double lengthM = Math.max(0, place.lengthM() - 2 * END_INSET_M);
    boolean isInView =
        IntStream.rangeClosed(0, 32)
            .mapToObj(i -> place.point(i * place.lengthM() / 32, 0))
            .anyMatch(at -> view.pixelOf(at.x(), at.y(), place.solid().topM()) >= 0);
    int count = isInView ? Math.max(4, (int) Math.round(lengthM / SPACING_M)) : 1;
    for (int i = 0; i < count; i++) {
      slices.add(
          new Slice(
              place, END_INSET_M + lengthM * (i + 0.5) / count, stepM, reach, near, view.eye));
    }
  }

  void sample(HeightView view) {
    slices.forEach(slice -> slice.sample(view));
  }

  /** Whether the member explains the frame better than its absence, given the others. */
  boolean fitsAmong(BitSet present) {
    int votes = 0;
    for (Slice slice : slices) {
      slice.assume(present);
      Slice.Kind kind = slice.lookAt(0, noiseM).kind();
      votes += kind == Slice.Kind.FILLED ? 1 : kind == Slice.Kind.EMPTY ? -2 : 0;
    }
    return votes >= 0;
  }

  List<Chroma> filledColours(byte[] rgb) {
    return slices.stream()
        .filter(slice -> slice.lookAt(0, noiseM).kind() == Slice.Kind.FILLED)
        .map(slice -> slice.topColour(rgb, 0))
        .filter(colour -> !Double.isNaN(colour.red()))
        .toList();
  }

  /** Reads along the best line where the member plainly lies on it, and else along its place. */
  PlaceReading read(Fit best, byte[] rgb, Chroma timber) {
    Fit inPlace = fitOn(0, 0);
    boolean isMoved =
        (inPlace.fitShare() < 0.6 || inPlace.emptyShare() > 0.15)
            && best.fitShare() >= Math.max(0.6, inPlace.fitShare() + 0.1)
            && best.emptyShare() <= 0.2
            && !slices.get(slices.size() / 2).isAnothersAt(shiftOf(best, slices.size() / 2));
    Fit line = isMoved ? best : inPlace;
    int filled = 0;
    int seen = 0;
    int clearSides = 0;
    int wooden = 0;
    int outlined = 0;
    double stepsM = 0;
    List<Slice.Kind> kinds = new ArrayList<>();
    for (int i = 0; i < slices.size(); i++) {
      Slice slice = slices.get(i);
      int shift = shiftOf(line, i);
      Slice.Look look = slice.lookAt(shift, noiseM);
      kinds.add(look.kind());
      stepsM += look.stepM();
      switch (look.kind()) {
        case FILLED -> {
          seen++;
          filled++;
          clearSides += look.clearSides();
          wooden += slice.topColour(rgb, shift).isLike(timber) ? 1 : 0;
        }
        case EMPTY -> seen++;
        case NO_DEPTH -> outlined += slice.isOutlined(rgb, timber) ? 1 : 0;
        case HIDDEN -> {}
      }
    }
    double sliceM = place.lengthM() / slices.size();
    int endGap = emptyRun(kinds);
    Collections.reverse(kinds);
    return new PlaceReading(
        place.member(),
        share(seen, slices.size()),
        seen * sliceM,
        share(filled, seen),
        share(clearSides, 2 * filled),
        share(wooden, filled),
        share(stepsM, seen) / noiseM,
        Math.max(endGap, emptyRun(kinds)) * sliceM,
        share(outlined, slices.size()),
        line.asOffset().offsetM());
  }

  /** Tries every line within reach, on a few of the slices. */
  Fit bestFit() {
    int count = Math.min(SLICES_SEARCHED, slices.size());
    float[][] gains = new float[count][2 * reach + 1];
    float[] shares = new float[count];
    for (int i = 0; i < count; i++) {
      int index = (2 * i + 1) * slices.size() / (2 * count);
      shares[i] = (index + 0.5f) / slices.size();
      for (int shift = -reach; shift <= reach; shift++) {
        gains[i][shift + reach] = slices.get(index).gainAt(shift);
      }
    }
    // A line that turns further than this no longer has the section that the slices expect.
    int mostTurn = (int) Math.min(2 * reach, 0.25 * place.lengthM() / stepM);
    float bestGain = 0;
    int bestStart = reach;
    int bestEnd = reach;
    for (int start = 0; start <= 2 * reach; start++) {
      int lastEnd = Math.min(2 * reach, start + mostTurn);
      for (int end = Math.max(0, start - mostTurn); end <= lastEnd; end++) {
        float gain = 0;
        for (int i = 0; i < count; i++) {
          gain += gains[i][(int) (start + (end - start) * shares[i] + 0.5f)];
        }
        // Among lines that fit about as well, the one nearest the place is meant.
        gain *=
            1
                - (float) stepM
                    / 4
                    * (Math.abs(start - reach) + Math.abs(end - reach) + 2 * Math.abs(end - start));
        if (gain > bestGain) {
          bestGain = gain;
          bestStart = start;
          bestEnd = end;
        }
      }
    }
    return fitOn(bestStart - reach, bestEnd - reach);
  }

  private Fit fitOn(int start, int end) {
    int fitting = 0;
    int empty = 0;
    for (int i = 0; i < slices.size(); i++) {
      int shift = (int) Math.round(start + (end - start) * (i + 0.5) / slices.size());
      Slice.Look look = slices.get(i).lookAt(shift, noiseM);
      fitting += look.clearSides() == 2 ? 1 : 0;
      empty += look.kind() == Slice.Kind.EMPTY ? 1 : 0;
    }
    return new Fit(
        place,
        start * stepM,
        end * stepM,
        share(fitting, slices.size()),
        share(empty, slices.size()));
  }

  private int shiftOf(Fit line, int slice) {
    return (int)
        Math.round(
            (line.startM() + (line.endM() - line.startM()) * (slice + 0.5) / slices.size())
                / stepM);
  }

  private static int emptyRun(List<Slice.Kind> kinds) {
    return Collections.frequency(
        kinds.stream().takeWhile(kind -> kind != Slice.Kind.FILLED).toList(), Slice.Kind.EMPTY);
  }

  private static double share(double part, int whole) {
    return whole == 0 ? 0 : part / whole;
  }
}
