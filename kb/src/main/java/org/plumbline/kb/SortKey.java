package org.plumbline.kb;

import java.util.HashMap;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;

/**
 * A variable of ORDER BY whose values are parsed once. Jena parses both sides again for each
 * comparison, which is slow for times.
 */
final class SortKey extends ExprVar {
  private static final int MOST_REMEMBERED = 100_000;

  private final Map<Node, NodeValue> parsed = new HashMap<>();

  private SortKey(Var variable) {
    super(variable);
  }

  /** The query must then be run on one thread only. */
  static void useIn(Query query) {
    if (query.hasOrderBy()) {
      query
          .getOrderBy()
          .replaceAll(
              condition ->
                  condition.expression.isVariable()
                      ? new SortCondition(
                          new SortKey(condition.expression.asVar()), condition.direction)
                      : condition);
    }
  }

  @Override
  public NodeValue eval(Binding row, FunctionEnv environment) {
    Node value = row.get(asVar());
    return value == null || parsed.size() >= MOST_REMEMBERED
        ? super.eval(row, environment)
        : parsed.computeIfAbsent(value, NodeValue::makeNode);
  }
}
