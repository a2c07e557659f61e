package org.plumbline.design;

import java.util.Map;

/**
 * What a drawing does not say.
 *
 * @param toolByRole the tool that members of a role need
 */
public record DesignOptions(
    double stockDepthM, double densityKgM3, Map<String, String> toolByRole) {
  public static final double LEAST_DEPTH_M = 0.01;
  public static final double MOST_DEPTH_M = 1;

  /** Kiln-dried softwood, 140 mm deep. */
  public static final DesignOptions DEFAULT = new DesignOptions(0.14, 500, Map.of());
}
