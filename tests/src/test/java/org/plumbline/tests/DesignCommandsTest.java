package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.Vocabulary;

/** {@code design} and {@code init}, from the command line. */
class DesignCommandsTest {
  private static final Path GABLE = Cli.EXAMPLE.resolve("wall.dxf");

  @TempDir Path folder;

  /** Saves walls in a row as BTLx, each with this many studs, and every part with this number. */
  private Path walls(String file, String number, int... studs) throws IOException {
    String part =
        """
        <Part SingleMemberNumber="%s" Length="%d" Height="140" Width="45"><Transformations><Transformation><Position>
        <ReferencePoint X="%d" Z="%d"/><XVector %s="1"/><YVector Y="1"/></Position></Transformation></Transformations></Part>
        """;
    StringBuilder xml = new StringBuilder("<BTLx><Project><Parts>");
    for (int wall = 0; wall < studs.length; wall++) {
      for (int z : List.of(0, 2445)) {
        xml.append(part.formatted(number, 600 * studs[wall] - 555, 10_000 * wall, z, "X"));
      }
      for (int stud = 0; stud < studs[wall]; stud++) {
        xml.append(part.formatted(number, 2400, 10_000 * wall + 600 * stud + 45, 45, "Z"));
      }
    }
    return Files.writeString(folder.resolve(file), xml + "</Parts></Project></BTLx>");
  }

  private Path cell(String yaml) throws IOException {
    return Files.writeString(folder.resolve("cell.yaml"), yaml);
  }

  @Test
  void initWritesACellThatBuildsTheChosenWall() throws IOException {
    Path cell = folder.resolve("job");

    assertThat(
            Cli.run(
                    "init",
                    walls("a: #1 'b' [c].btlx", "1", 3, 12),
                    cell,
                    "--wall",
                    "wall_2",
                    "--density-kg-m3",
                    "700")
                .exit())
        .isZero();

    assertThat(cell.resolve("design.svg")).content().contains("stud_12");
    assertThat(cell.resolve("cell.yaml"))
        .content()
        .contains("density_kg_m3: 700", "payload_kg: 18");
    assertThat(Cli.run("run", cell, "--json").json().get("installed").asInt()).isEqualTo(14);
  }

  @Test
  void initLeavesAFolderInUseAlone() throws IOException {
    Path mine = cell("# mine");

    Cli result = Cli.run("init", GABLE, folder);

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("not empty");
    assertThat(mine).hasContent("# mine");
  }

  @Test
  void namesFromTheFileStayTextInEveryExport() throws Exception {
    String name = "=1+1,\"<script>&\\";
    Path model =
        walls(
            "<b>&.btlx",
            name.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"),
            3);
    List<Path> out = Stream.of("a.svg", "b.svg", "c.csv", "d.ttl").map(folder::resolve).toList();

    assertThat(
            Cli.run(
                    "design",
                    model,
                    "--svg",
                    out.get(0),
                    "--order-svg",
                    out.get(1),
                    "--cut-list",
                    out.get(2),
                    "--rdf",
                    out.get(3))
                .exit())
        .isZero();

    for (Path svg : out.subList(0, 2)) {
      assertThat(
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .parse(svg.toFile())
                  .getDocumentElement()
                  .getTextContent())
          .contains(name, "<b>&.btlx");
    }
    assertThat(Files.readAllLines(out.get(2)))
        .hasSize(6)
        .last()
        .asString()
        .endsWith(",\"'=1+1,\"\"<script>&\\\"");
    Model rdf = RDFDataMgr.loadModel(out.get(3).toString());
    assertThat(
            rdf.listSubjectsWithProperty(rdf.createProperty(Vocabulary.NAMESPACE, "handle"), name)
                .toList())
        .hasSize(5);
  }

  @Test
  void anExportNeverReplacesTheDesign() throws IOException {
    Path drawing = Files.copy(GABLE, folder.resolve("wall.dxf"));

    assertThat(Cli.run("design", drawing, "--svg", drawing).exit()).isEqualTo(2);
    assertThat(drawing).hasSameBinaryContentAs(GABLE);
  }

  @Test
  void aCellFileInUtf16CorrectsAMemberOfItsWall() throws IOException {
    walls("two.btlx", "1", 3, 4);
    String yaml =
        "design: two.btlx\r\nwall: wall_2\r\nmembers:\r\n  Stud_2: {role: post, mass_kg: 3.5, prerequisites: [stud_1]}\r\n";

    JsonNode walls =
        Cli.run("design", Files.writeString(folder.resolve("cell.yaml"), yaml, UTF_16), "--json")
            .json()
            .get("walls");

    assertThat(walls.at("/0/members/2/role").asText()).isEqualTo("stud");
    assertThat(walls.at("/1/members/2").toString())
        .contains("\"role\":\"post\"", "\"mass_kg\":3.5", "\"prerequisites\":[\"stud_1\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{wall: wall_1, members: {stud9: {mass_kg: 2}}} | Did you mean 'stud_",
        "{wall: wall_1, members: {stud_1: {prerequisites: [plate]}}} | no member 'plate'",
        "{wall: wall_1, members: {stud_1: {mass: 2}}} | Did you mean 'mass_kg'",
        "{members: {stud_1: {mass_kg: 2}}} | 2 walls",
        "{wall: wall_3} | one of wall_1, wall_2",
        "{units: furlong} | one of mm, cm"
      })
  void aMistakeInTheDesignKeysIsRefusedAtItsLine(String keys, String remedy) throws IOException {
    walls("two.btlx", "1", 3, 4);

    Cli result = Cli.run("design", cell("# A comment.\n{design: two.btlx, " + keys.substring(1)));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("cell.yaml:2:", remedy);
  }

  @Test
  void optionsReplaceTheCellFilesKeys() throws IOException {
    Path cell = cell("design: " + GABLE + "\nunits: m\nlayers: [none]\nstock_depth_m: 0.2\n");
    Path drawing =
        Files.writeString(
            folder.resolve("plain.yaml"), "design: " + GABLE + "\nunits: m\nstock_depth_m: 0.2\n");

    assertThat(Cli.run("design", cell).err()).contains("layer 'none'");
    assertThat(Cli.run("design", drawing).err()).contains("no framed wall in metres");
    JsonNode plate =
        Cli.run(
                "design",
                drawing,
                "--units",
                "MM",
                "--stock-depth-m",
                "0,1",
                "--density-kg-m3",
                "400",
                "--json")
            .json()
            .at("/walls/0/members/0");
    assertThat(plate.get("mass_kg").asDouble()).isEqualTo(8.64);
  }
}
