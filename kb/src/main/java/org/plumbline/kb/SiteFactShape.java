package org.plumbline.kb;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.plumbline.kb.internal.site.Statements;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.internal.SiteFact;

/**
 * How a site's fact lies in RDF: under the site's own terms, with three of Plumbline's beside them.
 */
final class SiteFactShape {
  static final Node TYPE = Terms.named("SiteFact");

  private static final Node KEY = Terms.named("factKey");
  private static final Node FACT_TYPE = Terms.named("factType");
  private static final Node SAVED_IN = Terms.named("savedIn");

  private SiteFactShape() {}

  static Set<Triple> triples(SiteFact fact) {
    Node subject = NodeFactory.createURI(fact.iri());
    Set<Triple> triples = new LinkedHashSet<>(Statements.triples(fact));
    triples.add(Triple.create(subject, RDF.Nodes.type, TYPE));
    triples.add(Triple.create(subject, KEY, NodeFactory.createLiteralString(fact.id())));
    triples.add(Triple.create(subject, FACT_TYPE, NodeFactory.createLiteralString(fact.type())));
    if (fact.savedIn() != null) {
      triples.add(
          Triple.create(subject, SAVED_IN, NodeFactory.createLiteralString(fact.savedIn())));
    }
    return triples;
  }

  /** The site's fact that these statements about a resource hold, if they hold one. */
  static Optional<SiteFact> read(Node subject, Map<Node, List<Node>> about) {
    if (!about.containsKey(KEY)) {
      return Optional.empty();
    }
    List<SiteFact.Statement> statements = new ArrayList<>();
    about.forEach(
        (property, values) -> {
          if (!property.getURI().startsWith(Vocabulary.NAMESPACE)) {
            values.stream()
                .filter(value -> !value.equals(TYPE))
                .forEach(value -> statements.add(Statements.of(property, value)));
          }
        });
    return Optional.of(
        new SiteFact(
            text(about, KEY).orElseThrow(),
            text(about, FACT_TYPE).orElseThrow(),
            subject.getURI(),
            text(about, SAVED_IN).orElse(null),
            statements));
  }

  private static Optional<String> text(Map<Node, List<Node>> about, Node property) {
    return about.getOrDefault(property, List.of()).stream()
        .findFirst()
        .map(Node::getLiteralLexicalForm);
  }
}
