package org.plumbline.kb.internal.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;

/** Brings the site's facts on record into line with its knowledge folder. */
public final class SiteRecord {
  private SiteRecord() {}

  /**
   * Enters the folder's facts in place of those it had, and fits the live ones to its types.
   *
   * @return what the history should say of it
   * @throws BadInput when a live fact has a value that its field can no longer hold
   */
  public static List<String> enter(SiteKnowledge knowledge, Draft draft) {
    Map<String, SiteFact> saved = new HashMap<>();
    knowledge.facts().forEach(fact -> saved.put(fact.id(), fact));
    Map<String, SiteFact> wanted = new TreeMap<>(saved);
    FactMaker maker = new FactMaker(knowledge.types(), key -> Optional.ofNullable(saved.get(key)));
    Set<String> news = new TreeSet<>();
    Collection<SiteFact> before = draft.world().all(SiteFact.class);
    Set<String> live = new HashSet<>();
    for (SiteFact fact : before) {
      if (fact.savedIn() != null) {
        if (!fact.equals(saved.get(fact.id()))) {
          news.add("The facts of " + fact.savedIn() + " have changed");
        }
        continue;
      }
      Optional<SiteType> type = knowledge.type(fact.type());
      if (type.isEmpty()) {
        news.add("The live facts of " + fact.type() + " are withdrawn, since the type has gone");
        continue;
      }
      SiteFact fitted = fitted(fact, type.get(), maker, news);
      if (!live.add(fitted.id())) {
        throw misfit(fact, type.get(), "would share its id with another");
      }
      wanted.put(fitted.id(), fitted);
    }
    for (SiteFact fact : wanted.values()) {
      if (!before.isEmpty()
          && fact.savedIn() != null
          && draft.world().find(SiteFact.class, fact.id()).isEmpty()) {
        news.add("The facts of " + fact.savedIn() + " have changed");
      }
    }
    before.stream()
        .filter(fact -> !wanted.containsKey(fact.id()))
        .forEach(fact -> draft.remove(SiteFact.class, fact.id()));
    wanted.values().forEach(draft::put);
    return List.copyOf(news);
  }

  /** For a replay, in which the live facts stay as they were recorded. */
  public static void replaceSaved(SiteKnowledge knowledge, Draft draft) {
    if (knowledge.types().isEmpty()) {
      return;
    }
    draft.world().all(SiteFact.class).stream()
        .filter(fact -> fact.savedIn() != null)
        .forEach(fact -> draft.remove(SiteFact.class, fact.id()));
    knowledge.facts().stream()
        .filter(fact -> draft.world().find(SiteFact.class, fact.id()).isEmpty())
        .forEach(draft::put);
  }

  private static SiteFact fitted(SiteFact fact, SiteType type, FactMaker maker, Set<String> news) {
    List<SiteFact.Statement> values = new ArrayList<>();
    for (SiteFact.Statement old : fact.statements()) {
      if (SiteFact.isStandard(old.property())) {
        continue;
      }
      String name = SiteFact.localName(old.property());
      SiteType.Field field = type.field(name).orElse(null);
      try {
        if (field == null) {
          news.add(
              "The live facts of %s lose '%s', since the field has gone"
                  .formatted(type.name(), name));
        } else if (old.datatype().equals(field.datatype())) {
          values.add(new SiteFact.Statement(field.iri(), old.text(), old.datatype()));
        } else {
          values.add(
              maker.value(
                  field, old.datatype().isEmpty() ? SiteFact.localName(old.text()) : old.text()));
        }
      } catch (Statements.Misfit misfit) {
        throw misfit(fact, type, "no longer fits: '" + name + "' " + misfit.getMessage());
      }
    }
    return maker.fact(type, fact.ownId(), null, values);
  }

  private static BadInput misfit(SiteFact fact, SiteType type, String problem) {
    return type.place()
        .refuse(
            "the live fact %s %s %s. Under the knowledge as it was, put or delete that fact, and then save this again."
                .formatted(fact.type(), Statements.quoted(fact.ownId()), problem));
  }
}
