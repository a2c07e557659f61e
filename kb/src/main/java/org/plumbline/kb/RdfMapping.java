package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.SiteFact;

/** The one mapping between facts and triples, in both directions. */
final class RdfMapping {
  private static final Map<Class<?>, FactShape> SHAPES =
      Vocabulary.FACTS.stream()
          .filter(type -> type != SiteFact.class)
          .collect(Collectors.toMap(type -> type, FactShape::new));
  private static final Map<Node, List<FactShape>> SHAPES_BY_TYPE =
      SHAPES.values().stream().collect(Collectors.groupingBy(FactShape::rdfType));

  private RdfMapping() {}

  static Set<Triple> triples(@Nullable Fact fact) {
    if (fact instanceof SiteFact own) {
      return SiteFactShape.triples(own);
    }
    return fact == null
        ? Set.of()
        : requireNonNull(SHAPES.get(fact.getClass()), "not in the vocabulary").triples(fact);
  }

  static World world(Collection<Triple> triples) {
    Map<Node, Map<Node, List<Node>>> resources = new HashMap<>();
    for (Triple triple : triples) {
      resources
          .computeIfAbsent(triple.getSubject(), subject -> new HashMap<>())
          .computeIfAbsent(triple.getPredicate(), predicate -> new ArrayList<>(1))
          .add(triple.getObject());
    }
    World world = World.EMPTY;
    for (Map.Entry<Node, Map<Node, List<Node>>> resource : resources.entrySet()) {
      world =
          SiteFactShape.read(resource.getKey(), resource.getValue()).map(world::with).orElse(world);
      for (Node type : resource.getValue().getOrDefault(RDF.Nodes.type, List.of())) {
        for (FactShape shape : SHAPES_BY_TYPE.getOrDefault(type, List.of())) {
          world = shape.read(resource.getKey(), resource.getValue()).map(world::with).orElse(world);
        }
      }
    }
    return world;
  }

  /** Follows a journal, and reads again only the facts that each patch touches. */
  static final class Follower {
    private final Map<Node, Map<Node, List<Node>>> resources = new HashMap<>();

    void apply(Patch patch, Draft draft) {
      Map<Node, Set<Node>> touched = new LinkedHashMap<>();
      Map<Node, List<Node>> typesBefore = new HashMap<>();
      for (Triple triple :
          Stream.concat(patch.deleted().stream(), patch.added().stream()).toList()) {
        touched
            .computeIfAbsent(triple.getSubject(), subject -> new HashSet<>())
            .add(triple.getPredicate());
        typesBefore.computeIfAbsent(triple.getSubject(), subject -> List.copyOf(types(subject)));
      }
      // All go before any comes back, since an id may have passed from one resource to another.
      touched
          .keySet()
          .forEach(
              subject ->
                  siteFact(subject).ifPresent(old -> draft.remove(SiteFact.class, old.id())));
      patch
          .deleted()
          .forEach(
              triple ->
                  about(triple.getSubject())
                      .computeIfPresent(
                          triple.getPredicate(),
                          (predicate, values) ->
                              values.remove(triple.getObject()) && values.isEmpty()
                                  ? null
                                  : values));
      for (Triple triple : patch.added()) {
        List<Node> values =
            about(triple.getSubject())
                .computeIfAbsent(triple.getPredicate(), predicate -> new ArrayList<>(1));
        if (!values.contains(triple.getObject())) {
          values.add(triple.getObject());
        }
      }
      touched.forEach(
          (subject, predicates) ->
              reread(subject, predicates, typesBefore.getOrDefault(subject, List.of()), draft));
    }

    private void reread(Node subject, Set<Node> predicates, List<Node> typesBefore, Draft draft) {
      for (Node type :
          Stream.concat(typesBefore.stream(), types(subject).stream()).distinct().toList()) {
        for (FactShape shape : SHAPES_BY_TYPE.getOrDefault(type, List.of())) {
          if (predicates.contains(RDF.Nodes.type) || shape.hasAnyOf(predicates)) {
            Optional<Fact> fact =
                types(subject).contains(type)
                    ? shape.read(subject, about(subject))
                    : Optional.empty();
            fact.ifPresentOrElse(draft::put, () -> draft.remove(shape.type(), Terms.idOf(subject)));
          }
        }
      }
      siteFact(subject).ifPresent(draft::put);
      if (about(subject).isEmpty()) {
        resources.remove(subject);
      }
    }

    private Optional<SiteFact> siteFact(Node subject) {
      return SiteFactShape.read(subject, about(subject));
    }

    private List<Node> types(Node subject) {
      return about(subject).getOrDefault(RDF.Nodes.type, List.of());
    }

    private Map<Node, List<Node>> about(Node subject) {
      return resources.computeIfAbsent(subject, key -> new HashMap<>());
    }
  }
}
