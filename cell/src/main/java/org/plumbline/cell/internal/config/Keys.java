package org.plumbline.cell.internal.config;

import org.plumbline.input.YamlValue;

/** Reads a key of the cell file that has a default. */
final class Keys {
  private Keys() {}

  static double number(YamlValue section, String key, double least, double most, double usual) {
    return section.get(key).map(value -> value.between(least, most)).orElse(usual);
  }

  static int whole(YamlValue section, String key, int least, int most, long usual) {
    return section.get(key).map(value -> value.count(least, most)).orElse(Math.toIntExact(usual));
  }

  static <E extends Enum<E>> E choice(YamlValue section, String key, E usual) {
    return section.get(key).map(value -> value.choice(usual.getDeclaringClass())).orElse(usual);
  }
}
