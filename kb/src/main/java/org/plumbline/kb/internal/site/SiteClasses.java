package org.plumbline.kb.internal.site;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.ontology.internal.SiteType;

/** Makes a type of each class in the Turtle files, with a field for each of its properties. */
final class SiteClasses {
  private static final List<Node> CLASS = List.of(OWL2.Class.asNode(), RDFS.Nodes.Class);
  private static final List<Node> PROPERTY =
      List.of(OWL2.DatatypeProperty.asNode(), OWL2.ObjectProperty.asNode(), RDF.Nodes.Property);
  private static final Set<String> UNDERSTOOD =
      Set.of(
          "type",
          "subClassOf",
          "domain",
          "range",
          "label",
          "comment",
          "seeAlso",
          "isDefinedBy",
          "versionInfo",
          "versionIRI",
          "deprecated");
  private static final Node THING = OWL2.Thing.asNode();

  private final Turtle turtle;
  private final Reading reading;
  private final Set<Node> classes = new LinkedHashSet<>();
  private final Map<Node, Set<Node>> ancestors = new HashMap<>();

  /** Each property that has a domain, and the classes in that. */
  private final Map<Node, List<Node>> domains = new LinkedHashMap<>();

  private final Map<Node, SiteType.Field> fields = new HashMap<>();

  private SiteClasses(Turtle turtle, Reading reading) {
    this.turtle = turtle;
    this.reading = reading;
  }

  static void read(Turtle turtle, Reading reading) {
    new SiteClasses(turtle, reading).read();
  }

  private void read() {
    for (Node subject : turtle.subjects()) {
      boolean isClass =
          isA(CLASS, subject) || !turtle.values(subject, RDFS.Nodes.subClassOf).isEmpty();
      if (isClass && subject.isURI() && !SiteFact.isStandard(subject.getURI())) {
        classes.add(subject);
      }
      if (classes.size() > Reading.MOST_TYPES) {
        throw Reading.overLimit(turtle.place(subject), Reading.MOST_TYPES + " types");
      }
    }
    classes.forEach(type -> ancestors.put(type, ancestorsOf(type)));
    turtle.with(RDFS.Nodes.domain).forEach(this::readDomain);
    classes.forEach(type -> reading.add(typeOf(type)));
    turtle.subjects().stream().filter(Node::isURI).forEach(this::warnOfUnused);
  }

  private Set<Node> ancestorsOf(Node type) {
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> next = new ArrayDeque<>(List.of(type));
    while (!next.isEmpty()) {
      turtle.values(next.remove(), RDFS.Nodes.subClassOf).stream()
          .filter(parent -> parent.isURI() && !SiteFact.isStandard(parent.getURI()))
          .filter(found::add)
          .forEach(next::add);
    }
    if (found.contains(type)) {
      throw turtle
          .place(type)
          .refuse(Turtle.name(type) + " is a subclass of itself. Take one rdfs:subClassOf out.");
    }
    for (Node parent : turtle.values(type, RDFS.Nodes.subClassOf)) {
      if (parent.isURI()
          && !classes.contains(parent)
          && namespace(parent).equals(namespace(type))) {
        throw noSuchClass(Triple.create(type, RDFS.Nodes.subClassOf, parent), parent);
      }
    }
    return found;
  }

  private void readDomain(Triple statement) {
    Node property = statement.getSubject();
    List<Node> unions = turtle.values(statement.getObject(), OWL2.unionOf.asNode());
    List<Node> owners =
        statement.getObject().isBlank() && unions.size() == 1
            ? turtle.items(unions.get(0))
            : List.of(statement.getObject());
    for (Node owner : owners) {
      if (!classes.contains(owner)
          && !owner.equals(THING)
          && ancestors.values().stream().noneMatch(above -> above.contains(owner))) {
        throw noSuchClass(statement, owner);
      }
    }
    Optional<String> flaw =
        !property.isURI() || SiteFact.isStandard(property.getURI())
            ? Optional.of("cannot be a field. Use a property of the site's own.")
            : FieldNames.flawOfField(SiteFact.localName(property.getURI()));
    if (flaw.isPresent()) {
      throw turtle
          .place(statement)
          .refuse("the property " + Turtle.name(property) + " " + flaw.get());
    }
    domains.computeIfAbsent(property, key -> new ArrayList<>()).addAll(owners);
    fields.computeIfAbsent(
        property, key -> new SiteType.Field(key.getURI(), rangeOf(key), turtle.comment(key)));
  }

