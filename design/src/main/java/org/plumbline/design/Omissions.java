package org.plumbline.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a model holds that did not become a member as it is, by the reason why. */
final class Omissions {
  private final Map<String, List<String>> namesByReason = new LinkedHashMap<>();

  /** The reason goes on from "Left out 3 parts", as in "that belong to no panel". */
  void leftOut(Origin part, String reason) {
    add("Left out %s " + reason.replace("%", "%%"), part);
  }

  void uncut(Origin part, String cut) {
    add("Read %s without the cuts of the type " + cut.replace("%", "%%"), part);
  }

  private void add(String sentence, Origin part) {
    namesByReason
        .computeIfAbsent(sentence, key -> new ArrayList<>())
        .add(part.name().isEmpty() ? part.handle() : part.handle() + " (" + part.name() + ")");
  }

  /** Each warning names every part, so that none is lost from the count. */
  List<String> warnings() {
    return namesByReason.entrySet().stream()
        .map(
            entry ->
                entry.getKey().formatted(Listing.count(entry.getValue().size(), "part"))
                    + ": "
                    + Listing.all(entry.getValue())
                    + ".")
        .toList();
  }
}
