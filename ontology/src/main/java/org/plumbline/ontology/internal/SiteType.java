package org.plumbline.ontology.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.internal.SiteKnowledge.Place;

/**
 * One of the site's own types of fact.
 *
 * @param lineage the IRIs of it and of the types above it, from itself to the topmost
 * @param otherClasses the IRIs of its superclasses that are not the site's types
 * @param fields those that it inherits too
 */
public record SiteType(
    List<String> lineage,
    List<String> otherClasses,
    List<Field> fields,
    String comment,
    Place place) {
  /** The field that every type has. */
  public static final String ID = "id";

  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";

  /** What a field holds. The Java types are boxed, so that a missing value is null and not 0. */
  public enum Kind {
    TEXT(String.class, "text"),
    LINK(String.class, "the id of another fact"),
    NUMBER(Double.class, "a number"),
    INT(Integer.class, "a whole number"),
    LONG(Long.class, "a whole number"),
    TRUTH(Boolean.class, "true or false"),
    TIME(Instant.class, "a time with its zone, such as 2026-03-01T08:00:00Z");

    public final Class<?> javaType;
    public final String words;

    Kind(Class<?> javaType, String words) {
      this.javaType = javaType;
      this.words = words;
    }

    /** {@code datatype} is as a {@link SiteFact.Statement} has it. */
    public static Kind of(String datatype) {
      if (!datatype.startsWith(XSD)) {
        return datatype.isEmpty() ? LINK : TEXT;
      }
      return switch (datatype.substring(XSD.length())) {
        case "double", "float", "decimal" -> NUMBER;
        case "int", "short", "byte", "unsignedShort", "unsignedByte" -> INT;
        case "long", "unsignedInt", "unsignedLong", "integer" -> LONG;
        case "positiveInteger", "negativeInteger" -> LONG;
        case "nonNegativeInteger", "nonPositiveInteger" -> LONG;
        case "boolean" -> TRUTH;
        case "dateTime", "dateTimeStamp" -> TIME;
        default -> TEXT;
      };
    }
  }

  /** A property, whose range is a datatype of XML Schema or else the class that it links to. */
  public record Field(String iri, String range, String comment) {
    public String name() {
      return SiteFact.localName(iri);
    }

    public String datatype() {
      return range.startsWith(XSD) ? range : "";
    }

    public Kind kind() {
      return Kind.of(datatype());
    }
  }

  public String iri() {
    return lineage.get(0);
  }

  public String name() {
    return SiteFact.localName(iri());
  }

  public Optional<String> parent() {
    return lineage.stream().skip(1).findFirst().map(SiteFact::localName);
  }

  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  public List<String> fieldNames() {
    return Stream.concat(Stream.of(ID), fields.stream().map(Field::name)).distinct().toList();
  }

  /** The id in the record. A type and those below it share their ids. */
  public String keyOf(String ownId) {
    return SiteFact.localName(topmost()) + "/" + ownId;
  }

  /** The IRI for a fact that has none of its own. */
  public String iriFor(String ownId) {
    return topmost() + "/" + URLEncoder.encode(ownId, UTF_8).replace("+", "%20");
  }

  /** Whether the fact is of this type, or of one below it. */
  public boolean includes(SiteFact fact) {
    return fact.statements().contains(isA(iri()));
  }

  /** A fact with these values, and with every class stated, which spares queries a reasoner. */
  public SiteFact fact(
      String ownId, String iri, @Nullable String savedIn, List<SiteFact.Statement> values) {
    Stream<SiteFact.Statement> classes =
        Stream.concat(lineage.stream(), otherClasses.stream()).map(SiteType::isA);
    return new SiteFact(
        keyOf(ownId), name(), iri, savedIn, Stream.concat(classes, values.stream()).toList());
  }

  private String topmost() {
    return lineage.get(lineage.size() - 1);
  }

  private static SiteFact.Statement isA(String type) {
    return new SiteFact.Statement("http://www.w3.org/1999/02/22-rdf-syntax-ns#type", type, "");
  }
}
