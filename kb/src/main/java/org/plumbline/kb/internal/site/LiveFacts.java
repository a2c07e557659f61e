package org.plumbline.kb.internal.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.internal.SiteType;

/** Makes and checks the facts that sensors put, under one state of the site's knowledge. */
public final class LiveFacts {
  private static final int MOST = 25_000;

  private static final int MOST_CHARACTERS = 2000;

  public final SiteKnowledge knowledge;

  /** How many may stand beside those of the folder. */
  public final int most;

  private final Optional<SiteShapes> shapes;
  private final Map<String, SiteFact> saved = new HashMap<>();

  public LiveFacts(SiteKnowledge knowledge) {
    this.knowledge = knowledge;
    int widest =
        knowledge.types().stream()
            .mapToInt(type -> type.fields().size() + type.lineage().size())
            .max()
            .orElse(0);
    long bytesEach =
        (long) Reading.BYTES_PER_TRIPLE * (Reading.OWN_TRIPLES + widest) + MOST_CHARACTERS;
    most = (int) Math.min(MOST, HeapShare.heapOver(4) / bytesEach);
    shapes = Optional.of(knowledge.shapes()).filter(text -> !text.isEmpty()).map(SiteShapes::new);
    knowledge.facts().forEach(fact -> saved.put(fact.id(), fact));
  }

  /** The folder's fact of this id, which a live one may be standing in for. */
  public Optional<SiteFact> saved(String key) {
    return Optional.ofNullable(saved.get(key));
  }

  /**
   * The fact with these values, by their fields' names. The shapes see it and those it links to.
   *
   * @throws BadInput when a value does not fit its field, or the fact breaks a shape
   */
  public SiteFact checked(SiteType type, String id, Map<String, String> texts, World world) {
    FactMaker maker = new FactMaker(knowledge.types(), key -> world.find(SiteFact.class, key));
    if (texts.values().stream().mapToInt(String::length).sum() > MOST_CHARACTERS) {
      throw new BadInput("The values are over the limit of " + MOST_CHARACTERS + " characters.");
    }
    List<SiteFact.Statement> values = new ArrayList<>();
    String name = SiteType.ID;
    try {
      FactMaker.requireId(id);
      for (SiteType.Field field : type.fields()) {
        name = field.name();
        String text = name.equals(SiteType.ID) ? id : texts.get(name);
        if (text != null) {
          values.add(maker.value(field, text));
        }
      }
    } catch (Statements.Misfit misfit) {
      throw new BadInput("'" + name + "' " + misfit.getMessage() + ".", misfit);
    }
    SiteFact fact = maker.fact(type, id, null, values);
    Optional<String> wrong =
        shapes.flatMap(
            all ->
                all.violations(
                    fact,
                    SiteShapes.graphOf(Stream.concat(Stream.of(fact), linked(fact, type, world)))));
    if (wrong.isPresent()) {
      throw new BadInput(wrong.get());
    }
    return fact;
  }

  private Stream<SiteFact> linked(SiteFact fact, SiteType type, World world) {
    Map<String, Object> values = fact.fields();
    return type.fields().stream()
        .filter(field -> field.kind() == SiteType.Kind.LINK && values.containsKey(field.name()))
        .flatMap(
            field ->
                knowledge.type(SiteFact.localName(field.range())).stream()
                    .map(target -> target.keyOf(String.valueOf(values.get(field.name())))))
        .filter(key -> !key.equals(fact.id()))
        .flatMap(key -> world.find(SiteFact.class, key).stream());
  }
}
