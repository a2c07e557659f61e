package org.plumbline.kb.internal.site;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.ontology.internal.SiteType;

/** Makes a fact of each instance in the Turtle files. */
final class Instances {
  private final Turtle turtle;
  private final Reading reading;
  private final Map<Node, SiteType> types = new LinkedHashMap<>();

  /** The ids of those that were written as {@code [ ... ]}. */
  private final Map<Node, String> unnamed = new HashMap<>();

  private Instances(Turtle turtle, Reading reading) {
    this.turtle = turtle;
    this.reading = reading;
  }

  /** Returns the subjects that are now facts. */
  static Set<Node> read(Turtle turtle, Reading reading) {
    Instances instances = new Instances(turtle, reading);
    turtle.subjects().forEach(instances::classify);
    instances.types.forEach(instances::add);
    return instances.types.keySet();
  }

  private void classify(Node subject) {
    List<SiteType> stated = new ArrayList<>();
    List<Node> classes = turtle.values(subject, RDF.Nodes.type);
    for (Node type : classes) {
      if (!type.isURI()) {
        throw turtle.place(subject).refuse("what follows 'a' must be the name of a class.");
      }
      reading.typeOf(type.getURI()).ifPresent(stated::add);
    }
    if (stated.isEmpty()) {
      refuseUnlessSchema(subject, classes);
      return;
    }
    SiteType lowest = Collections.max(stated, Comparator.comparingInt(it -> it.lineage().size()));
    for (SiteType other : stated) {
      if (!lowest.lineage().contains(other.iri())) {
        throw turtle
            .place(subject)
            .refuse(
                "%s is both a %s and a %s, and a fact has one type. Make it two facts."
                    .formatted(Turtle.name(subject), lowest.name(), other.name()));
      }
    }
    types.put(subject, lowest);
    if (subject.isBlank()) {
      unnamed.put(subject, "_" + (unnamed.size() + 1));
    }
  }

  private void refuseUnlessSchema(Node subject, List<Node> classes) {
    Predicate<Node> isSchema =
        term -> SiteFact.isStandard(term.getURI()) || Turtle.isIn(Turtle.SHACL, term);
    for (Node type : classes) {
      if (!isSchema.test(type)) {
        throw turtle
            .place(Triple.create(subject, RDF.Nodes.type, type))
            .refuse(
                "there is no class "
                    + Turtle.name(type)
                    + ". "
                    + reading.nearestType(type.getURI()));
      }
    }
    boolean isIndividual = classes.stream().allMatch(OWL2.NamedIndividual.asNode()::equals);
    for (Triple triple : turtle.about(subject)) {
      if (isIndividual && !isSchema.test(triple.getPredicate())) {
        throw turtle
            .place(triple)
            .refuse(
                "%s has a value for %s, and no class. Say what it is, with 'a'."
                    .formatted(Turtle.name(subject), Turtle.name(triple.getPredicate())));
      }
    }
  }

  private void add(Node subject, SiteType type) {
    Place place = turtle.place(subject);
    String iri = iriOf(subject, place);
    String id = SiteFact.localName(iri);
    // A live fact or a table's row could otherwise be given the same IRI.
    boolean isTaken =
        !iri.equals(type.iriFor(id))
            && reading.types.stream().anyMatch(other -> iri.startsWith(other.iriFor("")));
    if (id.isEmpty() || isTaken) {
      throw place.refuse("<" + iri + "> cannot name this fact. Give it a name such as site:oak.");
    }
    List<SiteFact.Statement> values = new ArrayList<>();
    Set<Node> given = new HashSet<>();
    for (Triple triple : turtle.about(subject)) {
      Node property = triple.getPredicate();
      try {
        if (SiteFact.isStandard(property.getURI())) {
          values.add(Statements.of(property, named(triple)));
        } else if (given.add(property)) {
          values.add(value(type, triple));
        } else {
          throw new Statements.Misfit("has a second value. Make a fact for each");
        }
      } catch (Statements.Misfit misfit) {
        throw turtle.place(triple).refuse(Turtle.name(property) + " " + misfit.getMessage() + ".");
      }
    }
    String file = Path.of(place.file()).getFileName().toString();
    reading.add(type.fact(id, iri, file, values), place);
  }

  private SiteFact.Statement value(SiteType type, Triple triple) throws Statements.Misfit {
    String property = triple.getPredicate().getURI();
    SiteType.Field field =
        type.fields().stream().filter(it -> it.iri().equals(property)).findFirst().orElse(null);
    if (field == null) {
      List<String> known = type.fields().stream().map(SiteType.Field::iri).toList();
      throw turtle
          .place(triple)
          .refuse(
              "%s has no field %s. %s"
                  .formatted(
                      type.name(),
                      Turtle.name(triple.getPredicate()),
                      Reading.nearest(property, known)));
    }
    Node value = named(triple);
    if (value.isLiteral() == (field.kind() == SiteType.Kind.LINK)) {
      throw new Statements.Misfit(
          value.isLiteral()
              ? "must name another fact, with no quotes"
              : "must be " + field.kind().words);
    }
    return value.isLiteral()
        ? Statements.literal(field, value.getLiteralLexicalForm())
        : Statements.of(triple.getPredicate(), value);
  }

  private Node named(Triple triple) {
    Node value = triple.getObject();
    return value.isBlank() ? NodeFactory.createURI(iriOf(value, turtle.place(triple))) : value;
  }

  private String iriOf(Node resource, Place place) {
    if (resource.isURI()) {
      return resource.getURI();
    }
    SiteType type = types.get(resource);
    if (type == null) {
      throw place.refuse("this [ ... ] has no class. Say what it is, with 'a'.");
    }
    return type.iriFor(requireNonNull(unnamed.get(resource)));
  }
}
