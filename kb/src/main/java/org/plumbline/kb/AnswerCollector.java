package org.plumbline.kb;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.plumbline.kb.internal.query.Budget;

/** Collects the results of one query, within its budget. */
final class AnswerCollector {
  private static final int MOST_RESULTS = 100_000;
  private static final int ROW_BYTES = 32;
  private static final int REFERENCE_BYTES = 8;
  private static final int INDEXED_TRIPLE_BYTES = 150;

  private final Budget budget;
  private final Budget.Hold hold;

  AnswerCollector(Budget budget) {
    this.budget = budget;
    hold = budget.hold();
  }

  Answer rows(RowSet results) {
    List<Var> columns = results.getResultVars();
    List<Node[]> rows = new ArrayList<>();
    while (results.hasNext()) {
      Binding result = results.next();
      Node[] row = new Node[columns.size()];
      long bytes = ROW_BYTES;
      for (int i = 0; i < row.length; i++) {
        row[i] = result.get(columns.get(i));
        bytes += REFERENCE_BYTES + budget.bytesOf(columns.get(i), row[i]);
      }
      admit(rows.size(), bytes);
      rows.add(row);
    }
    return new Answer.Rows(columns, rows, hold.bytes(), false);
  }

  Answer graph(Consumer<Graph> fill) {
    Graph graph = GraphFactory.createDefaultGraph();
    fill.accept(
        new GraphWrapper(graph) {
          @Override
          public void add(Triple triple) {
            if (!graph.contains(triple)) {
              long text =
                  (long) Budget.lengthOf(triple.getSubject())
                      + Budget.lengthOf(triple.getPredicate())
                      + Budget.lengthOf(triple.getObject());
              admit(graph.size(), INDEXED_TRIPLE_BYTES + 2 * text);
              graph.add(triple);
            }
          }
        });
    graph.getPrefixMapping().clearNsPrefixMap().setNsPrefixes(Terms.PREFIXES);
    return new Answer.Triples(graph, hold.bytes());
  }

  private void admit(int resultsSoFar, long bytes) {
    if (resultsSoFar == MOST_RESULTS) {
      throw budget.stop(
          "The query has more than %d results. Narrow it, or page with LIMIT and OFFSET."
              .formatted(MOST_RESULTS));
    }
    hold.add(bytes);
  }
}
