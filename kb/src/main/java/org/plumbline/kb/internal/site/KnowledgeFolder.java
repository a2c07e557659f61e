package org.plumbline.kb.internal.site;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.kb.internal.JenaStart;
import org.plumbline.ontology.internal.FileStamps;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.ontology.internal.SiteType;

/** The files in a site's knowledge folder. */
public record KnowledgeFolder(Path path) {
  /** For a table's terms, where no Turtle file has the prefix {@code site:}. */
  static final String USUAL_NAMESPACE = "https://plumbline.org/site#";

  static final int LIMIT_MB = 8;
  private static final int MOST_FILES = 500;
  private static final Pattern READ = Pattern.compile("(?i)(.+)\\.(ttl|csv|tsv|xlsx)");

  /** Notes for people, and what editors and systems leave beside a file. */
  private static final Pattern IGNORED =
      Pattern.compile("(?i)[.~#].*|.*(~|\\.(md|bak|tmp))|readme.*|thumbs\\.db|desktop\\.ini");

  public String stamp() {
    return FileStamps.of(this::files);
  }

  /**
   * Reads all of it, and checks every fact against the shapes.
   *
   * @throws BadInput at the first mistake, with its place
   */
  public SiteKnowledge read() {
    JenaStart.await();
    Reading reading = new Reading();
    List<Path> files = toRead(reading);
    Turtle turtle = new Turtle(reading);
    files.stream().filter(file -> is("ttl", file)).forEach(file -> turtle.read(file, text(file)));
    SiteClasses.read(turtle, reading);
    Map<String, Path> tableFiles = new HashMap<>();
    List<Table> tables =
        files.stream()
            .filter(file -> !is("ttl", file))
            .map(file -> table(file, tableFiles, turtle, reading))
            .toList();
    Set<Node> instances = Instances.read(turtle, reading);
    tables.forEach(Table::addFacts);
    String shapes = SiteShapes.textOf(turtle, instances, reading);
    if (!shapes.isEmpty()) {
      check(new SiteShapes(shapes), reading);
    }
    return new SiteKnowledge(
        path.toString(),
        files.stream().map(KnowledgeFolder::name).toList(),
        List.copyOf(reading.types),
        List.copyOf(reading.facts.values()),
        shapes,
        List.copyOf(reading.unused));
  }

  private static void check(SiteShapes shapes, Reading reading) {
    Graph graph = SiteShapes.graphOf(reading.facts.values().stream());
    for (SiteFact fact : reading.facts.values()) {
      Optional<String> wrong = shapes.violations(fact, graph);
      if (wrong.isPresent()) {
        throw requireNonNull(reading.places.get(fact.id()))
            .refuse(wrong.get() + " Correct the fact, or the shape.");
      }
    }
  }

  private static Table table(Path file, Map<String, Path> earlier, Turtle turtle, Reading reading) {
    String name = FieldNames.ofFile(name(file).replaceFirst("\\.\\w+$", ""));
    Optional<String> flaw = FieldNames.flawOfType(name);
    Path twin = earlier.put(name, file);
    if (flaw.isPresent()) {
      throw BadInput.in(file, "the file's name " + flaw.get());
    } else if (twin != null) {
      throw BadInput.in(file, name(twin) + " is the table " + name + " too. Keep one.");
    }
    CsvRows read =
        is("xlsx", file)
            ? new CsvRows(WorkbookRows.read(file, reading), false)
            : CsvRows.read(file, text(file), reading);
    if (read.rows().isEmpty()) {
      throw empty(file);
    }
    Stream<String> targets =
        turtle
            .with(NodeFactory.createURI(Turtle.SHACL + "targetClass"))
            .map(Triple::getObject)
            .filter(Node::isURI)
            .map(Node::getURI);
    String iri =
        Stream.concat(reading.types.stream().map(SiteType::iri), targets)
            .filter(known -> SiteFact.localName(known).equals(name))
            .findFirst()
            .orElse(turtle.prefixes.getOrDefault("site", USUAL_NAMESPACE) + name);
    return new Table(iri, read.rows(), read.hasCommas(), reading);
  }

  private List<Path> toRead(Reading reading) {
    List<Path> files = new ArrayList<>();
    long bytes = 0;
    for (Path file : files()) {
      if (!READ.matcher(name(file)).matches()) {
        reading.warn(
            new Place(file.toString(), 1),
            "this is not read. Knowledge is in .ttl, .csv and .xlsx files, directly in the folder.");
      } else if (!Files.isRegularFile(file)) {
        throw BadInput.in(file, "this is not a plain file. Move it out of the folder.");
      } else if (file.toFile().length() == 0) {
        throw empty(file);
      } else {
        files.add(file);
        bytes += file.toFile().length();
      }
      if (bytes > LIMIT_MB << 20) {
        throw Reading.overLimit(new Place(file.toString(), 1), LIMIT_MB + " MB");
      }
    }
    return files;
  }

  private List<Path> files() {
    if (!Files.isDirectory(path)) {
      throw BadInput.in(
          path,
          (Files.exists(path) ? "this is a file." : "there is no such folder.")
              + " Name a folder of .ttl, .csv and .xlsx files.");
    }
    try (Stream<Path> all = Files.list(path)) {
      List<Path> files =
          all.filter(file -> !IGNORED.matcher(name(file)).matches())
              .limit(MOST_FILES + 1)
              .sorted()
              .toList();
      if (files.size() > MOST_FILES) {
        throw BadInput.in(path, "it has more than " + MOST_FILES + " files. Remove some.");
      }
      return files;
    } catch (IOException e) {
      throw BadInput.cannot("read", path, e);
    } catch (UncheckedIOException halfWay) {
      throw BadInput.cannot("read", path, requireNonNull(halfWay.getCause()));
    }
  }

  private static String text(Path file) {
    String text = TextFile.read(file, LIMIT_MB);
    // A share may give a file its length, in zeros, before its text.
    if (text.chars().allMatch(character -> character <= ' ')) {
      throw empty(file);
    }
    return text;
  }

  private static BadInput empty(Path file) {
    return BadInput.in(
        file,
        "the file is empty, which is taken for a save under way. If it is meant to hold nothing, "
            + (is("ttl", file) ? "write a comment in it, such as # None." : "keep its headings."));
  }

  private static boolean is(String extension, Path file) {
    return name(file).toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }
}
