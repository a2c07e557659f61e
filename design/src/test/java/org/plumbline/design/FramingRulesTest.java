package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.rules.Rules;

class FramingRulesTest extends ReadsDesigns {
  /** A window on the left and a door on the right, which share a king stud. */
  private static Frame withOpenings() {
    return new Frame()
        .box("bottom_plate", 0, 0, 2645, 45)
        .box("top_plate", 0, 2500, 2645, 2545)
        .box("top_plate", 0, 2545, 2645, 2590)
        .box("king_stud", 0, 45, 45, 2500)
        .box("king_stud", 1100, 45, 1145, 2500)
        .box("king_stud", 2200, 45, 2245, 2500)
        .box("stud", 2600, 45, 2645, 2500)
        .box("trimmer", 45, 45, 90, 2000)
        .box("trimmer", 1055, 45, 1100, 2000)
        .box("header", 45, 2000, 1100, 2095)
        .box("header", 45, 2095, 1100, 2190)
        .box("cripple", 550, 2190, 595, 2500)
        .box("sill", 90, 800, 1055, 845)
        .box("cripple", 550, 45, 595, 800)
        .box("trimmer", 1145, 45, 1190, 2260)
        .box("trimmer", 2155, 45, 2200, 2260)
        .box("header", 1145, 2260, 2200, 2500)
        .box("blocking", 2245, 1200, 2600, 1245);
  }

  private DesignFile corrected(Frame frame, String member, DesignOptions.Correction correction) {
    return read(
        Dxf.of(frame).bytes(),
        new DesignOptions(
            0.14,
            500,
            Map.of("brace", "nailer"),
            null,
            List.of(),
            null,
            Map.of(member, correction)));
  }

  @Test
  void membersAreNamedAfterTheirOpeningsFromLeftToRight() {
    Wall wall = readBack(withOpenings());

    assertThat(wall.openings())
        .containsExactly(
            new Opening(
                "window_1", "window", Outline.box(new Point(0.09, 0.845), new Point(1.055, 2))),
            new Opening(
                "door_1", "door", Outline.box(new Point(1.19, 0.045), new Point(2.155, 2.26))));
    assertThat(wall.ids())
        .containsExactlyInAnyOrder(
            "bottom_plate_1",
            "top_plate_1",
            "top_plate_2",
            "stud_1",
            "blocking_1",
            "window_1_king_stud_left",
            "window_1_king_stud_right",
            "window_1_trimmer_left",
            "window_1_trimmer_right",
            "window_1_header",
            "window_1_header_2",
            "window_1_sill",
            "window_1_cripple_1",
            "window_1_cripple_2",
            "door_1_king_stud_right",
            "door_1_trimmer_left",
            "door_1_trimmer_right",
            "door_1_header");
  }

  @Test
  void idsDoNotDependOnTheFilesOrder() {
    Frame reversed = withOpenings();
    Collections.reverse(reversed.sticks);

    assertThat(readBack(reversed).members())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("handle")
        .isEqualTo(readBack(withOpenings()).members());
  }

  @Test
  void builtUpPartsAreLayers() {
    assertThat(readBack(withOpenings()).members())
        .filteredOn(member -> member.layerGroup() != null)
        .map(member -> member.id() + " " + member.layer() + " " + member.layerGroup())
        .containsExactly(
            "window_1_header 1 window_1_header",
            "window_1_header_2 2 window_1_header",
            "top_plate_1 1 top_plate_1",
            "top_plate_2 2 top_plate_1");
  }

  @Test
  void eachMemberWaitsForWhatHoldsIt() {
    Wall wall = readBack(withOpenings());

    assertThat(wall.member("stud_1").prerequisites()).containsExactly("bottom_plate_1");
    assertThat(wall.member("blocking_1").prerequisites())
        .containsExactly("door_1_king_stud_right", "stud_1");
    assertThat(wall.member("window_1_sill").prerequisites())
        .containsExactly("window_1_cripple_1", "window_1_trimmer_left", "window_1_trimmer_right");
    assertThat(wall.member("window_1_cripple_2").prerequisites())
        .containsExactly("window_1_header_2");
    assertThat(wall.member("top_plate_1").prerequisites())
        .contains("door_1_header", "window_1_cripple_2");
    assertThat(wall.member("top_plate_2").prerequisites()).containsExactly("top_plate_1");
  }

  @Test
  void aBraceWaitsForTheStudsThatItCrossesAndIsNoFlaw() {
    DesignFile design =
        read(Dxf.of(Frame.plain().polygon("brace", 45, 300, 1200, 1400, 1200, 1520, 45, 420)));

    assertThat(only(design).member("brace_1").prerequisites())
        .containsExactly("stud_1", "stud_2", "stud_3");
    assertThat(design.warnings()).isEmpty();
  }

