package org.plumbline.design;

import java.util.Arrays;
import java.util.Optional;

/** A unit that a drawing may be in. */
public enum LengthUnit {
  MM("millimetres", 0.001, 4),
  CM("centimetres", 0.01, 5),
  DM("decimetres", 0.1, 14),
  M("metres", 1, 6),
  IN("inches", 0.0254, 1),
  FT("feet", 0.3048, 2),
  YD("yards", 0.9144, 10);

  private final String plural;
  private final double metres;
  private final int dxfCode;

  LengthUnit(String plural, double metres, int dxfCode) {
    this.plural = plural;
    this.metres = metres;
    this.dxfCode = dxfCode;
  }

  String plural() {
    return plural;
  }

  double metres() {
    return metres;
  }

  /** The unit that a value of $INSUNITS stands for. */
  static Optional<LengthUnit> ofDxfCode(int code) {
    return Arrays.stream(values()).filter(unit -> unit.dxfCode == code).findFirst();
  }
}
