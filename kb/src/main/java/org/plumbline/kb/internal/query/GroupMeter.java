package org.plumbline.kb.internal.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggCustom;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * Charges for what GROUP BY keeps: its groups, their distinct values and their joined texts. A row
 * that only adds to a count or a sum costs nothing.
 */
final class GroupMeter {
  private static final int GROUP_BYTES = 300;
  private static final int ENTRY_BYTES = 150;
  private static final int SLOT_BYTES = 50;

  /** A growing text is copied into an array of twice its size, at two bytes a character. */
  private static final int JOINED_BYTES_PER_CHARACTER = 6;

  private final OpGroup op;
  private final FunctionEnv environment;
  private final Budget budget;
  private final Budget.Hold hold;

  /** For each group, the size of the largest value that each aggregate has met. */
  private final Map<List<@Nullable Node>, long[]> groups = new HashMap<>();

  private final Set<List<Object>> distinct = new HashSet<>();

  GroupMeter(OpGroup op, FunctionEnv environment, Budget budget, Budget.Hold hold) {
    this.op = op;
    this.environment = environment;
    this.budget = budget;
    this.hold = hold;
  }

  Binding count(Binding row) {
    long[] largest = groupOf(row);
    for (int i = 0; i < largest.length; i++) {
      Aggregator aggregate = op.getAggregators().get(i).getAggregator();
      if (aggregate instanceof AggCountDistinct) {
        countWhole(row, largest, i);
      } else if (aggregate.getExprList() != null) {
        for (Expr argument : aggregate.getExprList()) {
          countValue(aggregate, argument, row, largest, i);
        }
      }
    }
    return row;
  }

  private long[] groupOf(Binding row) {
    List<@Nullable Node> key = new ArrayList<>(op.getGroupVars().size());
    long bytes = GROUP_BYTES + (long) ENTRY_BYTES * op.getAggregators().size();
    for (Var variable : op.getGroupVars().getVars()) {
      Node value = op.getGroupVars().get(variable, row, environment);
      key.add(value);
      bytes += SLOT_BYTES + 2 * budget.bytesOf(variable, value);
    }
    if (!groups.containsKey(key)) {
      hold.add(bytes);
    }
    return groups.computeIfAbsent(key, first -> new long[op.getAggregators().size()]);
  }

  /** COUNT(DISTINCT *) keeps whole rows. */
  private void countWhole(Binding row, long[] group, int index) {
    if (distinct.add(List.of(group, index, row))) {
      hold.add(ENTRY_BYTES);
      row.forEach((variable, value) -> hold.add(SLOT_BYTES + budget.bytesOf(variable, value)));
    }
  }

  private void countValue(Aggregator aggregate, Expr argument, Binding row, long[] group, int i) {
    Node value =
        argument.isVariable()
            ? row.get(argument.asVar())
            : NodeValue.toNode(ExprLib.evalOrNull(argument, row, environment));
    if (value == null) {
      return;
    }
    long bytes =
        argument.isVariable() ? budget.bytesOf(argument.asVar(), value) : Budget.bytesOf(value);
    // Jena has a class for each distinct aggregate, and no other way to tell.
    if (aggregate instanceof AggCustom || aggregate.getClass().getName().endsWith("Distinct")) {
      if (!distinct.add(List.of(group, i, value))) {
        return;
      }
      hold.add(ENTRY_BYTES + 2 * bytes);
    } else if (bytes > group[i]) {
      hold.add(bytes - group[i]);
      group[i] = bytes;
    }
    if (aggregate instanceof AggGroupConcat all) {
      countJoined(value, all.getSeparator());
    } else if (aggregate instanceof AggGroupConcatDistinct once) {
      countJoined(value, once.getSeparator());
    }
  }

  private void countJoined(Node value, @Nullable String separator) {
    long length =
        value.isLiteral() ? value.getLiteralLexicalForm().length() : value.toString().length();
    hold.add(JOINED_BYTES_PER_CHARACTER * (length + (separator == null ? 1 : separator.length())));
  }
}
