package org.plumbline.design;

import org.plumbline.ontology.geometry.Point;

/** Writes a BTLx file, with walls standing in the x-z plane and 120 deep. */
final class Btlx {
  private final StringBuilder parts = new StringBuilder();
  private int count;

  /** A frame whose members are all rectangles. */
  static Btlx of(Frame frame) {
    Btlx btlx = new Btlx();
    for (Frame.Stick stick : frame.sticks) {
      Point min = stick.corners().get(0);
      Point max = stick.corners().get(2);
      if (max.x() - min.x() > max.y() - min.y()) {
        btlx.part(max.x() - min.x(), max.y() - min.y(), place(min.x(), min.y(), 1, 0), "");
      } else {
        btlx.part(max.y() - min.y(), max.x() - min.x(), place(max.x(), min.y(), 0, 1), "");
      }
    }
    return btlx;
  }

  /** The width lies to the left of the length's direction, in elevation. */
  static String place(double x, double z, double alongX, double alongZ) {
    return """
        <Transformation GUID="{at-%1$s-%2$s}"><Position><ReferencePoint X="%1$s" Y="0" Z="%2$s"/>
        <XVector X="%3$s" Y="0" Z="%4$s"/><YVector X="0" Y="1" Z="0"/></Position></Transformation>
        """
        .formatted(x, z, alongX, alongZ);
  }

  Btlx part(double length, double width, String places, String processings) {
    parts.append(
        """
        <Part SingleMemberNumber="%s" Length="%s" Height="120" Width="%s">
        <Transformations>%s</Transformations><Processings>%s</Processings></Part>
        """
            .formatted(++count, length, width, places, processings));
    return this;
  }

  String text() {
    return "<?xml version=\"1.0\"?>\n<BTLx xmlns=\"https://www.design2machine.com\" Version=\"1.1.0\">\n<Project><Parts>\n"
        + parts
        + "</Parts></Project></BTLx>\n";
  }
}