  private String rangeOf(Node property) {
    List<Node> ranges = turtle.values(property, RDFS.Nodes.range);
    Place place = turtle.place(property);
    String name = Turtle.name(property);
    String text = SiteType.XSD + "string";
    if (ranges.isEmpty() && isA(List.of(OWL2.ObjectProperty.asNode()), property)) {
      return THING.getURI();
    } else if (ranges.isEmpty()) {
      reading.warn(place, name + " has no rdfs:range, so it holds text. Give it one.");
      return text;
    } else if (ranges.size() > 1 || !ranges.get(0).isURI()) {
      throw place.refuse(
          name
              + " must have one range: a class, or a datatype such as xsd:double. Put its limits in a shape.");
    }
    String range = ranges.get(0).getURI();
    if (range.startsWith(SiteType.XSD)
        && !(TypeMapper.getInstance().getTypeByName(range) instanceof XSDDatatype)) {
      throw place.refuse(
          "there is no datatype xsd:%s. %s"
              .formatted(
                  SiteFact.localName(range),
                  Spelling.suggest(
                      SiteFact.localName(range),
                      List.of("string", "double", "decimal", "integer", "boolean", "dateTime"))));
    } else if (name.equals("'id'") && !range.equals(text)) {
      throw place.refuse("every fact has an id, which is text. Give it the range xsd:string.");
    }
    boolean isText = SiteFact.isStandard(range) && range.matches(".*(Literal|langString)");
    return isText ? text : range;
  }

  private SiteType typeOf(Node type) {
    Set<Node> above = requireNonNull(ancestors.get(type));
    List<Node> lineage = new ArrayList<>(List.of(type));
    above.stream()
        .filter(classes::contains)
        .sorted(Comparator.comparingInt(it -> -requireNonNull(ancestors.get(it)).size()))
        .forEach(lineage::add);
    for (int i = 2; i < lineage.size(); i++) {
      if (!requireNonNull(ancestors.get(lineage.get(i - 1))).contains(lineage.get(i))) {
        throw turtle
            .place(type)
            .refuse(
                "%s is a subclass of both %s and %s, and a rule's type can extend only one. Keep one."
                    .formatted(
                        Turtle.name(type),
                        Turtle.name(lineage.get(i - 1)),
                        Turtle.name(lineage.get(i))));
      }
    }
    Map<String, SiteType.Field> own = new LinkedHashMap<>();
    domains.forEach(
        (property, owners) -> {
          if (owners.stream()
              .anyMatch(it -> it.equals(type) || it.equals(THING) || above.contains(it))) {
            SiteType.Field field = requireNonNull(fields.get(property));
            SiteType.Field twin = own.put(field.name(), field);
            if (twin != null) {
              throw turtle
                  .place(property)
                  .refuse(
                      "%s has a field of this name already, from <%s>. Rename one."
                          .formatted(Turtle.name(type), twin.iri()));
            }
          }
        });
    return new SiteType(
        lineage.stream().map(Node::getURI).toList(),
        above.stream().filter(it -> !classes.contains(it)).map(Node::getURI).toList(),
        List.copyOf(own.values()),
        turtle.comment(type),
        turtle.place(type));
  }

  /** There is no reasoner, so the rest of OWL and RDFS has no effect. */
  private void warnOfUnused(Node subject) {
    if (isA(PROPERTY, subject) && !domains.containsKey(subject)) {
      reading.warn(
          turtle.place(subject),
          Turtle.name(subject) + " is no field of any type. Give it an rdfs:domain.");
    }
    for (Triple triple : turtle.about(subject)) {
      Node property = triple.getPredicate();
      boolean isAxiom =
          (Turtle.isIn(OWL2.NS, property) || Turtle.isIn(RDFS.uri, property))
              && !UNDERSTOOD.contains(property.getLocalName());
      if (isAxiom || (property.equals(RDFS.Nodes.subClassOf) && !triple.getObject().isURI())) {
        reading.warn(
            turtle.place(triple),
            "%s %s has no effect. Only classes, their named superclasses, domains, ranges and SHACL shapes do."
                .formatted(Turtle.name(property), Turtle.name(triple.getObject())));
      }
    }
  }

  private BadInput noSuchClass(Triple statement, Node type) {
    String hint =
        type.isURI()
            ? Reading.nearest(type.getURI(), classes.stream().map(Node::getURI).toList())
            : "Name one, or use owl:unionOf.";
    return turtle
        .place(statement)
        .refuse(Turtle.name(type) + " is not declared as an owl:Class or an rdfs:Class. " + hint);
  }

  private boolean isA(List<Node> kinds, Node subject) {
    return turtle.values(subject, RDF.Nodes.type).stream().anyMatch(kinds::contains);
  }

  private static String namespace(Node term) {
    return term.getURI().replaceFirst("[^/#:]*$", "");
  }
}
