package org.plumbline.rules;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.ontology.plan.Coalition;
import org.plumbline.rules.internal.run.CellSession;

class DecisionTablesTest {
  private static final String LIFT = "insertLogical( new Coalition( $m.id(), $param ) );";
  private static final String CREWS =
      """
      RuleSet,site
      RuleTable Crews
      CONDITION,CONDITION,ACTION
      $m : Member...,...,
      role,lengthM > $param,"%s"
      Role,Longer than,Robots
      stud,2.5,4
      header,,2
      ,4.5,3
      """
          .formatted(LIFT);

  @TempDir Path site;

  static Stream<String> asPeopleSaveIt() {
    return Stream.of(
        CREWS,
        "\uFEFF" + CREWS.replace("\n", "\r\n"),
        CREWS.replaceAll(",(?! )", ";").replace(".5", ",5"),
        CREWS.replaceAll(",(?! )", "\t"),
        CREWS.replace("\n", "\n\n"),
        "```csv\n" + CREWS + "```\n",
        CREWS.replace("header", ",,\n\nheader").replace("...", ""),
        CREWS.replace("CONDITION,C", "As of May\nCONDITION,C").replace("role,", "\nrole,"),
        CREWS.replace("ACTION", "ACTION,Notes").replace(",,2", ",,2,*/ it sags"),
        CREWS.replace("RuleSet,site", "Lifting plan, hall 2\n"),
        CREWS.replaceAll("(?m)^", ",").replace("header,,2", " header\u00A0,,02"));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void aTableReadsTheSameHoweverItIsSaved(String text) throws IOException {
    Files.writeString(site.resolve("crews.drl.csv"), text, UTF_16);
    assertThat(RuleCheck.of(site).mistakes()).isEmpty();
    assertThat(crews())
        .containsExactlyInAnyOrder(new Coalition("lintel", 2), new Coalition("plate", 3));
  }

  @Test
  void aRuleIsListedAndExplainedAtItsRow() throws IOException {
    Files.writeString(site.resolve("crews.drl.csv"), CREWS.replace("header", "\nheader"));
    Rules rules = Rules.withSite(site);
    assertThat(
            rules.book().entries().stream()
                .filter(rule -> !rule.isBuiltIn())
                .map(rule -> rule.name() + " at " + rule.line()))
        .containsExactly("Crews_7 at 7", "Crews_9 at 9", "Crews_10 at 10");
    Reasoning.Link link =
        rules.run(AllOfDrlTest.WALL).chain(new Coalition("lintel", 2)).links().get(0);
    assertThat(link.file() + ":" + link.line()).endsWith("crews.drl.csv:9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      header,,2 | header,,two | :8: row 8, column C: 'two' is not known
      ,4.5,3 | ,long,3 | :9: row 9, column B:
      ,4.5,3 | ,#REF!,3 | :9: row 9, column B: this cell holds a spreadsheet's error
      ,4.5,3 | ,"4,500",3 | :9: row 9, column B: the mark in this number
      header,,2 | header,,2,note | :8: row 8, column D: this column has no heading
      role, | rol, | row 7, columns A to B: Member has no field 'rol'
      ,ACTION | ,AKTION | :3: row 3, column C: this is no kind of column. Did you mean 'ACTION'?
      Role,Longer than,Robots | stud,1,2 | :6: row 6, column B: this row is for labels
      RuleTable | Table | there is no decision table here
      header | "header | :8: row 8: a quoted cell is not closed
      """)
  void aMistakeIsToldAtItsCell(String right, String wrong, String words) throws IOException {
    Files.writeString(site.resolve("crews.drl.csv"), CREWS.replace(right, wrong));
    RuleCheck check = RuleCheck.of(site);
    assertThat(check.rules()).isEmpty();
    assertThat(check.mistakes().get(0).toString()).contains("crews.drl.csv:", words);
  }

  @Test
  void aWorkbookHasTablesOnAnySheetAndTheyMaySeeTheWholeCell() throws IOException {
    Files.writeString(site.resolve("~$shop.drl.xlsx"), "Excel's lock");
    saveWorkbook("id");
    assertThat(crews()).containsExactly(new Coalition("plate", 3));
    Rules rules = Rules.withSite(site);
    assertThat(rules.engine().book.overCell.exclusive()).containsExactly("Holds Wet_6");
    assertThat(CellSession.of(rules.engine())).isPresent();

    saveWorkbook("idd");
    assertThat(RuleCheck.of(site).mistakes())
        .singleElement()
        .asString()
        .contains("shop.drl.xlsx:6: sheet 'Wet', row 6, column A: Member has no field 'idd'");
  }

  @Test
  void aWorkbookThatIsBrokenOrUnpacksToTooMuchIsRefused() throws IOException {
    Path file = site.resolve("shop.drl.xlsx");
    Files.writeString(file, CREWS);
    assertThat(RuleCheck.of(site).mistakes())
        .singleElement()
        .asString()
        .contains("not a whole .xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[9 << 20]);
    }
    assertThat(RuleCheck.of(site).mistakes()).singleElement().asString().contains("8 MB unpacked");
  }

  @Test
  void aTableUnderAnotherNameIsNamedAsNotLoaded() throws IOException {
    Files.writeString(site.resolve("crews.csv"), CREWS);
    assertThat(RuleCheck.of(site).mistakes())
        .singleElement()
        .asString()
        .contains("crews.csv", "not loaded");
  }

  private List<Coalition> crews() {
    RuleCheck check = RuleCheck.of(site);
    assertThat(check.mistakes()).isEmpty();
    return check.rules().orElseThrow().run(AllOfDrlTest.WALL).all(Coalition.class);
  }

  private void saveWorkbook(String field) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(site.resolve("shop.drl.xlsx"))) {
      fill(book.createSheet("Notes"), "Ask the foreman before you change this");
      XSSFSheet crews = book.createSheet("Lifting");
      fill(
          crews,
          "RuleTable Crews",
          "CONDITION|CONDITION|ACTION",
          "$m : Member",
          "lengthM >|lengthM < $param|" + LIFT,
          "From|To|Robots");
      crews.addMergedRegion(CellRangeAddress.valueOf("A3:B3"));
      XSSFRow rule = crews.createRow(5);
      rule.createCell(0).setCellValue(4.5);
      rule.createCell(1).setCellFormula("A6+1");
      rule.createCell(2).setCellValue(3);
      fill(
          book.createSheet("Wet"),
          "RuleTable Holds",
          "CONDITION|ACTION",
          "$m : Member",
          field + "|insertLogical( new OnHold( $m.id(), \"$param\" ) );",
          "Member|Why",
          "stud|it is 2\" short");
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      book.write(out);
    }
  }

  private static void fill(XSSFSheet sheet, String... rows) {
    for (int row = 0; row < rows.length; row++) {
      XSSFRow cells = sheet.createRow(row);
      String[] texts = rows[row].split("\\|", -1);
      for (int column = 0; column < texts.length; column++) {
        cells.createCell(column).setCellValue(texts[column]);
      }
    }
  }
}
