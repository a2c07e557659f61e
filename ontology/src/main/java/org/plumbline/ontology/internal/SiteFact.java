package org.plumbline.ontology.internal;

import java.util.Map;
import org.plumbline.ontology.Fact;

/**
 * A fact of one of the site's own types.
 *
 * @param id unique among all of the site's facts
 * @param type the name by which rules know its type
 * @param fields by the names and in the Java types that the type's {@code declare} has
 */
public record SiteFact(String id, String type, Map<String, Object> fields) implements Fact {}
