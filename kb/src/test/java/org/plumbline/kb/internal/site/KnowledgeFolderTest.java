package org.plumbline.kb.internal.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;

class KnowledgeFolderTest {
  private static final String PREFIXES =
      "@prefix site: <https://example.org/site#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix pl: <https://plumbline.org/ns#> .\n";
  private static final String TERMS =
      PREFIXES
          + """
          site:Moisture a owl:Class . site:Probe a rdfs:Class ; rdfs:subClassOf site:Moisture .
          site:percent rdfs:domain site:Moisture ; rdfs:range xsd:double .
          site:Shape sh:targetClass site:Moisture ; sh:property [ sh:path site:percent ; sh:maxInclusive 100 ] .
          """;
  private static final List<Map<String, Object>> LIMITS =
      List.of(
          Map.of("id", "1", "role", "stud", "longestM", 0.5),
          Map.of("id", "2", "role", "sill", "longestM", 1209.5),
          Map.of("id", "3", "role", "brace"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "role,longestM\nstud,0.5\nsill,1209.5\nbrace,",
        "\uFEFFrole;longestM\r\nstud;0,5\r\nsill;1.209,5\r\nbrace;n/a\r\n",
        "```csv\nrole,longestM\nstud,0.5\nsill,1209.5\nbrace,\nTotal,1210\n```\n",
        "sep=|\nROLE | Longest (m)\nstud | .5\nsill | 1 209.5\nbrace\n",
        "Limits, as of May\n\nRole\tlongest m\t\n\nstud\t5E-1\t\n\t\t\nsill\t1,209.50\nbrace\t-\n",
        "# Made by,Purchasing\n\n,role,longestM,\n,\"stud\",\"0,5\"\n,sill,\"1209,5\"\n,brace\n"
      })
  void aTableReadsTheSameHoweverItIsSaved(String text) throws IOException {
    save("Limit.csv", text);
    assertThat(read().facts()).map(SiteFact::fields).isEqualTo(LIMITS);
  }

