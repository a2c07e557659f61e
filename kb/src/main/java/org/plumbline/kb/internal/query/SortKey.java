package org.plumbline.kb.internal.query;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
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
  private static final int PARSED_BYTES = 200;

  private final Map<Node, NodeValue> parsed;
  private final Budget.Hold hold;

  private SortKey(Var variable, Map<Node, NodeValue> parsed, Budget.Hold hold) {
    super(variable);
    this.parsed = parsed;
    this.hold = hold;
  }

  /** The conditions for one sort, on one thread. */
  static List<SortCondition> in(List<SortCondition> conditions, Budget.Hold hold) {
    Map<Node, NodeValue> parsed = new HashMap<>();
    return conditions.stream()
        .map(
            condition ->
                condition.expression.isVariable()
                    ? new SortCondition(
                        new SortKey(condition.expression.asVar(), parsed, hold),
                        condition.direction)
                    : condition)
        .toList();
  }

  @Override
  public NodeValue eval(Binding row, FunctionEnv environment) {
    hold.atLeast((long) PARSED_BYTES * parsed.size());
    Node value = row.get(asVar());
    return value == null || parsed.size() >= MOST_REMEMBERED
        ? super.eval(row, environment)
        : parsed.computeIfAbsent(value, NodeValue::makeNode);
  }
}
