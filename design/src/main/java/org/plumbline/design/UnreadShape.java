package org.plumbline.design;

/** Valid geometry of a kind that Plumbline does not read. The message is that kind's name. */
final class UnreadShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnreadShape(String kind) {
    super(kind, null, false, false);
  }

  String kind() {
    return String.valueOf(getMessage());
  }
}
