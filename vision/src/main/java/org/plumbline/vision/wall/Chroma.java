package org.plumbline.vision.wall;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A colour as its shares of red and of blue, which light and shade leave alone. NaN if unseen. */
record Chroma(double red, double blue) {
  /** Sawn softwood under white light. */
  static final Chroma SOFTWOOD = new Chroma(0.41, 0.25);

  private static final double ALIKE = 0.08;

  /** The mean colour of a run of pixels, of which -1 is out of view. */
  static Chroma of(byte[] rgb, int[] pixels, int from, int to) {
    int red = 0;
    int green = 0;
    int blue = 0;
    for (int i = from; i < to; i++) {
      if (pixels[i] >= 0) {
        red += rgb[3 * pixels[i]] & 0xFF;
        green += rgb[3 * pixels[i] + 1] & 0xFF;
        blue += rgb[3 * pixels[i] + 2] & 0xFF;
      }
    }
    double sum = red + green + blue;
    return new Chroma(red / sum, blue / sum);
  }

  static Chroma median(List<Chroma> colours) {
    return new Chroma(median(colours, Chroma::red), median(colours, Chroma::blue));
  }

  private static double median(List<Chroma> colours, ToDoubleFunction<Chroma> share) {
    return colours.stream().mapToDouble(share).sorted().toArray()[colours.size() / 2];
  }

  boolean isLike(Chroma other) {
    return distanceTo(other) <= ALIKE;
  }

  boolean differsFrom(Chroma other) {
    return distanceTo(other) > ALIKE;
  }

  private double distanceTo(Chroma other) {
    double redder = red - other.red;
    double bluer = blue - other.blue;
    return Math.sqrt(redder * redder + bluer * bluer);
  }
}
