package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

class IfcTest extends ReadsDesigns {
  /** A plain frame with one more stud, which is mapped, mirrored, and clipped at 45 degrees. */
  static Ifc withRakedStud() {
    Ifc ifc = Ifc.of(Frame.plain());
    String plane = ifc.add("IFCPLANE(%s)", ifc.axes(0, 0, 1000, "1.,0.,1.", "0.,1.,0."));
    String clipped =
        ifc.add(
            "IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,%s,%s)",
            ifc.box(0, 0, 45, 2000, 0, 90), ifc.add("IFCHALFSPACESOLID(%s,.F.)", plane));
    String map =
        ifc.add(
            "IFCREPRESENTATIONMAP(%s,%s)",
            ifc.axes(0, 0, 0, "0.,0.,1.", "1.,0.,0."), ifc.body(clipped));
    String mirror =
        ifc.add(
            "IFCCARTESIANTRANSFORMATIONOPERATOR3D(%s,%s,%s,$,$)",
            ifc.add("IFCDIRECTION((-1.,0.,0.))"),
            ifc.add("IFCDIRECTION((0.,1.,0.))"),
            ifc.point(345, 0, 45));
    ifc.element("IFCMEMBER", "", "$", ifc.add("IFCMAPPEDITEM(%s,%s)", map, mirror));
    return ifc;
  }

  @Test
  void aMappedItemIsClippedAndMirrored() {
    Frame.plain()
        .polygon("stud", 300, 45, 345, 45, 345, 1045, 300, 1000)
        .assertIs(only(read(withRakedStud().text())));
  }

  @Test
  void boundedHalfSpacesAndOpeningsCutNotches() {
    Ifc ifc = Ifc.of(Frame.plain());
    String notch =
        ifc.add(
            "IFCPOLYGONALBOUNDEDHALFSPACE(%s,.T.,%s,%s)",
            ifc.add("IFCPLANE(%s)", ifc.axes(0, 0, 900, "0.,0.,-1.", "1.,0.,0.")),
            ifc.axes(0, 0, 0, "0.,0.,1.", "1.,0.,0."),
            ifc.polyline(Outline.box(new Point(325, -200), new Point(400, 200)).corners()));
    String stud =
        ifc.element(
            "IFCCOLUMN",
            "",
            "$",
            ifc.add(
                "IFCBOOLEANRESULT(.DIFFERENCE.,%s,%s)", ifc.box(300, 45, 345, 1000, 0, 90), notch));
    ifc.add(
        "IFCRELVOIDSELEMENT('v',$,$,$,%s,%s)",
        stud, ifc.element("IFCOPENINGELEMENT", "", "$", ifc.box(250, 500, 310, 600, 0, 90)));

    Frame.plain()
        .polygon(
            "stud", 300, 45, 345, 45, 345, 900, 325, 900, 325, 1000, 300, 1000, 300, 600, 310, 600,
            310, 500, 300, 500)
        .assertIs(only(read(ifc.text())));
  }

  @Test
  void whateverIsNoMemberIsNamed() {
    Ifc ifc = Ifc.of(Frame.plain());
    ifc.element("IFCBUILDINGELEMENTPART", "OSB", "$", ifc.box(0, 0, 1200, 2400, 90, 102));
    ifc.element(
        "IFCBEAM", "Tr\\X2\\00E4\\X0\\ger ''B''; 2", "$", ifc.box(0, 0, 3000, 200, 5000, 5090));
    ifc.element("IFCBEAM", "Arch", "$", ifc.add("IFCREVOLVEDAREASOLID($,$,$,1.)"));
    ifc.element("IFCBUILDINGELEMENTPROXY", "Anchor", "$", ifc.box(300, -200, 319, 80, 30, 49));
    ifc.element("IFCDOOR", "", "$", ifc.box(0, 0, 900, 2000, 0, 40));
    ifc.add(
        "IFCRELASSOCIATESMATERIAL('m',$,$,$,(%s),%s)",
        ifc.element("IFCCOLUMN", "Post", "$", ifc.box(300, 45, 390, 2355, 0, 90)),
        ifc.add("IFCMATERIAL('Steel S355')"));

    DesignFile design = read(ifc.text());

    Frame.plain().assertIs(only(design));
    assertThat(only(design).member("bottom_plate_1").handle()).matches("g\\d+");
    assertThat(String.join("\n", design.warnings()))
        .contains("1 IFCDOOR")
        .containsPattern("sheet material: g\\d+ \\(OSB\\)")
        .containsPattern("no flat panel: g\\d+ \\(Träger 'B'; 2\\)")
        .containsPattern("IFCREVOLVEDAREASOLID\\): g\\d+ \\(Arch\\)")
        .containsPattern("not timber: g\\d+ \\(Post\\)");
  }

