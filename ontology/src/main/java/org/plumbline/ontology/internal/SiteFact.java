package org.plumbline.ontology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;

/**
 * A fact of one of the site's own types. It says all that RDF needs, so that a data folder can be
 * read without the knowledge folder.
 *
 * @param id its topmost type, a slash, and the id that the site knows it by
 * @param type the name by which rules know its type
 * @param savedIn the name of the file that states it, or null for a live fact
 * @param statements its classes, its fields and its annotations
 */
public record SiteFact(
    String id, String type, String iri, @Nullable String savedIn, List<Statement> statements)
    implements Fact {
  /**
   * A property's IRI, and one value.
   *
   * @param datatype an IRI, {@code @} and a language, or empty where the text is itself an IRI
   */
  public record Statement(String property, String text, String datatype) {
    /** The value as rules see it. */
    public Object value() {
      return switch (SiteType.Kind.of(datatype)) {
        case TEXT -> text;
        case LINK -> localName(text);
        case NUMBER -> Double.valueOf(text);
        case INT -> Integer.valueOf(text);
        case LONG -> Long.valueOf(text);
        case TRUTH -> Boolean.valueOf(text);
        case TIME -> Instant.parse(text);
      };
    }
  }

  private static final Comparator<Statement> ORDER =
      Comparator.comparing(Statement::property)
          .thenComparing(Statement::text)
          .thenComparing(Statement::datatype);

  public SiteFact {
    statements = statements.stream().distinct().sorted(ORDER).toList();
  }

  /**
   * Whether this term of RDF, RDFS, OWL, SKOS or Dublin Core describes a thing, and is no field.
   */
  public static boolean isStandard(String iri) {
    return Stream.of(
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
            "http://www.w3.org/2000/01/rdf-schema#",
            "http://www.w3.org/2002/07/owl#",
            "http://www.w3.org/2004/02/skos/core#",
            "http://purl.org/dc/")
        .anyMatch(iri::startsWith);
  }

  /** What follows an IRI's last slash, hash or colon. */
  public static String localName(String iri) {
    int end = Math.max(iri.lastIndexOf('/'), Math.max(iri.lastIndexOf('#'), iri.lastIndexOf(':')));
    String name = iri.substring(end + 1);
    try {
      return URLDecoder.decode(name.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }

  /** The id that the site knows it by. */
  public String ownId() {
    return id.substring(id.indexOf('/') + 1);
  }

  /** By the names and in the Java types that rules see. A field with no value is left out. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new HashMap<>();
    for (Statement statement : statements) {
      if (!isStandard(statement.property())) {
        fields.put(localName(statement.property()), statement.value());
      }
    }
    fields.put(SiteType.ID, ownId());
    return fields;
  }
}
