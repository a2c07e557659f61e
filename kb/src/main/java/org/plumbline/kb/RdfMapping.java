package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.World;

/** The one mapping between facts and triples, in both directions. */
final class RdfMapping {
  private static final Map<Class<?>, FactShape> SHAPES =
      Vocabulary.FACTS.stream().collect(Collectors.toMap(type -> type, FactShape::new));
  private static final Map<Node, List<FactShape>> SHAPES_BY_TYPE =
      SHAPES.values().stream().collect(Collectors.groupingBy(FactShape::rdfType));

  private RdfMapping() {}

  static Set<Triple> triples(@Nullable Fact fact) {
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
      for (Node type : resource.getValue().getOrDefault(RDF.Nodes.type, List.of())) {
        for (FactShape shape : SHAPES_BY_TYPE.getOrDefault(type, List.of())) {
          world = shape.read(resource.getKey(), resource.getValue()).map(world::with).orElse(world);
        }
      }
    }
    return world;
  }
}
