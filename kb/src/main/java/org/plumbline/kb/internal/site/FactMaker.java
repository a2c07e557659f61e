package org.plumbline.kb.internal.site;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteType;

/**
 * Makes facts from ids and texts, as a table, a sensor or an older record gives them.
 *
 * @param known finds a fact by its id in the record
 */
record FactMaker(List<SiteType> types, Function<String, Optional<SiteFact>> known) {
  private static final Pattern ID = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,200}");
  private static final Pattern IRI = Pattern.compile("(https?|urn):[!#-;=?-\\[\\]_a-z~]{1,500}");

  static void requireId(String id) throws Statements.Misfit {
    if (!ID.matcher(id).matches()) {
      throw new Statements.Misfit("must be one line of 1 to 200 characters");
    }
  }

  /** It keeps the IRI of a fact that it replaces. */
  SiteFact fact(
      SiteType type, String id, @Nullable String savedIn, List<SiteFact.Statement> values) {
    return type.fact(id, iriOf(type, id), savedIn, values);
  }

  SiteFact.Statement value(SiteType.Field field, String text) throws Statements.Misfit {
    if (field.kind() != SiteType.Kind.LINK) {
      return Statements.literal(field, text);
    }
    Optional<SiteType> target =
        types.stream().filter(type -> type.iri().equals(field.range())).findFirst();
    if (target.isPresent()) {
      requireId(text);
      return new SiteFact.Statement(field.iri(), iriOf(target.get(), text), "");
    } else if (!IRI.matcher(text).matches()) {
      throw new Statements.Misfit("must be an IRI, and is " + Statements.quoted(text));
    }
    return new SiteFact.Statement(field.iri(), text, "");
  }

  private String iriOf(SiteType type, String id) {
    return known.apply(type.keyOf(id)).map(SiteFact::iri).orElseGet(() -> type.iriFor(id));
  }
}
