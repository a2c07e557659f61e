package org.plumbline.ontology.design;

import java.util.List;

/**
 * Which outlines and parts of a design could be framing at all. A rule supplies the numbers.
 *
 * @param thinnestM the narrowest outline in a drawing
 * @param widestPostM the widest outline, unless it is a beam
 * @param widestShortBeamM a beam up to this wide is twice as long; a wider one four times
 * @param widestM the widest beam
 * @param leastFillShare how much of the rectangle around it an outline fills
 * @param narrowestFaceM a model's part with no face this wide is a fastener
 * @param sheets the sizes at which a model's part is sheet material
 */
public record TimberSizes(
    double thinnestM,
    double widestPostM,
    double widestShortBeamM,
    double widestM,
    double leastFillShare,
    double narrowestFaceM,
    List<SheetSize> sheets) {
  /** A part that is at most this thick and more than this wide is a sheet. */
  public record SheetSize(double thickestM, double narrowestM) {}

  /** Asks the rules for the sizes. */
  public record Wanted() {}
}
