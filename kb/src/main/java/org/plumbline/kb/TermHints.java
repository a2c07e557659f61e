package org.plumbline.kb;

import static java.util.stream.Collectors.toCollection;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Vocabulary;

/** Points out the terms of a query that the vocabulary lacks, since they silently match nothing. */
final class TermHints {
  private static final int MOST = 5;
  private static final int LONGEST_SHOWN = 80;
  private static final String RELATION_AS_PROPERTY = "http://www.opengis.net/ont/geosparql#sf";

  private static final Set<String> KNOWN =
      Stream.concat(
              Terms.VOCABULARY.stream().map(Triple::getSubject), Stream.of(Terms.VOCABULARY_GRAPH))
          .filter(Node::isURI)
          .map(Node::getURI)
          .filter(TermHints::isOurs)
          .map(TermHints::shortened)
          .collect(toCollection(TreeSet::new));

  private TermHints() {}

  /** {@code names} are the query's IRIs and prefixed names, as they were typed. */
  static List<String> of(Collection<String> names, PrefixMapping prefixes) {
    return names.stream()
        .map(
            name ->
                name.startsWith("<")
                    ? name.substring(1, name.length() - 1)
                    : prefixes.expandPrefix(name))
        .distinct()
        .flatMap(iri -> hint(iri).stream())
        .limit(MOST)
        .toList();
  }

  private static Optional<String> hint(String iri) {
    if (iri.startsWith(RELATION_AS_PROPERTY)) {
      return Optional.of(
          "The relations geo:sf... are not stored, so they match nothing. Use geof: in a FILTER.");
    }
    return Optional.of(iri)
        .filter(TermHints::isOurs)
        .map(TermHints::shortened)
        .filter(term -> !KNOWN.contains(term))
        .map(
            term ->
                "The vocabulary has no %s, so it matches nothing. %s"
                    .formatted(term, Spelling.suggest(term, KNOWN)));
  }

  private static boolean isOurs(String iri) {
    return iri.startsWith(Vocabulary.NAMESPACE) && !iri.equals(Vocabulary.NAMESPACE);
  }

  private static String shortened(String iri) {
    String name = iri.substring(Vocabulary.NAMESPACE.length());
    return "pl:" + name.substring(0, Math.min(name.length(), LONGEST_SHOWN));
  }
}
