package org.plumbline.cell.internal.json;

import static org.plumbline.cell.internal.json.Json.each;

import java.util.List;
import org.plumbline.kb.BuiltInQuery;

/** A built-in query. */
public record QueryJson(String name, String about, String text) {
  public static List<QueryJson> all() {
    return each(
        BuiltInQuery.ALL, query -> new QueryJson(query.name(), query.about(), query.text()));
  }
}
