package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;

/**
 * A row of rays across a member's place, about a pixel apart. It knows where each would meet the
 * member and each of its neighbours, so that it can compare the heights in a frame with those of
 * the wall with the member, and without it.
 */
final class Slice {
  /** What the rays show. */
  enum Kind {
    /** Out of view, or covered. */
    HIDDEN,
    NO_DEPTH,
    EMPTY,
    FILLED
  }

  /**
   * What the rays show, with the member taken to lie on one line.
   *
   * @param clearSides on how many of its two sides the height is what the design says
   * @param stepM the mean difference in height that the member makes
   */
  record Look(Kind kind, int clearSides, double stepM) {
    static final Look HIDDEN = new Look(Kind.HIDDEN, 0, 0);
    static final Look NO_DEPTH = new Look(Kind.NO_DEPTH, 0, 0);
  }

  /** The strip beside a member in which its edge is checked, in rays. Depth blurs over the gap. */
  private static final int SIDE_GAP = 2;

  private static final int SIDE_RAYS = 5;

  /** Under a half, since blur lowers a thin member. */
  private static final double LEAST_FILL = 0.45;

  /** A depth camera's noise comes in patches, so about this much of it at the sides is shared. */
  private static final double SHARED_NOISE = 0.7;

  private final Place place;
  private final double firstX;
  private final double firstY;
  private final double stepX;
  private final double stepY;
  private final int middle;
  private final int halfWidth;
  private final float[] own;
  private final List<Place> neighbours = new ArrayList<>();
  private final List<float[]> neighbourHeights = new ArrayList<>();
  private final float[] others;
  private final float[] seen;
  private final int[] pixels;
  private int first = Integer.MAX_VALUE;
  private int last = -1;

  /** {@code reach} is how many rays to either side the member may be looked for. */
  Slice(Place place, double alongM, double stepM, int reach, List<Place> near, Vector eye) {
    this.place = place;
    double top = place.solid().topM();
    // The side that faces the camera shows beside the top, by this much.
    double sideM =
        place.acrossOf(eye.plan()) * place.thicknessM() / (eye.z() - place.solid().baseM());
    int side = (int) Math.min(100, Math.ceil(Math.abs(sideM) / stepM));
    halfWidth = (int) (place.widthM() / 2 / stepM);
    int margin = halfWidth + reach + SIDE_GAP + SIDE_RAYS + 2;
    middle = margin + (sideM < 0 ? side : 0);
    int rays = 2 * margin + side + 1;
    Point from = place.point(alongM, -middle * stepM);
    firstX = from.x();
    firstY = from.y();
    stepX = place.across().x() * stepM;
    stepY = place.across().y() * stepM;
    others = new float[rays];
    seen = new float[rays];
    pixels = new int[rays];
    own = heightsOf(place, eye, margin - halfWidth - 1, rays - margin + halfWidth + 1);
    for (int ray = 0; ray < rays; ray++) {
      first = own[ray] > 0 ? Math.min(first, ray) : first;
      last = own[ray] > 0 ? ray : last;
    }
    double lastX = firstX + rays * stepX;
    double lastY = firstY + rays * stepY;
    double runX = (firstX + middle * stepX - eye.x()) * top / (eye.z() - top);
    double runY = (firstY + middle * stepY - eye.y()) * top / (eye.z() - top);
    for (Place other : near) {
      if (other
          .solid()
          .isNear(
              Math.min(firstX, lastX) + Math.min(0, runX),
              Math.min(firstY, lastY) + Math.min(0, runY),
              Math.max(firstX, lastX) + Math.max(0, runX),
              Math.max(firstY, lastY) + Math.max(0, runY))) {
        neighbours.add(other);
        neighbourHeights.add(heightsOf(other, eye, 0, rays));
      }
    }
  }

  private float[] heightsOf(Place member, Vector eye, int from, int to) {
    float[] heights = new float[seen.length];
    double perMetre = 1 / (eye.z() - place.solid().topM());
    for (int ray = from; ray < to; ray++) {
      double height =
          member
              .solid()
              .heightHitBy(
                  eye,
                  (firstX + ray * stepX - eye.x()) * perMetre,
                  (firstY + ray * stepY - eye.y()) * perMetre);
      heights[ray] = height > 0 ? (float) height : 0;
    }
    return heights;
  }

  void sample(HeightView view) {
    double top = place.solid().topM();
    for (int ray = 0; ray < seen.length; ray++) {
      pixels[ray] = view.pixelOf(firstX + ray * stepX, firstY + ray * stepY, top);
      seen[ray] = view.heightAt(pixels[ray]);
    }
  }

