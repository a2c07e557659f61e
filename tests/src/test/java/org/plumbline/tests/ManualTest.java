package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.LoopbackProvider.Asked;
import org.plumbline.bench.LoopbackProvider.Served;
import org.plumbline.input.TextFile;
import org.plumbline.planning.ErtGate;
import org.plumbline.vision.model.Provider;

class ManualTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return pages().stream()
        .filter(
            page -> Pattern.compile("```(sh|console)\n").matcher(TextFile.read(page, 1)).find());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) {
    for (Matcher link = LINK.matcher(TextFile.read(page, 1)); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                TextFile.read(target, 1)
                    .lines()
                    .filter(line -> line.startsWith("#"))
                    .map(ManualTest::anchor))
            .as("%s in %s", link.group(), page)
            .contains(link.group(2));
      }
    }
  }

  /** It takes minutes, so CI asks for it: the property names an unpacked package. */
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  @EnabledIfSystemProperty(named = "package", matches = ".+")
  void itsCommandsWorkAsWritten(Path page) throws Exception {
    Path installed = Path.of(System.getProperty("package")).toAbsolutePath();
    List<Path> links = new ArrayList<>();
    for (String part : List.of("bin/plumbline", "examples", "lib")) {
      links.add(
          Files.createSymbolicLink(
              folder.resolve(Path.of(part).getFileName()), installed.resolve(part)));
    }
    supplyTheReadersOwnFiles();
    try (LoopbackProvider model = new LoopbackProvider(Provider.OPENAI, ManualTest::script);
        Walkthrough reader =
            new Walkthrough(
                folder, text -> text.replace("http://localhost:8000/v1", model.url().toString()))) {
      assertThat(reader.follow(page)).isPositive();
    } finally {
      // JUnit would warn of each.
      for (Path link : links) {
        Files.delete(link);
      }
    }
  }

  private void supplyTheReadersOwnFiles() throws IOException {
    Files.copy(Cli.EXAMPLE.resolve("wall.dxf"), folder.resolve("my-wall.dxf"));
    Studio.wallWithout("top_plate_1", "top_plate_2")
        .saveIn(Files.createDirectory(folder.resolve("shots")), "a");
  }

  /** Stands in for the model of the page on models. */
  private static Served script(Asked asked) {
    JsonNode wanted = asked.schema().path("properties");
    if (wanted.has("colour")) {
      return Served.text("{\"colour\": \"green\"}");
    }
    if (wanted.has("query")) {
      return Served.text(
          "{\"query\": \"SELECT (COUNT(?e) AS ?blocks) { ?e a pl:Entity ; pl:label 'block' }\"}");
    }
    if (wanted.has("subtasks")) {
      return Served.text(
          "{\"goals\": [\"On(blue, table)\"], \"subtasks\": [{\"id\": \"one\", \"text\": \"Move it\", \"goals\": [\"On(blue, table)\"], \"after\": []}]}");
    }
    ObjectNode step = ErtGate.bare("Pick(blue)");
    step.putArray("then").add("Place(blue, table)");
    return Served.text(step.toString());
  }

  /** As GitHub makes one of a heading. */
  private static String anchor(String heading) {
    return heading
        .replaceFirst("#+ ", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\w -]", "")
        .replace(' ', '-');
  }
}
