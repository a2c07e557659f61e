package org.plumbline.rules.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.steer.Clock;
import org.plumbline.rules.RuleTest;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.book.RuleFiles;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.FactText;
import org.plumbline.rules.internal.facts.FactType;
import org.plumbline.rules.internal.run.CellSession;
import org.plumbline.rules.internal.run.Derivations;
import org.plumbline.rules.internal.run.Engine;
import org.plumbline.rules.internal.run.StreamSession;

/**
 * Given these facts, the rules must conclude these, and none of those. For rules over the whole
 * cell, more such moments may follow.
 */
public record Scenario(
    String name, String file, int line, boolean isOverCell, List<Moment> moments) {
  /**
   * What changes at one time, and what must hold then.
   *
   * @param gone these stand for the earlier facts that they match
   */
  record Moment(
      Instant at,
      List<Object> given,
      List<FactSketch> gone,
      List<FactSketch> expected,
      List<FactSketch> unwanted) {}

  private static final double LONGEST_S = 1e9;

  /** The site's scenarios, then those of each built-in file that the site has not replaced. */
  public static List<Scenario> all(Engine engine, List<Path> siteFiles) {
    Set<String> replaced =
        siteFiles.stream()
            .map(file -> RuleFolder.lowerCaseName(file).replace(".yml", ".yaml"))
            .collect(Collectors.toSet());
    List<Scenario> all = new ArrayList<>();
    siteFiles.forEach(file -> all.addAll(read(YamlValue.read(file), file.toString(), engine)));
    builtInFiles()
        .forEach(
            (name, text) -> {
              if (!replaced.contains(name)) {
                all.addAll(read(YamlValue.parse(Path.of("built-in " + name), text), name, engine));
              }
            });
    return all;
  }

  /** The text of each built-in file of scenarios, by its name. */
  public static Map<String, String> builtInFiles() {
    Map<String, String> files = new LinkedHashMap<>();
    for (RuleFile rules : RuleFiles.builtIn()) {
      String name = rules.name().replace(".drl", ".yaml");
      String resource = RuleFiles.RESOURCES + RuleFolder.SCENARIOS + "/" + name;
      if (Scenario.class.getResource(resource) != null) {
        files.put(name, TextFile.resource(Scenario.class, resource));
      }
    }
    return files;
  }

  /**
   * Each expectation, beside what the rules concluded about it.
   *
   * @param without a rule that is not to fire
   * @param fired gains the rules that do
   */
  public List<RuleTest.Row> play(Engine engine, @Nullable String without, Set<String> fired) {
    if (!isOverCell) {
      Derivations found = engine.run(moments.get(0).given(), without);
      fired.addAll(found.fired());
      return compare(moments.get(0), found);
    }
    List<RuleTest.Row> rows = new ArrayList<>();
    Map<Object, Object> standing = new HashMap<>();
    StreamSession session = new StreamSession(engine, without);
    boolean keepsTime =
        moments.stream().flatMap(each -> each.given().stream()).noneMatch(Clock.class::isInstance);
    for (Moment moment : moments) {
      Map<Object, Optional<Object>> changes = new LinkedHashMap<>();
      standing.forEach(
          (key, fact) -> {
            if (moment.gone().stream().anyMatch(sketch -> sketch.matches(fact))) {
              changes.put(key, Optional.empty());
            }
          });
      if (keepsTime) {
        changes.put(Clock.class, Optional.of(CellSession.clockAt(moment.at(), ZoneOffset.UTC)));
      }
      moment.given().forEach(fact -> changes.put(keyOf(fact), Optional.of(fact)));
      changes.forEach((key, fact) -> standing.compute(key, (same, old) -> fact.orElse(null)));
      rows.addAll(compare(moment, session.advance(moment.at(), changes)));
      fired.addAll(session.fired());
    }
    session.dispose();
    return rows;
  }

  /** As in a cell, a fact replaces the one of its kind and id, and there is one clock. */
  private static Object keyOf(Object fact) {
    return fact instanceof Clock
        ? Clock.class
        : new FactType(fact.getClass())
            .slot("id")
            .map(id -> id.of(fact))
            .filter(id -> !id.equals(""))
            .<Object>map(id -> List.of(fact.getClass(), id))
            .orElseGet(Object::new);
  }

  private List<RuleTest.Row> compare(Moment moment, Derivations found) {
    List<RuleTest.Row> rows = new ArrayList<>();
    String when =
        moments.size() > 1
            ? " at " + FactText.PLAIN.value(moment.at().toEpochMilli() / 1000.0) + " s"
            : "";
    for (FactSketch sketch : moment.expected()) {
      Optional<Object> nearest =
          found.all(sketch.type().javaClass()).stream()
              .map(Object.class::cast)
              .min(Comparator.comparingLong(sketch::differences));
      rows.add(
          new RuleTest.Row(
              nearest.filter(sketch::matches).isPresent(),
              sketch + when,
              nearest
                  .map(FactText.PLAIN::value)
                  .orElse("no " + Catalogue.nameOf(sketch.type().javaClass())),
              nearest.map(fact -> found.why(fact).rule()).orElse("")));
    }
    for (FactSketch sketch : moment.unwanted()) {
      Optional<Object> match = found.all(Object.class).stream().filter(sketch::matches).findFirst();
      rows.add(
          new RuleTest.Row(
              match.isEmpty(),
              "no " + sketch + when,
              match.map(FactText.PLAIN::value).orElse("none"),
              match.map(fact -> found.why(fact).rule()).orElse("")));
    }
    return rows;
  }

  private static List<Scenario> read(YamlValue root, String file, Engine engine) {
    Map<String, Class<?>> ofQuestions = new TreeMap<>(Catalogue.TYPES);
    ofQuestions.values().removeIf(Class::isEnum);
    ofQuestions.putAll(engine.declared());
    Map<String, Class<?>> ofCell = new TreeMap<>(ofQuestions);
    ofCell.putAll(engine.declaredOverCell());

    List<Scenario> scenarios = new ArrayList<>();
    for (YamlValue entry : root.isMapping() ? List.of(root) : root.items()) {
      entry.allowing("name", "given", "expect", "expect_not", "then");
      List<Moment> moments = moments(entry, ofQuestions);
      List<String> asked =
          moments.stream()
              .flatMap(each -> Stream.concat(each.expected().stream(), each.unwanted().stream()))
              .map(sketch -> sketch.type().javaClass().getSimpleName())
              .toList();
      if (asked.isEmpty()) {
        throw entry.refuse(
            "this scenario cannot fail. Add 'expect:' or 'expect_not:', with a list of facts.");
      }
      boolean isOverCell =
          engine.book.overCell.exclusive().stream()
              .anyMatch(
                  rule ->
                      CellRules.makesAny(
                          requireNonNull(engine.book.rules().get(rule)), Set.copyOf(asked)));
      if (moments.size() > 1 && !isOverCell && !engine.book.isOff(entry.get("name").text())) {
        throw entry
            .get("then")
            .refuse(
                "only rules over the whole cell see time pass, and none concludes "
                    + String.join(" or ", new TreeSet<>(asked))
                    + ". Add such a rule, or take 'then' out.");
      }
      scenarios.add(
          new Scenario(
              entry.get("name").text(),
              file,
              entry.line(),
              isOverCell,
              isOverCell ? moments(entry, ofCell) : moments));
    }
    return scenarios;
  }

  private static List<Moment> moments(YamlValue scenario, Map<String, Class<?>> types) {
    List<Moment> moments = new ArrayList<>(List.of(moment(scenario, Instant.EPOCH, types)));
    for (YamlValue next : scenario.get("then").items()) {
      next.allowing("after_s", "given", "gone", "expect", "expect_not");
      double afterS = next.get("after_s").map(it -> it.between(0, LONGEST_S)).orElse(0.0);
      Instant last = moments.get(moments.size() - 1).at();
      moments.add(moment(next, last.plusMillis(Math.round(1000 * afterS)), types));
    }
    return moments;
  }

  private static Moment moment(YamlValue entry, Instant at, Map<String, Class<?>> types) {
    Function<String, List<FactSketch>> facts =
        key -> entry.get(key).items().stream().map(fact -> FactSketch.read(fact, types)).toList();
    return new Moment(
        at,
        facts.apply("given").stream().map(fact -> fact.dated(at).make()).toList(),
        facts.apply("gone"),
        facts.apply("expect"),
        facts.apply("expect_not"));
  }
}
