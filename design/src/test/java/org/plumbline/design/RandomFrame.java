package org.plumbline.design;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Frames a random wall: any stock, level or raked, with doors, windows, blocking and a brace. */
final class RandomFrame {
  private final Frame frame = new Frame();
  private final Random random;
  private final double thickness;
  private final double spacing;
  private final double eaves;
  private final double pitch;

  private RandomFrame(Random random) {
    this.random = random;
    thickness = oneOf(35, 38.1, 45);
    spacing = oneOf(400, 406.4, 450, 600);
    eaves = oneOf(2500, 2700, 3000);
    pitch = oneOf(0, 0, 0.2, 0.5);
  }

  static Frame of(Random random) {
    return new RandomFrame(random).build();
  }

  private Frame build() {
    double x = 0;
    upright("stud", x, thickness);
    for (int bays = 3 + random.nextInt(5); bays > 0; bays--) {
      double next = x + spacing;
      switch (random.nextInt(6)) {
        case 0 -> next = opening(next) + spacing;
        case 1 -> {
          double y = 1000 + random.nextInt(400);
          frame.box("blocking", x + thickness, y, next, y + thickness);
        }
        case 2 -> {
          upright("stud", next, thickness);
          next += thickness;
        }
        default -> {}
      }
      x = next;
      upright("stud", x, thickness);
    }
    plates(x + thickness);
    if (random.nextInt(3) == 0) {
      brace();
    }
    return frame;
  }

  private void plates(double length) {
    double splice = random.nextBoolean() ? thickness + spacing / 2 : 0;
    if (splice > 0) {
      frame.box("bottom_plate", 0, 0, splice, thickness);
    }
    frame.box("bottom_plate", splice, 0, length, thickness);
    double rise = thickness * Math.hypot(1, pitch);
    for (int layer = random.nextInt(2); layer >= 0; layer--) {
      double start = eaves + layer * rise;
      double end = start + pitch * length;
      frame.polygon("top_plate", 0, start, length, end, length, end + rise, 0, start + rise);
    }
  }

  /** Lets a brace into the first three uprights, if they are all studs. */
  private void brace() {
    List<Frame.Stick> first = frame.sticks.subList(0, 3);
    if (first.stream().allMatch(stick -> stick.role().equals("stud"))) {
      double right = first.get(2).corners().get(0).x();
      if (right > 1.5 * spacing) {
        frame.polygon("brace", thickness, 300, right, 900, right, 1010, thickness, 410);
      }
    }
  }

  /** Returns where the second king stud starts. */
  private double opening(double king) {
    double left = king + thickness;
    double right = left + 900 + random.nextInt(900);
    double middle = (left + right) / 2;
    double head = 2050;
    upright("king_stud", king, thickness);
    upright("king_stud", right, thickness);
    frame
        .box("trimmer", left, thickness, left + thickness, head)
        .box("trimmer", right - thickness, thickness, right, head);
    double top = head;
    int layers = 1 + random.nextInt(2);
    double depth = layers == 1 ? oneOf(140, 190, 235) : oneOf(90, 120);
    for (int layer = 0; layer < layers; layer++) {
      frame.box("header", left, top, right, top + depth);
      top += depth;
    }
    upright("cripple", middle, top);
    if (random.nextBoolean()) {
      double sill = 600 + random.nextInt(400);
      frame.box("sill", left + thickness, sill, right - thickness, sill + thickness);
      DoubleStream.of(left + thickness, middle, right - 2 * thickness)
          .forEach(x -> frame.box("cripple", x, thickness, x + thickness, sill));
    }
    return right;
  }

  private void upright(String role, double left, double foot) {
    double right = left + thickness;
    frame.polygon(
        role, left, foot, right, foot, right, eaves + pitch * right, left, eaves + pitch * left);
  }

  private double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
