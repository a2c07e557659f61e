package org.plumbline.kb.internal.site;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteType;

/** Between the statements of a site's fact, RDF's nodes, and values as people write them. */
public final class Statements {
  /** A value that its field cannot hold. The message can follow the field's name. */
  static final class Misfit extends Exception {
    private static final long serialVersionUID = 1L;

    Misfit(String problem) {
      super(problem);
    }
  }

  static final int LONGEST_TEXT = 1000;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final int LONGEST_SHOWN = 40;

  private Statements() {}

  public static SiteFact.Statement of(Node property, Node value) {
    if (!value.isLiteral()) {
      return new SiteFact.Statement(property.getURI(), value.getURI(), "");
    }
    String language = value.getLiteralLanguage();
    return new SiteFact.Statement(
        property.getURI(),
        value.getLiteralLexicalForm(),
        language.isEmpty() ? value.getLiteralDatatypeURI() : "@" + language);
  }

  /** All that the site says of it, in the site's own terms. */
  public static List<Triple> triples(SiteFact fact) {
    Node subject = NodeFactory.createURI(fact.iri());
    return fact.statements().stream()
        .map(it -> Triple.create(subject, NodeFactory.createURI(it.property()), node(it)))
        .toList();
  }

  /** The value in the datatype of its field's range, and always spelt the same way. */
  static SiteFact.Statement literal(SiteType.Field field, String text) throws Misfit {
    if (text.length() > LONGEST_TEXT) {
      throw new Misfit("is longer than the limit of " + LONGEST_TEXT + " characters");
    }
    String spelt;
    try {
      spelt = spelt(field, text);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new Misfit("must be " + field.kind().words + ", and is " + quoted(text));
    }
    if (!TypeMapper.getInstance().getSafeTypeByName(field.range()).isValid(spelt)) {
      throw new Misfit(
          "must be an xsd:" + SiteFact.localName(field.range()) + ", and is " + quoted(text));
    }
    return new SiteFact.Statement(field.iri(), spelt, field.range());
  }

  static String quoted(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return "'"
        + (line.length() > LONGEST_SHOWN ? line.substring(0, LONGEST_SHOWN) + "..." : line)
        + "'";
  }

  private static String spelt(SiteType.Field field, String text) {
    return switch (field.kind()) {
      case TEXT, LINK -> TextFile.storable(text);
      case NUMBER -> number(text).stripTrailingZeros().toPlainString();
      case INT -> String.valueOf(number(text).intValueExact());
      case LONG -> String.valueOf(number(text).longValueExact());
      case TIME -> OffsetDateTime.parse(text.replace(' ', 'T')).toInstant().toString();
      case TRUTH ->
          switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> "true";
            case "false", "no", "0" -> "false";
            default -> throw new IllegalArgumentException();
          };
    };
  }

  private static BigDecimal number(String text) {
    if (!DECIMAL.matcher(text).matches() || !Double.isFinite(Double.parseDouble(text))) {
      throw new NumberFormatException();
    }
    return new BigDecimal(text);
  }

  private static Node node(SiteFact.Statement statement) {
    String datatype = statement.datatype();
    if (datatype.isEmpty()) {
      return NodeFactory.createURI(statement.text());
    }
    return datatype.startsWith("@")
        ? NodeFactory.createLiteralLang(statement.text(), datatype.substring(1))
        : NodeFactory.createLiteralDT(
            statement.text(), TypeMapper.getInstance().getSafeTypeByName(datatype));
  }
}
