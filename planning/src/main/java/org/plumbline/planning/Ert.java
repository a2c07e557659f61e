package org.plumbline.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Term;

/** An External Reasoning Trace that has passed the syntactic stage. */
record Ert(
    StepAction action,
    List<Relation> beliefs,
    List<Outcome> outcomes,
    @Nullable Vector nudgeM,
    @Nullable String wish,
    boolean asksForRehearsal) {
  /** A relation that the ERT says will hold afterwards, or will no longer. */
  record Outcome(Relation relation, boolean holds) {}

  static final String SCHEMA_TEXT = TextFile.resource(Ert.class, "ert.schema.json");

  private static final Pattern NEGATION =
      Pattern.compile("(?i)(\\bnot|\\bno longer|\\bdel|[!¬]|(?<!\\S)-)\\s*$");

  /** In "from Holding(a) to Idle" and "Holding(a) -> Idle", only the end is an outcome. */
  private static final Pattern STARTING_STATE =
      Pattern.compile("(?is)^.*(->|→|\\bfrom\\s+\\w+(\\([^()]*\\))?\\s+to\\b)");

  /** Loaded on first use, so that a cell that gets no ERTs never pays for it. */
  private static final class Validator {
    static final Schema SCHEMA =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                builder ->
                    builder.schemaRegistryConfig(
                        SchemaRegistryConfig.builder().locale(Locale.ENGLISH).build()))
            .getSchema(SCHEMA_TEXT);
  }

  /** What the JSON Schema finds wrong. */
  static List<String> schemaErrors(JsonNode json) {
    return Validator.SCHEMA.validate(json).stream()
        .map(
            error ->
                "ert"
                    + error.getInstanceLocation().toString().replace('/', '.')
                    + ": "
                    + error.getMessage()
                    + ".")
        .distinct()
        .toList();
  }

  /**
   * Reads an ERT that fits the schema.
   *
   * @throws BadInput when its action or a belief is not well formed
   */
  static Ert read(JsonNode json) {
    JsonNode stated = json.path("world_belief");
    List<Relation> beliefs = new ArrayList<>();
    for (JsonNode belief : stated.isArray() ? stated : List.of(stated)) {
      beliefs.add(
          Relation.named(
              belief.path("pred").asText(),
              belief.path("args").valueStream().map(arg -> arg.asText().strip()).toList()));
    }
    JsonNode nudge = json.path("adjust_m");
    String wish = TextFile.storable(json.path("end_state").asText("").strip());
    return new Ert(
        StepAction.parse(json.path("action_proposal").asText()),
        beliefs,
        outcomes(
            json.path(json.has("causal_assumption") ? "causal_assumption" : "causal_assump")
                .asText()),
        nudge.isArray()
            ? new Vector(nudge.get(0).asDouble(), nudge.get(1).asDouble(), nudge.get(2).asDouble())
            : null,
        wish.isEmpty() ? null : wish,
        json.path("rehearse").asBoolean());
  }

  /** The relations in a sentence. Other words are prose, and claim nothing that can be checked. */
  private static List<Outcome> outcomes(String sentence) {
    String text = STARTING_STATE.matcher(sentence).replaceFirst("");
    List<Outcome> outcomes = new ArrayList<>();
    for (Matcher match = Term.SYNTAX.matcher(text); match.find(); ) {
      Term term = Term.of(match);
      boolean holds =
          !NEGATION.matcher(text.substring(Math.max(0, match.start() - 12), match.start())).find();
      Relation.Kind.named(term.name())
          .filter(kind -> kind.arity() == term.args().size())
          .ifPresent(kind -> outcomes.add(new Outcome(new Relation(kind, term.args()), holds)));
    }
    return outcomes;
  }
}