  @Test
  void aWorkbookGivesItsValuesAndNotTheirFormats() throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      var sheet = book.createSheet();
      var rounded = book.createCellStyle();
      rounded.setDataFormat(book.createDataFormat().getFormat("0"));
      List<String> roles = List.of("Limits", "role", "stud", "sill", "brace");
      roles.forEach(it -> sheet.createRow(roles.indexOf(it)).createCell(0).setCellValue(it));
      sheet.getRow(1).createCell(1).setCellValue("longestM");
      sheet.getRow(2).createCell(1).setCellValue(0.5);
      sheet.getRow(2).getCell(1).setCellStyle(rounded);
      sheet.getRow(3).createCell(1).setCellFormula("B3+1209");
      book.createSheet("Old").createRow(0).createCell(0).setCellValue(1);
      save(book);
      assertRefused("Limit.xlsx:4: column B: this formula has no saved result");
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      save(book);
    }
    assertThat(read().facts()).map(SiteFact::fields).isEqualTo(LIMITS);
    assertThat(read().unused().toString()).contains("the sheet 'Old' is not read", "a title");
  }

  @Test
  void aMergedCellHoldsForEachRowAndADateIsNoNumber() throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      var sheet = book.createSheet();
      var day = book.createCellStyle();
      day.setDataFormat(book.createDataFormat().getFormat("dd/mm/yyyy"));
      sheet.createRow(0).createCell(0).setCellValue("ok");
      sheet.getRow(0).createCell(1).setCellValue("since");
      sheet.createRow(1).createCell(0).setCellValue(true);
      sheet.createRow(2).createCell(1).setCellValue(LocalDate.of(2026, 3, 1));
      sheet.getRow(2).getCell(1).setCellStyle(day);
      sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A3"));
      save(book);
    }
    assertThat(read().facts())
        .map(SiteFact::fields)
        .containsExactly(
            Map.of("id", "1", "ok", true), Map.of("id", "2", "ok", true, "since", "2026-03-01"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          Limit.csv => a,b/x,1/y,2/z,O.5 => Limit.csv:4: column B: 'b' must be a number, and is 'O.5'
          Limit.csv => a;b/x;1.234 => Limit.csv:2: column B: 'b' is '1.234', which may mean 1.234 or 1234
          Limit.csv => a,b/x,1/y,0,5 => Limit.csv:3: column C: '5' stands under no heading
          Limit.csv => a,b/x,#REF! => Limit.csv:2: column B: the cell holds the error #REF!
          Limit.csv => a,class/x,y => Limit.csv:1: column B: the heading 'class' is a word of Java
          Limit.csv => a,2nd/x,1 => Limit.csv:1: column B: the heading '2nd' cannot be a field's name
          Limit.csv => a,A/x,y => Limit.csv:1: column B: an earlier column
          Limit.csv => id,b/x,1/x,2 => Limit.csv:3: the id 'x' is already at
          Limit.csv => a,b/x,"1/y,2 => Limit.csv:2: a quoted cell
          Limit.csv => / => Limit.csv: the file is empty
          Limit.xlsx => a,b => Limit.xlsx: this is not a whole .xlsx workbook
          2x4.csv => a,b => 2x4.csv: the file's name cannot be
          Probe.csv => id,percent/a,12/b,150 => Probe.csv:3: Probe 'b' breaks the site's shapes: 'percent'
          Probe.csv => id,percnt/a,12 => Probe.csv:1: column B: the class Probe has no property 'percnt'. Did you mean 'percent'?
          x.ttl => site:m a site:Probe ;/site:percent 101 . => x.ttl:2: Probe 'm' breaks the site's shapes
          x.ttl => site:m a site:Probe ;/site:percent "wet" . => x.ttl:3: 'percent' must be a number
          x.ttl => site:m a site:Probe ; site:percent 1, 2 . => x.ttl:2: 'percent' has a second value
          x.ttl => site:m a site:Probe ; site:percnt 1 . => x.ttl:2: Probe has no field 'percnt'. Did you mean 'percent'?
          x.ttl => site:m a site:Prob . => x.ttl:2: there is no class 'Prob'. Did you mean 'Probe'?
          x.ttl => site:m site:percent 1 . => x.ttl:2: 'm' has a value for 'percent', and no class
          x.ttl => site:m a site:Probe/site:n a site:Probe . => x.ttl:3: this is not Turtle
          x.ttl => site:Stud rdfs:subClassOf pl:Member . => x.ttl:2: <https://plumbline.org/ns#Member> is in Plumbline's own namespace
          x.ttl => site:wet-by rdfs:domain site:Probe . => x.ttl:2: the property 'wet-by' cannot be a field's name
          x.ttl => site:a rdfs:domain site:Probe ; rdfs:range xsd:dubble . => x.ttl:2: there is no datatype xsd:dubble
          x.ttl => site:Moisture rdfs:subClassOf site:Probe . => is a subclass of itself
          x.ttl => site:A a owl:Class . site:B rdfs:subClassOf site:A, site:Probe . => x.ttl:2: 'B' is a subclass of both
          x.ttl => site:Shape sh:maxInclusiv 3 . => x.ttl:2: sh:maxInclusiv is not in SHACL Core, which is all that is supported. Did you mean 'maxInclusive'?
          x.ttl => site:Shape sh:sparql [] . => x.ttl:2: sh:sparql is not in SHACL Core
          x.ttl => site:Shape sh:property [ sh:path site:percnt ] . => x.ttl:2: no type has the field 'percnt'
          x.ttl => site:Shape sh:property [ sh:path site:percent ; sh:minCount "a" ] . => is not valid SHACL
          """)
  void aMistakeIsNamedWithItsPlace(String file, String text, String message) throws IOException {
    save("site.ttl", TERMS);
    save(file, (file.endsWith("ttl") ? PREFIXES : "") + text.replace('/', '\n'));
    assertRefused(message);
  }

  @Test
  void whatHasNoEffectIsWarnedOf() throws IOException {
    save(
        "site.ttl",
        TERMS + "site:Probe owl:equivalentClass site:Moisture .\nsite:a a owl:DatatypeProperty .");
    save("Limit.csv", "role,longest\nstud,2.7 m\n");
    save("Old.xls", "x");
    save("~$Limit.xlsx", "x");
    assertThat(read().unused())
        .map(it -> Path.of(it.place().file()).getFileName() + ":" + it.place().line())
        .containsExactly("Old.xls:1", "site.ttl:5", "site.ttl:6", "Limit.csv:1");
    assertThat(read()).isEqualTo(read());
  }

  @Test
  void inputPastALimitIsRefused() throws IOException {
    save("Limit.csv", "a,b\n" + "x,1\n".repeat(Reading.MOST_FACTS + 1));
    assertRefused("over the limit of 25000 facts");
    Files.delete(folder.resolve("Limit.csv"));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("Big.xlsx")))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[33 << 20]);
    }
    assertRefused("over the limit of 32 MB unpacked");
    save("site.ttl", PREFIXES + "site:a site:b " + "(".repeat(200_000));
    assertRefused("nested too deeply");
  }

  @Test
  void aLinkIsAnIdToRulesAndAnIriToShapes() throws IOException {
    save(
        "site.ttl",
        TERMS
            + """
            site:Kiln a owl:Class . site:north a site:Kiln ; rdfs:label "Nord"@de .
            site:kiln rdfs:domain site:Probe ; rdfs:range site:Kiln .
            site:Shape sh:property [ sh:path site:kiln ; sh:class site:Kiln ] .
            [] a site:Probe ; site:kiln site:north .
            """);
    Draft draft = entered(World.EMPTY);
    LiveFacts live = new LiveFacts(read());
    SiteType probe = live.knowledge.type("Probe").orElseThrow();
    SiteFact fact = live.checked(probe, "a b", Map.of("kiln", "north"), draft.world());
    assertThat(fact.fields()).isEqualTo(Map.of("id", "a b", "kiln", "north"));
    assertThat(fact.iri()).isEqualTo("https://example.org/site#Moisture/a%20b");
    assertThat(draft.world().get(SiteFact.class, "Moisture/_1").fields())
        .containsEntry("kiln", "north");
    assertThatThrownBy(() -> live.checked(probe, "a", Map.of("kiln", "south"), draft.world()))
        .hasMessageContaining("breaks the site's shapes: 'kiln'");
  }

  @Test
  void liveFactsFollowAChangeOfTheirType() throws IOException {
    save("site.ttl", TERMS);
    LiveFacts live = new LiveFacts(read());
    SiteType probe = live.knowledge.type("Probe").orElseThrow();
    World world =
        World.EMPTY.with(live.checked(probe, "m", Map.of("percent", "23.5"), World.EMPTY));
    assertThat(entered(world).edits()).isEmpty();

    save("site.ttl", TERMS.replace("xsd:double", "xsd:string"));
    assertThat(entered(world).world().get(SiteFact.class, "Moisture/m").fields())
        .containsEntry("percent", "23.5");
    save("site.ttl", TERMS.replace("xsd:double", "xsd:integer"));
    assertThatThrownBy(() -> entered(world))
        .hasMessageContaining("the live fact Probe 'm' no longer fits");
    Draft draft = new Draft(world, Instant.EPOCH);
    assertThat(SiteRecord.enter(SiteKnowledge.NONE, draft))
        .containsExactly("The live facts of Probe are withdrawn, since the type has gone");
    assertThat(draft.world()).isEqualTo(World.EMPTY);
  }

  private Draft entered(World world) {
    Draft draft = new Draft(world, Instant.EPOCH);
    SiteRecord.enter(read(), draft);
    return draft;
  }

  private void assertRefused(String message) {
    assertThatThrownBy(this::read).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  private SiteKnowledge read() {
    return new KnowledgeFolder(folder).read();
  }

  private void save(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private void save(XSSFWorkbook book) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("Limit.xlsx"))) {
      book.write(out);
    }
  }
}
