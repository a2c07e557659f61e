package org.plumbline.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;

/** Given these facts, the rules must conclude these, and none of those. */
record Scenario(
    String name,
    String file,
    int line,
    List<Object> given,
    List<FactSketch> expected,
    List<FactSketch> unwanted) {
  /** The site's scenarios, then those of each built-in file that the site has not replaced. */
  static List<Scenario> all(Engine engine, List<Path> siteFiles) {
    Map<String, Class<?>> types = new TreeMap<>(Catalogue.TYPES);
    types.putAll(engine.declared());
    types.values().removeIf(Class::isEnum);
    Set<String> replaced =
        siteFiles.stream()
            .map(file -> SiteFolder.lowerCaseName(file).replace(".yml", ".yaml"))
            .collect(Collectors.toSet());
    List<Scenario> all = new ArrayList<>();
    siteFiles.forEach(file -> all.addAll(read(YamlValue.read(file), file.toString(), types)));
    builtInFiles()
        .forEach(
            (name, text) -> {
              if (!replaced.contains(name)) {
                all.addAll(read(YamlValue.parse(Path.of("built-in " + name), text), name, types));
              }
            });
    return all;
  }

  /** The text of each built-in file of scenarios, by its name. */
  static Map<String, String> builtInFiles() {
    Map<String, String> files = new LinkedHashMap<>();
    for (RuleFile rules : RuleFile.builtIn()) {
      String name = rules.name().replace(".drl", ".yaml");
      if (Scenario.class.getResource(SiteFolder.SCENARIOS + "/" + name) != null) {
        files.put(name, TextFile.resource(Scenario.class, SiteFolder.SCENARIOS + "/" + name));
      }
    }
    return files;
  }

  /** Each expectation, beside what the rules concluded about it. */
  List<RuleTest.Row> compare(Conclusions found) {
    List<RuleTest.Row> rows = new ArrayList<>();
    for (FactSketch sketch : expected) {
      Optional<Object> nearest =
          found.all(sketch.type().javaClass()).stream()
              .map(Object.class::cast)
              .min(Comparator.comparingLong(sketch::differences));
      rows.add(
          new RuleTest.Row(
              nearest.filter(sketch::matches).isPresent(),
              sketch.toString(),
              nearest
                  .map(FactText.PLAIN::value)
                  .orElse("no " + Catalogue.nameOf(sketch.type().javaClass())),
              nearest.map(fact -> found.why(fact).rule()).orElse("")));
    }
    for (FactSketch sketch : unwanted) {
      Optional<Object> match = found.all(Object.class).stream().filter(sketch::matches).findFirst();
      rows.add(
          new RuleTest.Row(
              match.isEmpty(),
              "no " + sketch,
              match.map(FactText.PLAIN::value).orElse("none"),
              match.map(fact -> found.why(fact).rule()).orElse("")));
    }
    return rows;
  }

  private static List<Scenario> read(YamlValue root, String file, Map<String, Class<?>> types) {
    List<Scenario> scenarios = new ArrayList<>();
    for (YamlValue entry : root.isMapping() ? List.of(root) : root.items()) {
      entry.allowing("name", "given", "expect", "expect_not");
      Function<String, List<FactSketch>> facts =
          key -> entry.get(key).items().stream().map(fact -> FactSketch.read(fact, types)).toList();
      Scenario scenario =
          new Scenario(
              entry.get("name").text(),
              file,
              entry.line(),
              facts.apply("given").stream().map(FactSketch::make).toList(),
              facts.apply("expect"),
              facts.apply("expect_not"));
      if (scenario.expected.isEmpty() && scenario.unwanted.isEmpty()) {
        throw entry.refuse(
            "this scenario cannot fail. Add 'expect:' or 'expect_not:', with a list of facts.");
      }
      scenarios.add(scenario);
    }
    return scenarios;
  }
}
