package org.plumbline.design;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a design file does not say, or says wrongly.
 *
 * @param stockDepthM the timber's depth through the wall, where the file gives none
 * @param toolByRole the tool that members of a role need
 * @param units the units to use in place of the file's
 * @param layers the layers of a drawing to read, or none for all that show
 * @param wall the wall that the corrections are for, which a file of one wall need not name
 * @param corrections by the id of the member
 */
public record DesignOptions(
    double stockDepthM,
    double densityKgM3,
    Map<String, String> toolByRole,
    @Nullable LengthUnit units,
    List<String> layers,
    @Nullable String wall,
    Map<String, Correction> corrections) {
  public static final double LEAST_DEPTH_M = 0.01;
  public static final double MOST_DEPTH_M = 1;

  /** Kiln-dried softwood, 140 mm deep. */
  public static final DesignOptions DEFAULT =
      new DesignOptions(0.14, 500, Map.of(), null, List.of(), null, Map.of());

  /**
   * What a person says of one member. A null leaves that as it was read.
   *
   * @param place the file and the line that say so, for messages
   */
  public record Correction(
      String place,
      @Nullable String role,
      @Nullable Double massKg,
      @Nullable List<String> prerequisites) {}
}
