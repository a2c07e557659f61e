package org.plumbline.kb;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetDescription;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Vocabulary;

/** A read-only SPARQL 1.1 query that stays inside the knowledge base, within limits. */
public final class Sparql {
  private static final int MOST_RESULTS = 100_000;
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  static {
    JenaSystem.init();
    ARQ.globalServiceAllowed = false;
  }

  private final Query query;
  private final Duration timeLimit;
  private final @Nullable DatasetDescription graphs;

  private Sparql(Query query, Duration timeLimit, @Nullable DatasetDescription graphs) {
    this.query = query;
    this.timeLimit = timeLimit;
    this.graphs = graphs;
  }

  /** Parses a query, in which the vocabulary's prefixes are predefined. */
  public static Sparql parse(String text) {
    Query query = new Query();
    query.getPrefixMapping().setNsPrefixes(Terms.PREFIXES);
    try {
      QueryFactory.parse(query, text, Vocabulary.NAMESPACE, Syntax.syntaxSPARQL_11);
      refuseService(query);
    } catch (QueryException | StackOverflowError e) {
      String reason =
          e.getMessage() == null
              ? "it is nested too deeply"
              : e.getMessage().lines().findFirst().orElse("");
      throw new BadInput(
          "This is not a SPARQL 1.1 query (SELECT, ASK, CONSTRUCT or DESCRIBE): " + reason, e);
    }
    return new Sparql(query, TIME_LIMIT, query.getDatasetDescription());
  }

  /** This query over these graphs, in place of any that it names itself. */
  public Sparql from(List<String> defaultGraphs, List<String> namedGraphs) {
    return defaultGraphs.isEmpty() && namedGraphs.isEmpty()
        ? this
        : new Sparql(query, timeLimit, DatasetDescription.create(defaultGraphs, namedGraphs));
  }

  public Sparql within(Duration timeLimit) {
    return new Sparql(query, timeLimit, graphs);
  }

  Answer runOn(DatasetGraph dataset) {
    DatasetGraph source =
        graphs == null ? dataset : DynamicDatasets.dynamicDataset(graphs, dataset, false);
    Query bare = query.cloneQuery();
    bare.getGraphURIs().clear();
    bare.getNamedGraphURIs().clear();
    SortKey.useIn(bare);
    try (QueryExec execution =
        QueryExec.dataset(source)
            .query(bare)
            .timeout(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
            .build()) {
      return switch (query.queryType()) {
        case SELECT -> rows(execution.select());
        case ASK -> new Answer.Truth(execution.ask());
        case CONSTRUCT -> graph(execution.constructTriples());
        default -> graph(execution.describeTriples());
      };
    } catch (QueryCancelledException e) {
      throw new BadInput(
          "The query ran past its limit of " + timeLimit.toMillis() / 1000.0 + " s. Narrow it.", e);
    } catch (QueryException | StackOverflowError e) {
      throw new BadInput("The query cannot be answered: " + e.getMessage(), e);
    }
  }

  private static Answer rows(RowSet results) {
    List<Binding> rows = limited(results).stream().map(Binding::detach).toList();
    return new Answer.Rows(results.getResultVars(), rows);
  }

  private static Answer graph(Iterator<Triple> triples) {
    Graph graph = GraphFactory.createDefaultGraph();
    graph.getPrefixMapping().setNsPrefixes(Terms.PREFIXES);
    limited(triples).forEach(graph::add);
    return new Answer.Triples(graph);
  }

  private static <T> List<T> limited(Iterator<T> results) {
    List<T> kept = new ArrayList<>();
    while (results.hasNext()) {
      if (kept.size() == MOST_RESULTS) {
        throw new BadInput(
            "The query has more than "
                + MOST_RESULTS
                + " results. Narrow it, or page with LIMIT and OFFSET.");
      }
      kept.add(results.next());
    }
    return kept;
  }

  private static void refuseService(Query query) {
    Walker.walk(
        Algebra.compile(query),
        new OpVisitorBase() {
          @Override
          public void visit(OpService service) {
            throw new BadInput("SERVICE is not allowed. Query that endpoint directly.");
          }
        });
  }
}
