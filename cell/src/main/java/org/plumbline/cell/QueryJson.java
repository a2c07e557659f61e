package org.plumbline.cell;

import static org.plumbline.cell.Json.each;

import java.util.List;
import org.plumbline.kb.BuiltInQuery;

/** A built-in query. */
record QueryJson(String name, String about, String text) {
  static List<QueryJson> all() {
    return each(
        BuiltInQuery.ALL, query -> new QueryJson(query.name(), query.about(), query.text()));
  }
}
