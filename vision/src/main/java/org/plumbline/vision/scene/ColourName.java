package org.plumbline.vision.scene;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the colour of a thing that is plainly of one colour. */
final class ColourName {
  /** Each name, under the hue in degrees at which it starts. */
  private static final NavigableMap<Double, String> HUES =
      new TreeMap<>(
          Map.of(
              0.0, "red", 15.0, "orange", 42.0, "yellow", 70.0, "green", 175.0, "blue", 260.0,
              "purple", 330.0, "red"));

  private static final double PLAIN_SHARE = 0.75;

  private ColourName() {}

  static Optional<String> of(byte[] rgb, int[] pixels) {
    Map<String, Long> counts =
        IntStream.of(pixels)
            .mapToObj(
                pixel ->
                    nameOf(
                        rgb[3 * pixel] & 0xFF,
                        rgb[3 * pixel + 1] & 0xFF,
                        rgb[3 * pixel + 2] & 0xFF))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(
            count -> !count.getKey().isEmpty() && count.getValue() >= PLAIN_SHARE * pixels.length)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** White, grey and black depend on the light, so they get no name. */
  private static String nameOf(int red, int green, int blue) {
    int most = Math.max(red, Math.max(green, blue));
    if (most < 40 || Math.min(red, Math.min(green, blue)) > 0.65 * most) {
      return "";
    }
    double hue = Math.toDegrees(Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue));
    return requireNonNull(HUES.floorEntry((hue + 360) % 360)).getValue();
  }
}
