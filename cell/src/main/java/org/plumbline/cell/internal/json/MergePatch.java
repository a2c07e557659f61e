package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** The JSON Merge Patch, of RFC 7386, between two objects. A null counts as a field left out. */
public final class MergePatch {
  private MergePatch() {}

  public static ObjectNode between(JsonNode before, JsonNode after) {
    ObjectNode patch = JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> field : before.properties()) {
      if (!field.getValue().isNull() && !after.hasNonNull(field.getKey())) {
        patch.putNull(field.getKey());
      }
    }
    for (Map.Entry<String, JsonNode> field : after.properties()) {
      JsonNode was = before.path(field.getKey());
      JsonNode now = field.getValue();
      if (!now.isNull() && !now.equals(was)) {
        patch.set(field.getKey(), was.isObject() && now.isObject() ? between(was, now) : now);
      }
    }
    return patch;
  }
}
