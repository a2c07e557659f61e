package org.plumbline.kb.internal.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge.Place;
import org.plumbline.ontology.internal.SiteKnowledge.Remark;
import org.plumbline.ontology.internal.SiteType;

/** What one reading of a knowledge folder has gathered, held to limits as it grows. */
final class Reading {
  static final int MOST_TYPES = 200;
  static final int MOST_FIELDS = 100;
  static final int MOST_FACTS = 25_000;

  /** Triples and filled cells, and then the statements that the facts come to. */
  static final int MOST_VALUES = 250_000;

  private static final int MOST_CHARACTERS = 16_000_000;
  private static final int MOST_REMARKS = 50;

  /**
   * What a triple takes in the world, the dataset, the rules and a reload's copy, with room to
   * spare.
   */
  static final int BYTES_PER_TRIPLE = 600;

  /** Those that Plumbline adds to each fact. */
  static final int OWN_TRIPLES = 4;

  final List<SiteType> types = new ArrayList<>();
  final Map<String, SiteFact> facts = new LinkedHashMap<>();
  final Map<String, Place> places = new HashMap<>();
  final List<Remark> unused = new ArrayList<>();

  private int values;
  private int statements;
  private long characters;

  /** Counts a triple or a cell. A short file can stand for a long text many times over. */
  void count(Place place, int length) {
    characters += length;
    if (++values > MOST_VALUES) {
      throw overLimit(place, MOST_VALUES + " triples and filled cells");
    } else if (characters > MOST_CHARACTERS) {
      throw overLimit(place, MOST_CHARACTERS + " characters, with prefixes written out");
    }
    requireRoom(place);
  }

  void add(SiteType type) {
    Optional<String> flaw = FieldNames.flawOfType(type.name());
    Optional<SiteType> twin =
        types.stream().filter(it -> it.name().equalsIgnoreCase(type.name())).findFirst();
    if (flaw.isPresent()) {
      throw type.place().refuse(Statements.quoted(type.name()) + " " + flaw.get());
    } else if (twin.isPresent()) {
      throw type.place()
          .refuse(
              "a type named %s is already at %s. Give this one another name."
                  .formatted(twin.get().name(), twin.get().place()));
    } else if (type.fields().size() > MOST_FIELDS) {
      throw overLimit(type.place(), MOST_FIELDS + " fields in a type");
    } else if (types.size() == MOST_TYPES) {
      throw overLimit(type.place(), MOST_TYPES + " types");
    }
    types.add(type);
  }

  void add(SiteFact fact, Place place) {
    Place first = places.putIfAbsent(fact.id(), place);
    statements += fact.statements().size();
    if (first != null) {
      throw place.refuse(
          "the id %s is already at %s. Give each fact its own."
              .formatted(Statements.quoted(fact.ownId()), first));
    } else if (facts.size() == MOST_FACTS) {
      throw overLimit(place, MOST_FACTS + " facts");
    } else if (statements > MOST_VALUES) {
      throw overLimit(place, MOST_VALUES + " values and classes of facts");
    }
    facts.put(fact.id(), fact);
    requireRoom(place);
  }

  private void requireRoom(Place place) {
    long triples = Math.max(values, statements + (long) OWN_TRIPLES * facts.size());
    if (BYTES_PER_TRIPLE * triples + 8 * characters > HeapShare.heapOver(3)) {
      throw place.refuse(
          "the knowledge would take more than a third of the heap. Remove what is not needed, or "
              + HeapShare.REMEDY
              + ".");
    }
  }

  Optional<SiteType> typeOf(String iri) {
    return types.stream().filter(type -> type.iri().equals(iri)).findFirst();
  }

  String nearestType(String iri) {
    return nearest(iri, types.stream().map(SiteType::iri).toList());
  }

  /** Suggests a term by its name, or in full where only the namespace is wrong. */
  static String nearest(String iri, Collection<String> known) {
    String name = SiteFact.localName(iri);
    return known.stream()
        .filter(other -> SiteFact.localName(other).equals(name))
        .findFirst()
        .map(other -> "Did you mean <" + other + ">?")
        .orElseGet(() -> Spelling.suggest(name, known.stream().map(SiteFact::localName).toList()));
  }

  void warn(Place place, String what) {
    if (unused.size() < MOST_REMARKS) {
      unused.add(new Remark(place, what));
    } else if (unused.size() == MOST_REMARKS) {
      unused.add(new Remark(place, "there are more warnings from here on. Deal with these first."));
    }
  }

  static BadInput overLimit(Place place, String limit) {
    return place.refuse(
        "the knowledge folder is over the limit of " + limit + ". Remove what is not needed.");
  }
}
