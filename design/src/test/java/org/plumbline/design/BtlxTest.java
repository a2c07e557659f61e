package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.design.Member;

class BtlxTest extends ReadsDesigns {
  private static String cut(String type, int side, String orientation, String values) {
    return "<%1$s ReferencePlaneID=\"%2$s\"><Orientation>%3$s</Orientation>%4$s</%1$s>"
        .formatted(type, side, orientation, values.replaceAll("(\\w+)=(\\S+)", "<$1>$2</$1>"));
  }

  /** A plain frame with short studs in its bays, each cut in another way. */
  static Btlx withCutStuds() {
    return Btlx.of(Frame.plain())
        .part(
            1000,
            40,
            Btlx.place(140, 45, 0, 1) + Btlx.place(340, 45, 0, 1),
            cut("JackRafterCut", 1, "end", "StartX=1000 Angle=45 Inclination=90"))
        .part(
            1000,
            40,
            Btlx.place(840, 45, 0, 1),
            cut("JackRafterCut", 4, "end", "StartX=960 Angle=90 Inclination=135"))
        .part(
            1000,
            40,
            Btlx.place(1440, 0, 0, 1),
            cut("JackRafterCut", 3, "start", "StartX=45 Angle=90 Inclination=90") + "<Drilling/>")
        .part(
            1000,
            40,
            Btlx.place(2040, 45, 0, 1),
            cut("DoubleCut", 1, "end", "StartX=1000 StartY=20 Angle1=135 Angle2=45"));
  }

  @Test
  void endCutsShapeTheOutlineOnAnySide() {
    DesignFile design = read(withCutStuds().text());

    Frame.plain()
        .polygon("stud", 100, 45, 140, 45, 140, 1045, 100, 1005)
        .polygon("stud", 300, 45, 340, 45, 340, 1045, 300, 1005)
        .polygon("stud", 800, 45, 840, 45, 840, 1045, 800, 1005)
        .box("stud", 1400, 45, 1440, 1000)
        .polygon("stud", 2000, 45, 2040, 45, 2040, 1025, 2020, 1045, 2000, 1025)
        .assertIs(only(design));
    assertThat(only(design).member("stud_3"))
        .extracting(Member::handle, Member::depthM)
        .containsExactly("8 at-340.0-45.0", 0.12);
    assertThat(design.warnings()).anyMatch(warning -> warning.contains("Drilling: 10 "));
  }

  @Test
  void aWallThatLiesFlatKeepsItsStudsUpright() {
    String flat =
        Btlx.of(Frame.plain())
            .text()
            .replaceAll("Y=\"0\" Z=\"([^\"]*)\"", "Y=\"$1\" Z=\"0\"")
            .replace("<YVector X=\"0\" Y=\"1\" Z=\"0\"", "<YVector X=\"0\" Y=\"0\" Z=\"-1\"");

    Frame.plain().assertIs(only(read(flat)));
  }

  @Test
  void aPartWithNoPositionIsNamed() {
    assertThat(read(Btlx.of(Frame.plain()).part(1000, 45, "", "").text()).warnings())
        .singleElement()
        .asString()
        .contains("no position")
        .endsWith(": 8.");
  }

  @Test
  void anOutsideEntityIsNeverLoaded() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "1");
    String text =
        Btlx.of(Frame.plain())
            .text()
            .replace("<BTLx", "<!DOCTYPE BTLx [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><BTLx")
            .replace("<Parts>", "<Parts>&x;");

    assertRefused(text, "wall.dat:2:", "DOCTYPE");
  }

  @Test
  void damagedFilesAreRefusedAtTheirLine() {
    String text = Btlx.of(Frame.plain()).text();

    assertRefused(text.substring(0, text.length() / 2), "cut short");
    assertRefused(text.replace("Length=\"2400.0\"", "Length=\"long\""), "wall.dat:4:", "Length");
    assertRefused("<BTLx>" + "<a>".repeat(100), "64 levels");
    assertRefused("<svg/>", "not the root of a BTLx file");
  }
}
