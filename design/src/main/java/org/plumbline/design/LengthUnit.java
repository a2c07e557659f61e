package org.plumbline.design;

import java.util.Arrays;
import java.util.Optional;

/** A unit that a drawing may be in. */
public enum LengthUnit {
  MM(0.001, 4),
  CM(0.01, 5),
  DM(0.1, 14),
  M(1, 6),
  IN(0.0254, 1),
  FT(0.3048, 2),
  YD(0.9144, 10);

  private final double metres;
  private final int dxfCode;

  LengthUnit(double metres, int dxfCode) {
    this.metres = metres;
    this.dxfCode = dxfCode;
  }

  double metres() {
    return metres;
  }

  /** The unit that a value of $INSUNITS stands for. */
  static Optional<LengthUnit> ofDxfCode(int code) {
    return Arrays.stream(values()).filter(unit -> unit.dxfCode == code).findFirst();
  }
}
