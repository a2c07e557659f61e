package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

class SheetTest extends ReadsDesigns {
  private static Dxf drawn(Frame frame, Style style, Dxf dxf, double unitsPerMm) {
    style.draw(frame, dxf, new Point(0, 0), unitsPerMm, new Random(1));
    return dxf;
  }

  private static DesignOptions options(LengthUnit units, String... layers) {
    return new DesignOptions(0.14, 500, Map.of(), units, List.of(layers), null, Map.of());
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSED", "OWN_LINES", "MERGED_EDGES"})
  void notesOnTheFramingsOwnLayerAreNoMembers(Style style) {
    Frame frame = Frame.plain();
    Dxf dxf =
        drawn(frame, style, Dxf.inMillimetres(), 1)
            .box(-900, -1300, 4000, 3400)
            .box(2400, -1300, 4000, -1180)
            .box(2400, -1180, 4000, -1060)
            .box(150, 1500, 450, 1600)
            .box(1100, 500, 1400, 620)
            .line(new Point(450, 1550), new Point(1500, 2000))
            .line(new Point(0, -300), new Point(2400, -300))
            .box(45, 45, 600, 2355)
            .hatch(Outline.box(new Point(645, 45), new Point(1200, 2355)).corners())
            .entity("TEXT", 10, 160, 20, 1520, 1, "SEE DETAIL 4");

    DesignFile design = read(dxf);

    frame.assertIs(only(design));
    assertThat(String.join("\n", design.warnings()))
        .contains("belong to no wall", "a note", "inside a wall");
  }

  @Test
  void explodedDimensionsAgainstTheWallAreNoMembers() {
    Dxf dxf = drawn(Frame.plain(), Style.MERGED_EDGES, Dxf.inMillimetres(), 1);
    for (int at : List.of(0, 2400)) {
      dxf.line(new Point(at, 0), new Point(at, -470)).line(new Point(0, at), new Point(-470, at));
    }
    for (int offset : List.of(-250, -450)) {
      dxf.line(new Point(0, offset), new Point(2400, offset))
          .line(new Point(offset, 0), new Point(offset, 2400));
    }

    Frame.plain().assertIs(only(read(dxf)));
  }

  @Test
  void aNarrowBayIsNoMemberHoweverItIsMarked() {
    Frame frame = Frame.plain().box("stud", 150, 45, 195, 2355).box("stud", 900, 45, 945, 2355);

    frame.assertIs(
        only(
            read(
                Dxf.of(frame)
                    .hatch(Outline.box(new Point(45, 45), new Point(150, 2355)).corners())
                    .box(645, 45, 900, 2355))));
    frame.assertIs(only(read(drawn(frame, Style.SPLIT_EDGES, Dxf.inMillimetres(), 1))));
  }

  @Test
  void sheathingJointsAndCentreLinesSplitNoMember() {
    Frame frame = Frame.plain();
    Dxf dxf =
        drawn(frame, Style.MERGED_EDGES, Dxf.inMillimetres(), 1)
            .box(0, 0, 1100, 2400)
            .tags(8, "OSB")
            .line(new Point(622.5, -100), new Point(622.5, 2500))
            .line(new Point(-100, 1200), new Point(2500, 1200));

    frame.assertIs(only(read(dxf)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLOSED", "OWN_LINES", "MERGED_EDGES", "SPLIT_EDGES"})
  void aStudUnderTheRidgeHasFiveCorners(Style style) {
    Frame gable =
        new Frame()
            .box("bottom_plate", 0, 0, 1200, 40)
            .polygon("stud", 0, 40, 40, 40, 40, 2020, 0, 2000)
            .polygon("stud", 1160, 40, 1200, 40, 1200, 2000, 1160, 2020)
            .polygon("stud", 580, 40, 620, 40, 620, 2290, 600, 2300, 580, 2290)
            .polygon("top_plate", 0, 2000, 600, 2300, 600, 2344.7, 0, 2044.7)
            .polygon("top_plate", 600, 2300, 1200, 2000, 1200, 2044.7, 600, 2344.7);

    gable.assertIs(only(read(drawn(gable, style, Dxf.inMillimetres(), 1))));
  }

  @Test
  void openPolylinesAndRepeatsAreReadOnce() {
    Frame frame = Frame.plain();
    Dxf dxf =
        Dxf.of(frame)
            .box(600, 45, 645, 2355)
            .entity(
                "LWPOLYLINE",
                10,
                300,
                20,
                45,
                10,
                300,
                20,
                2355,
                10,
                345,
                20,
                2355,
                10,
                345,
                20,
                45)
            .entity(
                "LWPOLYLINE",
                10,
                900,
                20,
                45,
                10,
                945,
                20,
                45,
                10,
                945,
                20,
                2355,
                10,
                900,
                20,
                2355);

    DesignFile design = read(dxf);

    frame.box("stud", 300, 45, 345, 2355).box("stud", 900, 45, 945, 2355).assertIs(only(design));
    assertThat(design.warnings())
        .anyMatch(warning -> warning.contains("repeated outline once: 107"));
  }

  @Test
  void theSlabUnderAWallIsLeftOutOrFlagged() {
    Frame.plain()
        .assertIs(only(read(Dxf.of(Frame.plain()).box(-300, -200, 2700, 0).tags(8, "SLAB"))));
    assertThat(read(Dxf.of(Frame.plain()).box(-300, -200, 2700, 0)).warnings())
        .singleElement()
        .asString()
        .contains("bottom_plate_1", "foundation");
  }

  @Test
  void aSheetPastTheLimitOnPiecesIsRefused() {
    Dxf dxf = Dxf.inMillimetres().block("stud", 0, 0, block -> block.box(0, 0, 45, 2400));

    assertRefused(
        dxf.entity("INSERT", 2, "stud", 70, 200, 71, 101, 44, 600, 45, 3000).text(),
        "20000 pieces");
  }

  @Test
  void wallsComeInReadingOrder() {
    Dxf dxf = Dxf.inMillimetres();
    List<Point> places = List.of(new Point(0, 0), new Point(2500, 3100), new Point(0, 3000));
    Frame frame = Frame.plain();
    for (int i = 0; i < places.size(); i++) {
      Style.CLOSED.draw(frame, dxf, places.get(i), 1, new Random(1));
      frame.box("blocking", 45, 500 * (i + 1), 600, 500 * (i + 1) + 45);
    }

    assertThat(read(dxf).walls())
        .map(wall -> wall.design().id() + " " + wall.members().size())
        .containsExactly("wall_1 9", "wall_2 8", "wall_3 7");
  }

  @Test
  void anElevationMayStandUprightInAModel() {
    Dxf dxf = Dxf.inMillimetres();
    Frame.plain()
        .sticks
        .forEach(stick -> dxf.polyline(stick.corners()).tags(210, 0, 220, -1, 230, 0));

    Frame.plain().assertIs(only(read(dxf)));
  }

  @Test
  void wrongUnitsAreCorrectedWithAWarning() {
    DesignFile design = read(drawn(Frame.plain(), Style.CLOSED, Dxf.inMillimetres(), 1 / 25.4));

    Frame.plain().assertIs(only(design));
    assertThat(design.warnings())
        .singleElement()
        .asString()
        .contains("declares millimetres", "read in inches");
  }

  @Test
  void unitsInDoubtAreRefusedUntilTheyAreGiven() {
    Frame frame =
        new Frame().box("bottom_plate", 0, 0, 1235, 35).box("top_plate", 0, 2365, 1235, 2400);
    IntStream.of(0, 400, 800, 1200).forEach(x -> frame.box("stud", x, 35, x + 35, 2365));
    Dxf inCentimetres = drawn(frame, Style.CLOSED, new Dxf().header(9, "$INSUNITS", 70, 1), 0.1);

    assertRefused(inCentimetres.text(), "centimetres or inches", "--units");
    frame.assertIs(only(read(inCentimetres.bytes(), options(LengthUnit.CM))));
  }

  @Test
  void onlyTheChosenLayersAreRead() {
    byte[] file = Dxf.of(Frame.plain()).box(300, 45, 345, 2355).tags(8, "Battens").bytes();

    Frame.plain().assertIs(only(read(file, options(null, "0"))));
    assertThatThrownBy(() -> read(file, options(null, "batens")))
        .hasMessageContaining("Did you mean 'Battens'?");
  }

  @Test
  void aFloorPlanIsRefused() {
    Dxf plan = Dxf.inMillimetres().box(0, 0, 9000, 140).box(0, 5860, 9000, 6000);
    IntStream.of(0, 3500, 8860).forEach(x -> plan.box(x, 140, x + 140, 5860));

    assertRefused(plan.text(), "not a plan");
  }

  @Test
  void aWallLostAmongLinesIsRefused() {
    Dxf dxf = Dxf.of(Frame.plain());
    IntStream.range(0, 20)
        .forEach(
            i -> dxf.line(new Point(100 + 10 * i, 100), new Point(500 - 10 * i, 2000 - 20 * i)));

    assertRefused(dxf.text(), "too many lines", "107");
  }
}