  /** Takes these members, by index, to be in the wall. */
  void assume(BitSet present) {
    Arrays.fill(others, 0);
    for (int i = 0; i < neighbours.size(); i++) {
      if (present.get(neighbours.get(i).index())) {
        float[] heights = neighbourHeights.get(i);
        for (int ray = 0; ray < others.length; ray++) {
          others[ray] = heights[ray] > others[ray] ? heights[ray] : others[ray];
        }
      }
    }
  }

  /** How much less the squared error is with the member, moved by this many rays, than without. */
  float gainAt(int shift) {
    int quarter = (halfWidth + 1) / 2;
    float top = own[middle];
    boolean isTaken =
        shift != 0
            && Math.max(others[middle + shift - quarter], others[middle + shift + quarter]) >= top;
    float gain = 0;
    for (int ray = first; ray <= last; ray++) {
      float step = own[ray] - others[ray + shift];
      float height = seen[ray + shift];
      if (isTaken) {
        // A neighbour stands there, which counts as an empty place does.
        gain -= own[ray] * own[ray];
      } else if (step > 0 && height < 2 * top) {
        // What stands well above the member hides it, and a missing reading says nothing either.
        gain +=
            step * (2 * ((height < 1.2f * top ? height : 1.2f * top) - others[ray + shift]) - step);
      }
    }
    return gain;
  }

  Look lookAt(int shift, double noiseM) {
    if (last < 0 || pixels[middle + shift] < 0) {
      return Look.HIDDEN;
    }
    double alone = 0;
    double possible = 0;
    double read = 0;
    double steps = 0;
    double risen = 0;
    for (int ray = first; ray <= last; ray++) {
      double step = own[ray] - others[ray + shift];
      double standing = own[ray] - place.solid().baseM();
      alone += standing * standing;
      if (step > 0) {
        possible += step * step;
        double rise = seen[ray + shift] - others[ray + shift];
        if (!Double.isNaN(rise)) {
          read += step * step;
          steps += step;
          risen += step * rise;
        }
      }
    }
    if (possible <= 0.03 * alone) {
      return Look.HIDDEN;
    }
    if (read < 0.4 * possible) {
      return Look.NO_DEPTH;
    }
    double stepM = read / steps;
    if (stepM < noiseM) {
      return Look.HIDDEN;
    }
    double before = excessFrom(first + shift - SIDE_GAP - SIDE_RAYS);
    double after = excessFrom(last + shift + SIDE_GAP + 1);
    double fill =
        (risen - steps * SHARED_NOISE * (asNoise(before, noiseM) + asNoise(after, noiseM)) / 2)
            / read;
    if (fill < LEAST_FILL) {
      return new Look(Kind.EMPTY, 0, stepM);
    }
    double clearM = Math.max(0.4 * place.thicknessM(), 2 * noiseM);
    int clearSides = (before > clearM ? 0 : 1) + (after > clearM ? 0 : 1);
    boolean isCovered = (fill - 1) * stepM > 0.02 + 2.5 * noiseM || clearSides == 0;
    return isCovered ? Look.HIDDEN : new Look(Kind.FILLED, clearSides, stepM);
  }

  /** How far above the design the readings in one side's strip are, on average. */
  private double excessFrom(int from) {
    double excess = 0;
    int read = 0;
    for (int ray = from; ray < from + SIDE_RAYS; ray++) {
      if (!Float.isNaN(seen[ray])) {
        excess += seen[ray] - others[ray];
        read++;
      }
    }
    return excess / Math.max(1, read);
  }

  /**
   * An excess that noise could not have made is some other thing, and says nothing of the noise.
   */
  private static double asNoise(double excessM, double noiseM) {
    return Math.abs(excessM) <= 2.5 * noiseM ? excessM : 0;
  }

  /** Whether the member, moved by this many rays, would have its middle in another's place. */
  boolean isAnothersAt(int shift) {
    return neighbourHeights.stream()
        .anyMatch(
            heights -> heights[middle + shift] >= own[middle] && heights[middle] < own[middle]);
  }

  /** The colour of the member's top. */
  Chroma topColour(byte[] rgb, int shift) {
    return Chroma.of(
        rgb, pixels, middle + shift - halfWidth / 2, middle + shift + halfWidth / 2 + 1);
  }

  /** Whether a strip of timber shows here, with another colour close on both sides. */
  boolean isOutlined(byte[] rgb, Chroma timber) {
    int before = first - SIDE_GAP;
    int after = last + SIDE_GAP + 1;
    Chroma top = topColour(rgb, 0);
    return top.isLike(timber)
        && Chroma.of(rgb, pixels, before - SIDE_RAYS, before).differsFrom(top)
        && Chroma.of(rgb, pixels, after, after + SIDE_RAYS).differsFrom(top);
  }
}
