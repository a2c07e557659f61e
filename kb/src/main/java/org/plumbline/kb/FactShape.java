package org.plumbline.kb;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;

/** How the facts of one class lie in RDF: a resource each, with a property per component. */
final class FactShape {
  /** A component. The first of its predicates is its own, and the rest are PROV-O's. */
  private record Property(RecordComponent component, List<Node> predicates, Codec codec) {
    static Property of(RecordComponent component) {
      Link link = component.getAnnotation(Link.class);
      Each each = component.getAnnotation(Each.class);
      String name =
          each != null
              ? each.value()
              : link != null && !link.as().isEmpty() ? link.as() : component.getName();
      Codec codec =
          link != null
              ? Codec.linkTo(link.value())
              : Codec.of(each != null ? String.class : component.getType());
      return new Property(component, Terms.withProvenanceParents(Terms.named(name)), codec);
    }

    Node predicate() {
      return predicates.get(0);
    }
  }

  private final Class<? extends Fact> type;
  private final Class<?> owner;
  private final boolean ownsResource;
  private final List<Node> types;
  private final List<Property> properties;
  private final Constructor<? extends Fact> constructor;

  FactShape(Class<? extends Fact> type) {
    this.type = type;
    Describes describes = type.getAnnotation(Describes.class);
    ownsResource = describes == null;
    owner = describes == null ? type : describes.value();
    types = Terms.withProvenanceParents(Terms.named(owner.getSimpleName()));
    RecordComponent[] components = type.getRecordComponents();
    // The id comes first, and a fact that describes another leaves stating it to that one.
    properties = Arrays.stream(components).skip(ownsResource ? 0 : 1).map(Property::of).toList();
    try {
      constructor =
          type.getConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(type + " is not a public record", e);
    }
  }

  /** The class of the resources that these facts are about. */
  Node rdfType() {
    return types.get(0);
  }

  Class<? extends Fact> type() {
    return type;
  }

  boolean hasAnyOf(Set<Node> predicates) {
    return properties.stream().anyMatch(property -> predicates.contains(property.predicate()));
  }

  Set<Triple> triples(Fact fact) {
    Node subject = Terms.resource(owner, fact.id());
    Set<Triple> triples = new LinkedHashSet<>();
    if (ownsResource) {
      types.forEach(each -> triples.add(Triple.create(subject, RDF.Nodes.type, each)));
    }
    for (Property property : properties) {
      for (Object value : values(fact, property)) {
        Node object = property.codec().write().apply(value);
        property
            .predicates()
            .forEach(predicate -> triples.add(Triple.create(subject, predicate, object)));
      }
    }
    return triples;
  }

  /** The fact that these statements about a resource hold, if they hold one of this class. */
  Optional<Fact> read(Node subject, Map<Node, List<Node>> statements) {
    if (properties.stream().noneMatch(property -> statements.containsKey(property.predicate()))) {
      return Optional.empty();
    }
    List<@Nullable Object> arguments =
        new ArrayList<>(ownsResource ? List.of() : List.of(Terms.idOf(subject)));
    for (Property property : properties) {
      List<Object> values =
          statements.getOrDefault(property.predicate(), List.of()).stream()
              .map(property.codec().read())
              .toList();
      arguments.add(
          property.component().getType() == List.class
              ? values
              : values.isEmpty() ? null : values.get(0));
    }
    try {
      return Optional.of(constructor.newInstance(arguments.toArray()));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new IllegalStateException(
          subject + " is not a whole " + constructor.getDeclaringClass().getSimpleName(), e);
    }
  }

  private static List<?> values(Fact fact, Property property) {
    try {
      Object value = property.component().getAccessor().invoke(fact);
      return value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
