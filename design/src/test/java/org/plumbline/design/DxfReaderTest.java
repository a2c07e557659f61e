package org.plumbline.design;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.geometry.Point;

class DxfReaderTest extends ReadsDesigns {
  private final List<String> warnings = new ArrayList<>();

  private List<Stroke> strokes(byte[] file) {
    return DxfReader.read(Path.of("wall.dxf"), file, warnings::add).strokes();
  }

  private static List<Point> points(Stroke stroke) {
    return stroke.points().stream()
        .map(p -> new Point(Shape.round(p.x()), Shape.round(p.y())))
        .toList();
  }

  @Test
  void aFileReadsTheSameHoweverItWasSaved() {
    Dxf dxf = Dxf.inMillimetres().box(0.25, -1.5, 3e-5, 12345678.125).tags(8, "Ständer");
    String text = dxf.text();
    List<Stroke> clean = strokes(dxf.bytes());

    assertThat(points(clean.get(0))).contains(new Point(3e-5, 12345678.125), new Point(0.25, -1.5));
    assertThat(
            Stream.of(
                dxf.binary(true),
                dxf.binary(false),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.getBytes(UTF_16LE),
                text.getBytes(Charset.forName("windows-1252")),
                text.replace("\n", " \r\n").getBytes(UTF_8),
                text.replace('\n', '\r').getBytes(UTF_8),
                text.replace('.', ',').getBytes(UTF_8),
                text.replace("ä", "\\U+00E4").getBytes(UTF_8),
                text.replace("LWPOLYLINE", "LwPolyline").getBytes(UTF_8)))
        .allSatisfy(saved -> assertThat(strokes(saved)).isEqualTo(clean));
  }

  @ParameterizedTest
  @CsvSource({
    "ANSI_1251,windows-1251,Стойка",
    "dos932,windows-31j,間柱",
    "MAC-ROMAN,x-MacRoman,Ständer",
    "DOS850,IBM850,Ständer"
  })
  void namesAreInTheDeclaredCodePage(String declared, String charset, String layer) {
    String text =
        new Dxf().header(9, "$DWGCODEPAGE", 3, declared).box(0, 0, 1, 1).tags(8, layer).text();

    assertThat(strokes(text.getBytes(Charset.forName(charset))).get(0).origin().layer())
        .isEqualTo(layer);
  }

  @Test
  void anArrayOfNestedBlocksFollowsItsRotationButNotItsScale() {
    Dxf dxf =
        new Dxf()
            .block("inner", 1, 0, block -> block.line(new Point(1, 0), new Point(2, 0)))
            .block("outer", 0, 0, block -> block.entity("INSERT", 2, "INNER", 10, 0, 20, 1, 41, -1))
            .entity(
                "INSERT", 2, "outer", 8, "FRAME", 10, 100, 20, 0, 41, 3, 42, 3, 50, 90, 70, 2, 44,
                10);

    List<Stroke> strokes = strokes(dxf.bytes());

    assertThat(strokes)
        .map(DxfReaderTest::points)
        .containsExactly(
            List.of(new Point(97, 0), new Point(97, -3)),
            List.of(new Point(97, 10), new Point(97, 7)));
    assertThat(strokes)
        .map(Stroke::origin)
        .containsExactly(
            new Origin("106.1/104/101", "FRAME", "INNER"),
            new Origin("106.2/104/101", "FRAME", "INNER"));
  }

  @Test
  void whatDoesNotShowIsLeftOutAndWhatIsUnknownIsCounted() {
    Dxf dxf =
        new Dxf()
            .layer("Frozen", 1, 7)
            .layer("Off", 0, -7)
            .block("b", 0, 0, block -> block.box(0, 0, 1, 1).box(0, 0, 1, 1).tags(8, "OWN"))
            .box(0, 0, 1, 1)
            .tags(8, "FROZEN")
            .box(0, 0, 1, 1)
            .tags(8, "off")
            .box(0, 0, 1, 1)
            .tags(67, 1)
            .box(0, 0, 1, 1)
            .tags(60, 1)
            .entity("INSERT", 2, "b", 8, "Frozen")
            .entity("INSERT", 2, "b", 8, "Off")
            .entity("INSERT", 2, "xref")
            .entity("DIMENSION", 2, "b")
            .entity("LEADER")
            .entity("SPLINE")
            .entity("SPLINE")
            .entity("CIRCLE", 8, "Off");

    assertThat(strokes(dxf.bytes())).map(stroke -> stroke.origin().layer()).containsExactly("OWN");
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).endsWith(": 2 SPLINE."),
            second -> assertThat(second).contains("xref"));
  }

  @Test
  void aBulgeIsAnArc() {
    List<Point> arc =
        points(
            strokes(new Dxf().entity("LWPOLYLINE", 10, -1, 20, 0, 42, 1, 10, 1, 20, 0).bytes())
                .get(0));

    assertThat(arc)
        .contains(new Point(0, -1))
        .allSatisfy(
            point -> assertThat(Math.hypot(point.x(), point.y())).isCloseTo(1, within(1e-5)));
  }

  @Test
  void aHatchMayListItsEdges() {
    Dxf dxf =
        new Dxf()
            .entity(
                "HATCH", 91, 1, 92, 1, 93, 3, 72, 1, 10, 0, 20, 0, 11, 4, 21, 0, 72, 1, 10, 0, 20,
                3, 11, 4, 21, 0, 72, 1, 10, 0, 20, 3, 11, 0, 21, 0, 75, 0);

    assertThat(points(strokes(dxf.bytes()).get(0)))
        .containsExactly(new Point(0, 0), new Point(4, 0), new Point(0, 3));
  }

  @Test
  void filesThatAreNoDrawingAreRefusedWithARemedy() {
    String text = Dxf.of(Frame.plain()).text();

    assertRefused(" \n", "empty");
    assertRefused("AC1032\0\0\0", "DWG", "Save it as DXF");
    assertRefused("PK\3\4", "Unzip");
    assertRefused("Dear framer,\n", ":1:", "not DXF");
    assertRefused(text.substring(0, text.lastIndexOf("LWPOLYLINE")), "cut short");
    assertRefused(text.replaceFirst("2400.0", "2.400.0"), "wall.dat:38:", "needs a number");
  }

  @Test
  void aBlockThatContainsItselfIsRefused() {
    Dxf dxf =
        Dxf.of(Frame.plain())
            .block("a", 0, 0, block -> block.entity("INSERT", 2, "b"))
            .block("b", 0, 0, block -> block.entity("INSERT", 2, "a"))
            .entity("INSERT", 2, "a");

    assertRefused(dxf.text(), "'a' contains itself");
  }

  @ParameterizedTest
  @CsvSource({"65,1,64 levels", "5000,1,64 levels", "12,10,2000000 points"})
  void blocksPastTheLimitsAreRefusedUnexpanded(int levels, int columns, String limit) {
    Dxf dxf = new Dxf().block("b0", 0, 0, block -> block.box(0, 0, 1, 1));
    for (int level = 1; level < levels; level++) {
      String inner = "b" + (level - 1);
      dxf.block("b" + level, 0, 0, block -> block.entity("INSERT", 2, inner, 70, columns, 44, 1));
    }

    assertRefused(dxf.entity("INSERT", 2, "b" + (levels - 1)).text(), limit);
  }
}
