package org.plumbline.kb;

import static java.util.function.Predicate.not;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetDescription;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.exec.QueryExec;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.internal.JenaStart;
import org.plumbline.kb.internal.query.Budget;
import org.plumbline.kb.internal.query.GeoFunctions;
import org.plumbline.kb.internal.query.LimitPassed;
import org.plumbline.kb.internal.query.QueryReview;
import org.plumbline.kb.internal.query.QueryText;
import org.plumbline.ontology.Vocabulary;

/** A read-only SPARQL 1.1 query that stays inside the knowledge base, within limits. */
public final class Sparql {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  static {
    JenaStart.await();
    ARQ.globalServiceAllowed = false;
  }

  private final Query query;
  private final Duration timeLimit;
  private final @Nullable DatasetDescription graphs;
  private final List<String> hints;

  private Sparql(
      Query query, Duration timeLimit, @Nullable DatasetDescription graphs, List<String> hints) {
    this.query = query;
    this.timeLimit = timeLimit;
    this.graphs = graphs;
    this.hints = hints;
  }

  /** Parses a query, in which the vocabulary's prefixes are predefined. */
  public static Sparql parse(String text) {
    Query query = new Query();
    query
        .getPrefixMapping()
        .setNsPrefixes(Terms.PREFIXES)
        .setNsPrefix("geof", GeoFunctions.NAMESPACE);
    Set<String> names = QueryText.check(text);
    try {
      QueryFactory.parse(query, text, Vocabulary.NAMESPACE, Syntax.syntaxSPARQL_11);
      QueryReview.check(query);
    } catch (QueryException | StackOverflowError e) {
      String reason =
          e.getMessage() == null
              ? "it is nested too deeply"
              : e.getMessage().lines().findFirst().orElse("");
      throw new BadInput(
          "This is not a SPARQL 1.1 query (SELECT, ASK, CONSTRUCT or DESCRIBE): " + reason, e);
    }
    DatasetDescription graphs = query.getDatasetDescription();
    // Jena would apply them a second time, to the dataset that they have already chosen.
    query.getGraphURIs().clear();
    query.getNamedGraphURIs().clear();
    return new Sparql(query, TIME_LIMIT, graphs, TermHints.of(names, query.getPrefixMapping()));
  }

  /** A sentence for each term that looks misspelt. The query can be run all the same. */
  public List<String> hints() {
    return hints;
  }

  /** This query over these graphs, in place of any that it names itself. Blanks are left out. */
  public Sparql from(List<String> defaultGraphs, List<String> namedGraphs) {
    List<String> merged = defaultGraphs.stream().filter(not(String::isBlank)).toList();
    List<String> named = namedGraphs.stream().filter(not(String::isBlank)).toList();
    return merged.isEmpty() && named.isEmpty()
        ? this
        : new Sparql(query, timeLimit, DatasetDescription.create(merged, named), hints);
  }

  public Sparql within(Duration timeLimit) {
    return new Sparql(query, timeLimit, graphs, hints);
  }

  /** A {@link BadInput} has a {@link LimitPassed} as its cause if that is why the query ended. */
  Answer runOn(DatasetGraph dataset) {
    DatasetGraph source =
        graphs == null ? dataset : DynamicDatasets.dynamicDataset(graphs, dataset, false);
    try (Budget budget = new Budget(timeLimit)) {
      return run(source, budget);
    } catch (LimitPassed e) {
      throw new BadInput(e.getMessage(), e);
    } catch (JenaException | IllegalArgumentException | ArithmeticException e) {
      throw new BadInput("The query cannot be answered: " + e.getMessage(), e);
    }
  }

  private Answer run(DatasetGraph source, Budget budget) {
    AnswerCollector collector = new AnswerCollector(budget);
    try (QueryExec execution =
        QueryExec.dataset(source).query(query).context(budget.context(query)).build()) {
      Answer answer =
          switch (query.queryType()) {
            case SELECT -> collector.rows(execution.select());
            case ASK -> new Answer.Truth(execution.ask());
            case CONSTRUCT ->
                collector.graph(graph -> execution.constructTriples().forEachRemaining(graph::add));
            default -> collector.graph(execution::describe);
          };
      budget.check();
      return answer;
    } catch (QueryCancelledException e) {
      budget.check();
      throw e;
    } catch (StackOverflowError e) {
      throw budget.stop("The query, or a path or a pattern in it, goes too deep. Simplify it.");
    }
  }
}