  @Test
  void platesMayButtIntoPostsAndStepWithTheFoundation() {
    readBack(
        new Frame()
            .box("stud", 0, 0, 90, 2400)
            .box("stud", 1290, 0, 1380, 2400)
            .box("bottom_plate", 90, 0, 1290, 45)
            .box("top_plate", 90, 2355, 1290, 2400)
            .box("stud", 490, 45, 535, 2355)
            .box("stud", 890, 45, 935, 2355));
    readBack(
        new Frame()
            .box("bottom_plate", 0, 0, 645, 45)
            .box("bottom_plate", 645, 300, 1245, 345)
            .box("top_plate", 0, 2355, 1245, 2400)
            .box("stud", 0, 45, 45, 2355)
            .box("stud", 600, 45, 645, 2355)
            .box("stud", 1200, 345, 1245, 2355));
  }

  @Test
  void aHousedStudStandsOnItsPlate() {
    assertThat(
            readBack(Frame.plain().box("stud", 300, 35, 345, 2365))
                .member("stud_2")
                .prerequisites())
        .containsExactly("bottom_plate_1");
  }

  @Test
  void aLabelSettlesOnlyWhatTheGeometryLeavesOpen() {
    Dxf dxf =
        Dxf.of(Frame.plain())
            .box(45, 1900, 600, 1945)
            .entity("TEXT", 10, 300, 20, 1920, 1, "Lintel L1")
            .box(1245, 1900, 1800, 1945)
            .tags(8, "HEADERS AND BLOCKING")
            .box(0, 2400, 2400, 2445)
            .tags(8, "SILL");

    assertThat(only(read(dxf)).ids()).contains("door_1_header", "blocking_1", "top_plate_2");
  }

  @Test
  void overlapsFloatingMembersAndOddSizesAreFlawsAndAreMarked() {
    DesignFile design =
        read(
            Dxf.of(Frame.plain())
                .box(200, 500, 245, 2000)
                .box(900, 45, 955, 2355)
                .box(1245, 1000, 2000, 1045));

    assertThat(design.flaws().get("wall_1"))
        .map(flaw -> flaw.member() + " " + flaw.problem().split(" ", -1)[0])
        .containsExactlyInAnyOrder(
            "stud_2 rests", "stud_4 55", "stud_6 overlaps", "other_1 overlaps", "other_1 rests");
    assertThat(design.warnings())
        .contains("In wall_1, stud_4: 55 mm wide, which is no stock size.");
    assertThat(WallPicture.svg(design).lines().filter(line -> line.contains("class='flaw'")))
        .hasSize(5);
  }

  @Test
  void aCorrectedRoleDecidesTheToolsAndKeepsTheId() {
    Member member =
        only(corrected(
                withOpenings(),
                "blocking_1",
                new DesignOptions.Correction("cell.yaml:3", "brace", 9.5, List.of("top_plate_2"))))
            .member("blocking_1");

    assertThat(member)
        .extracting(Member::role, Member::massKg, Member::tools, Member::prerequisites)
        .containsExactly("brace", 9.5, List.of("nailer"), List.of("top_plate_2"));
  }

  @Test
  void aCycleIsRefusedWithTheReasonForEachStep() {
    assertThatThrownBy(
            () ->
                corrected(
                    Frame.plain(),
                    "stud_1",
                    new DesignOptions.Correction(
                        "cell.yaml:3", null, null, List.of("top_plate_1"))))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(
            "stud_1 waits for top_plate_1, by the correction at cell.yaml:3",
            "top_plate_1 waits for stud_1, by the rule \"A member goes in after what it rests on\"");
  }

  @Test
  void aSitesRuleThatNamesNoMemberIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("site.drl"),
        """
        package site
        import org.plumbline.ontology.design.*
        rule "Typo" when Member( id == "stud_1" ) then insert( new Prerequisite( "stud_1", "stud2" ) ); end
        """);

    assertThatThrownBy(
            () ->
                DesignFile.read(
                    save(Dxf.of(Frame.plain()).bytes()),
                    DesignOptions.DEFAULT,
                    () -> Rules.withSite(folder)))
        .hasMessageContainingAll("\"Typo\"", "Did you mean 'stud_2'?");
  }

  @Test
  void theCutListGivesEachEndsAngleAndKeepsFormulasAsText() {
    Dxf dxf =
        Dxf.of(
            Frame.plain()
                .polygon("brace", 45, 300, 600, 855, 600, 955, 45, 400)
                .polygon("stud", 900, 45, 945, 45, 945, 2000, 900, 1955));

    assertThat(CutList.csv(read(dxf.text().replace("\n108\n", "\n=A1,\"x\"\n")).walls()).lines())
        .contains(
            "wall_1,brace_1,brace,0.8556,0.0707,0.1400,45.0,45.0,3.885,107",
            "wall_1,stud_3,stud,1.9550,0.0450,0.1400,0.0,45.0,6.087,\"'=A1,\"\"x\"\"\"");
  }

  @Test
  void theOrderPictureNumbersEachMembersStep() {
    assertThat(WallPicture.buildOrderSvg(List.of(readBack(withOpenings()))))
        .contains(
            ">1: bottom_plate_1<",
            ">3: window_1_header<",
            ">5: window_1_cripple_2<",
            ">7: top_plate_2<");
  }
}
