package org.plumbline.kb.internal.site;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.sparql.path.P_Link;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.ontology.internal.SiteType;

/** The site's SHACL shapes, which check one fact at a time. Any thread may use them. */
final class SiteShapes {
  /** The properties of SHACL Core. The rest could run code or queries, or reach other machines. */
  private static final List<String> CORE =
      List.of(
          """
          targetClass targetNode targetSubjectsOf targetObjectsOf property path inversePath
          alternativePath zeroOrMorePath oneOrMorePath zeroOrOnePath class datatype nodeKind
          minCount maxCount minExclusive minInclusive maxExclusive maxInclusive minLength maxLength
          pattern flags languageIn uniqueLang equals disjoint lessThan lessThanOrEquals not and or
          xone node qualifiedValueShape qualifiedMinCount qualifiedMaxCount
          qualifiedValueShapesDisjoint closed ignoredProperties hasValue in message severity
          deactivated name description order group defaultValue"""
              .split("\\s+"));

  private final Shapes shapes;

  SiteShapes(String text) {
    shapes = Shapes.parse(RDFParser.fromString(text, Lang.NTRIPLES).checking(false).toGraph());
  }

  /** The text of the shapes in these files, once their terms are known to mean something. */
  static String textOf(Turtle turtle, Set<Node> facts, Reading reading) {
    List<Triple> own =
        turtle.places.keySet().stream()
            .filter(triple -> Turtle.isIn(Turtle.SHACL, triple.getPredicate()))
            .toList();
    if (own.isEmpty()) {
      return "";
    }
    Set<String> properties =
        reading.types.stream()
            .flatMap(type -> type.fields().stream())
            .map(SiteType.Field::iri)
            .collect(Collectors.toCollection(TreeSet::new));
    own.forEach(triple -> check(triple, turtle.place(triple), properties, reading));
    String text =
        turtle.places.keySet().stream()
            .filter(triple -> !facts.contains(triple.getSubject()))
            .map(NodeFmtLib::strNT)
            .collect(Collectors.joining("\n"));
    Shapes parsed;
    try {
      parsed = new SiteShapes(text).shapes;
    } catch (RuntimeException | StackOverflowError e) {
      throw turtle
          .place(own.get(0))
          .refuse("a shape from here on is not valid SHACL: " + e.getMessage() + ". Correct it.");
    }
    if (parsed.getTargetShapes().isEmpty()) {
      reading.warn(turtle.place(own.get(0)), "no shape checks anything. Add an sh:targetClass.");
    }
    return text;
  }

  /** The facts as a graph, with the classes and values that the site gave them and no more. */
  static Graph graphOf(Stream<SiteFact> facts) {
    Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    facts.forEach(fact -> Statements.triples(fact).forEach(graph::add));
    return graph;
  }

  /** What is wrong with one fact of the graph, if anything is. */
  Optional<String> violations(SiteFact fact, Graph graph) {
    List<String> found =
        ShaclValidator.get()
            .validate(shapes, graph, NodeFactory.createURI(fact.iri()))
            .getEntries()
            .stream()
            .map(SiteShapes::describe)
            .sorted()
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s %s breaks the site's shapes: %s."
                .formatted(fact.type(), Statements.quoted(fact.ownId()), String.join("; ", found)));
  }

  private static String describe(ReportEntry entry) {
    String field =
        entry.resultPath() instanceof P_Link link ? Turtle.name(link.getNode()) + ": " : "";
    return field
        + entry
            .message()
            .replaceAll("\"([^\"]*)\"\\^\\^(xsd:\\w+|<[^>]*>)", "$1")
            .replaceFirst("\\.$", "");
  }

  private static void check(Triple triple, Place place, Set<String> properties, Reading reading) {
    String term = triple.getPredicate().getURI().substring(Turtle.SHACL.length());
    Node value = triple.getObject();
    if (!CORE.contains(term)) {
      throw place.refuse(
          "sh:%s is not in SHACL Core, which is all that is supported. %s"
              .formatted(term, Spelling.suggest(term, CORE)));
    } else if (term.equals("defaultValue")) {
      reading.warn(place, "sh:defaultValue has no effect. A field that is left out has no value.");
    } else if (!value.isURI() || SiteFact.isStandard(value.getURI())) {
      return;
    } else if (term.equals("path") && !properties.contains(value.getURI())) {
      throw place.refuse(
          "no type has the field %s. %s"
              .formatted(Turtle.name(value), Reading.nearest(value.getURI(), properties)));
    } else if (term.equals("targetClass")
        && reading.typeOf(value.getURI()).isEmpty()
        && reading.types.stream().noneMatch(it -> it.otherClasses().contains(value.getURI()))) {
      throw place.refuse(
          "there is no class " + Turtle.name(value) + ". " + reading.nearestType(value.getURI()));
    }
  }
}
