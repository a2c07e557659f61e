package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.RDFS;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.scene.Entity;

/** The vocabulary as Jena nodes. */
final class Terms {
  private static final String PROV = "http://www.w3.org/ns/prov#";

  static final Graph VOCABULARY =
      RDFParser.fromString(Vocabulary.turtle(), Lang.TURTLE).checking(false).toGraph();
  static final PrefixMapping PREFIXES =
      PrefixMapping.Factory.create().setNsPrefixes(VOCABULARY.getPrefixMapping()).lock();

  /** The named graph that holds the vocabulary. */
  static final Node VOCABULARY_GRAPH = named("vocabulary");

  private Terms() {}

  static Node named(String localName) {
    return NodeFactory.createURI(Vocabulary.NAMESPACE + localName);
  }

  /** The resource for the fact of this class with this id. A member is its own entity. */
  static Node resource(Class<?> type, String id) {
    return NodeFactory.createURI(
        "urn:plumbline:"
            + (type == Member.class ? Entity.class : type).getSimpleName().toLowerCase(Locale.ROOT)
            + ":"
            + URLEncoder.encode(id, UTF_8));
  }

  static String idOf(Node resource) {
    String iri = resource.getURI();
    return URLDecoder.decode(iri.substring(iri.lastIndexOf(':') + 1), UTF_8);
  }

  /** The term, then the PROV-O terms that it refines. Stating both spares queries a reasoner. */
  static List<Node> withProvenanceParents(Node term) {
    Stream<Node> parents =
        Stream.of(RDFS.Nodes.subClassOf, RDFS.Nodes.subPropertyOf)
            .flatMap(refines -> VOCABULARY.stream(term, refines, Node.ANY))
            .map(Triple::getObject)
            .filter(parent -> parent.getURI().startsWith(PROV));
    return Stream.concat(Stream.of(term), parents).toList();
  }
}
