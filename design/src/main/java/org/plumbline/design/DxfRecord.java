package org.plumbline.design;

import java.util.Arrays;
import java.util.Locale;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Vector;

/** The tags from one group code 0 to the next: an entity, a table entry or a section's start. */
final class DxfRecord {
  private static final double LARGEST_NUMBER = 1e21;
  private static final int MOST_TAGS = 2_000_000;

  private final DxfTags tags;
  private int[] codes = new int[64];
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private int[] places = new int[64];
  private int size;
  private boolean more;
  private String type = "";

  DxfRecord(DxfTags tags) {
    this.tags = tags;
    do {
      more = tags.advance();
    } while (more && tags.code != 0);
  }

  /** Becomes the next record. The type is empty once the file has run out. */
  void next() {
    size = 0;
    type = more ? tags.name(tags.valueFrom, tags.valueTo).toUpperCase(Locale.ROOT) : "";
    places[0] = tags.place;
    boolean isLast = is("EOF");
    while (more && !isLast && (size == 0 || tags.code != 0)) {
      keepTag();
      more = tags.advance();
    }
  }

  private void keepTag() {
    if (size == MOST_TAGS) {
      throw refuse("this entity is over the limit of " + MOST_TAGS + " tags. Remove it.");
    }
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, 2 * size);
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      places = Arrays.copyOf(places, 2 * size);
    }
    codes[size] = tags.code;
    starts[size] = tags.valueFrom;
    ends[size] = tags.valueTo;
    places[size] = tags.place;
    size++;
  }

  String type() {
    return type;
  }

  boolean is(String wanted) {
    return type.equals(wanted);
  }

  int size() {
    return size;
  }

  int place() {
    return places[0];
  }

  /** The group code of a tag, or -1 past the last. */
  int codeAt(int index) {
    return index < size ? codes[index] : -1;
  }

  String textAt(int index) {
    return tags.text(starts[index], ends[index]);
  }

  double numberAt(int index) {
    double number = tags.number(starts[index], ends[index]);
    if (!(Math.abs(number) <= LARGEST_NUMBER)) {
      throw tags.refuse(
          places[index],
          "group code "
              + codes[index]
              + " of this "
              + type
              + " needs a number. Export the drawing again.");
    }
    return number;
  }

  /** The first tag with this code from an index on, or {@link #size} if there is none. */
  int find(int code, int from) {
    int index = from;
    while (index < size && codes[index] != code) {
      index++;
    }
    return Math.min(index, size);
  }

  boolean has(int code) {
    return find(code, 0) < size;
  }

  String text(int code, String absent) {
    int index = find(code, 0);
    return index < size ? textAt(index) : absent;
  }

  String layer() {
    int index = find(8, 0);
    return index < size ? tags.name(starts[index], ends[index]) : "0";
  }

  double number(int code, double absent) {
    int index = find(code, 0);
    return index < size ? numberAt(index) : absent;
  }

  boolean flag(int code, int bits) {
    return ((int) number(code, 0) & bits) != 0;
  }

  Vector point(int xCode) {
    return new Vector(number(xCode, 0), number(xCode + 10, 0), number(xCode + 20, 0));
  }

  /** The entity's own coordinate system, which follows from its extrusion direction. */
  Transform ownAxes() {
    Vector normal = new Vector(number(210, 0), number(220, 0), number(230, 1));
    return normal.equals(Axes.Z) || normal.length() == 0
        ? Transform.IDENTITY
        : Transform.about(normal);
  }

  BadInput refuse(String problem) {
    return tags.refuse(place(), problem);
  }
}