  @Test
  void pliesThroughTheWallAreLayersOfOneHeader() {
    Ifc ifc = Ifc.of(Frame.plain().box("", 45, 45, 90, 2000).box("", 555, 45, 600, 2000));
    ifc.element(
        "IFCBEAM",
        "",
        "$",
        ifc.box(45, 2000, 600, 2190, 45, 90),
        ifc.box(45, 2000, 600, 2190, 0, 45));

    DesignFile design = read(ifc.text());

    assertThat(only(design).openings()).hasSize(1);
    Member front = only(design).member("door_1_header_2");
    assertThat(front).extracting(Member::layer, Member::depthM).containsExactly(2, 0.045);
    assertThat(front.handle()).endsWith("/1");
    assertThat(front.prerequisites()).contains("door_1_header");
    assertThat(design.warnings()).isEmpty();
  }

  @Test
  void wallsThatMeetAtACornerAreTwoPanels() {
    Ifc ifc = Ifc.of(Frame.plain());
    String turned = ifc.add("IFCLOCALPLACEMENT($,%s)", ifc.axes(0, 0, 0, "0.,0.,1.", "0.,1.,0."));
    ifc.element("IFCMEMBER", "", turned, ifc.mesh(Frame.plain(), false));

    assertThat(read(ifc.text()).walls()).hasSize(2).allSatisfy(Frame.plain()::assertIs);
  }

  @Test
  void aJoistsWebAndFlangesAreOneMember() {
    Ifc ifc = new Ifc();
    for (int x = 0; x <= 800; x += 400) {
      ifc.element(
          "IFCBUILDINGELEMENTPROXY",
          "",
          "$",
          ifc.box(x + 25, 40, x + 35, 260, 0, 4000),
          ifc.box(x, 0, x + 60, 40, 0, 4000),
          ifc.box(x, 260, x + 60, 300, 0, 4000));
    }

    assertThat(only(read(ifc.text())).members())
        .hasSize(3)
        .allSatisfy(
            joist ->
                assertThat(joist)
                    .extracting(Member::widthM, Member::depthM, Member::massKg)
                    .containsExactly(0.06, 0.3, 14.0));
  }

  @Test
  void aConvertedUnitScalesTheModel() {
    String text =
        Ifc.of(Frame.plain())
            .text()
            .replace(
                "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
                "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'x',#901); /* a; 'comment */"
                    + " #901=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.2),#902);"
                    + "#902=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);");

    assertThat(only(read(text)).sizeM()).isEqualTo(new Point(4.8, 4.8));
  }

  @Test
  void damagedModelsAreRefusedAtTheirLine() {
    String text = Ifc.of(Frame.plain()).text();
    Ifc circular = Ifc.of(Frame.plain());
    circular.element(
        "IFCBEAM",
        "",
        circular.add("IFCLOCALPLACEMENT(#999,$);#999=IFCLOCALPLACEMENT(#999,$)"),
        circular.box(0, 0, 45, 900, 0, 90));

    assertRefused(text.substring(0, text.length() / 2), "cut short");
    assertRefused(text.replace("#4= ", "#9999= "), "wall.dat:13:", "#4, which is not in the file");
    assertRefused(text.replace(";\n#4= ", "\n#4= "), "wall.dat:9:", "statement of its own");
    assertRefused(circular.text(), "contains itself");
    assertRefused(new Ifc().text(), "no flat panel");
  }
}
