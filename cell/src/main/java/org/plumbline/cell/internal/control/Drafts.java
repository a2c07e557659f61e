package org.plumbline.cell.internal.control;

import java.util.List;
import java.util.function.Predicate;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;

/** Edits to all the facts of one class. */
public final class Drafts {
  private Drafts() {}

  public static void clear(Class<? extends Fact> type, Draft draft) {
    removeIf(type, fact -> true, draft);
  }

  static <T extends Fact> void removeIf(Class<T> type, Predicate<T> goes, Draft draft) {
    draft.world().all(type).stream().filter(goes).forEach(fact -> draft.remove(type, fact.id()));
  }

  static <T extends Fact> void replaceAll(Class<T> type, List<T> facts, Draft draft) {
    clear(type, draft);
    facts.forEach(draft::put);
  }
}
