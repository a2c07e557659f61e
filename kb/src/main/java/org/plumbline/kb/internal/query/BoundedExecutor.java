package org.plumbline.kb.internal.query;

import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterConvert;
import org.apache.jena.sparql.engine.iterator.QueryIterDistinct;
import org.apache.jena.sparql.engine.iterator.QueryIterGroup;
import org.apache.jena.sparql.engine.iterator.QueryIterMinus;
import org.apache.jena.sparql.engine.iterator.QueryIterPath;
import org.apache.jena.sparql.engine.iterator.QueryIterSort;
import org.apache.jena.sparql.engine.iterator.QueryIterTopN;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.OpExecutor;

/** Jena's executor, with each operator that keeps rows charged for them. */
final class BoundedExecutor extends OpExecutor {
  /** A row and its entry in a table; and one variable of a row, without its value. */
  private static final int ROW_BYTES = 64;

  private static final int SLOT_BYTES = 40;

  /** Jena puts a group of patterns in order in quadratic time, and nothing stops that. */
  private static final int MOST_PATTERNS = 500;

  private final Budget budget;

  BoundedExecutor(ExecutionContext execution, Budget budget) {
    super(execution);
    this.budget = budget;
  }

  @Override
  protected QueryIterator exec(Op op, QueryIterator input) {
    budget.check();
    return super.exec(op, input);
  }

  @Override
  protected QueryIterator execute(OpBGP op, QueryIterator input) {
    if (op.getPattern().size() > MOST_PATTERNS) {
      throw budget.stop(
          "The query has over " + MOST_PATTERNS + " triple patterns in one group. Simplify it.");
    }
    return super.execute(op, input);
  }

  @Override
  protected QueryIterator execute(OpExtend op, QueryIterator input) {
    op.getVarExprList().getVars().forEach(budget::computes);
    return super.execute(op, input);
  }

  @Override
  protected QueryIterator execute(OpPropFunc op, QueryIterator input) {
    OpVars.mentionedVars(op.copy(OpTable.unit())).forEach(budget::computes);
    return super.execute(op, input);
  }

  @Override
  protected QueryIterator execute(OpOrder op, QueryIterator input) {
    QueryIterator rows = exec(op.getSubOp(), input);
    return holding(
        hold ->
            holding(
                keys ->
                    new QueryIterSort(
                        kept(rows, hold::add), SortKey.in(op.getConditions(), keys), execCxt)));
  }

  @Override
  protected QueryIterator execute(OpTopN op, QueryIterator input) {
    Op source = op.getSubOp() instanceof OpDistinct distinct ? distinct.getSubOp() : op.getSubOp();
    boolean isDistinct = op.getSubOp() instanceof OpDistinct;
    QueryIterator rows = exec(source, input);
    return holding(
        hold -> {
          long[] seen = {0};
          LongConsumer charge = bytes -> hold.atLeast(Math.min(++seen[0], op.getLimit()) * bytes);
          return new QueryIterTopN(
              kept(rows, charge), op.getConditions(), op.getLimit(), isDistinct, execCxt);
        });
  }

  @Override
  protected QueryIterator execute(OpDistinct op, QueryIterator input) {
    QueryIterator rows = each(exec(op.getSubOp(), input), BindingFactory::copy);
    return holding(hold -> kept(new QueryIterDistinct(rows, null, execCxt), hold::add));
  }

  @Override
  protected QueryIterator execute(OpGroup op, QueryIterator input) {
    op.getGroupVars().getExprs().keySet().forEach(budget::computes);
    op.getAggregators().forEach(aggregate -> budget.computes(aggregate.getVar()));
    QueryIterator rows = exec(op.getSubOp(), input);
    return holding(
        hold ->
            new QueryIterGroup(
                each(rows, new GroupMeter(op, execCxt, budget, hold)::count),
                op.getGroupVars(),
                op.getAggregators(),
                execCxt));
  }

  @Override
  protected QueryIterator execute(OpJoin op, QueryIterator input) {
    QueryIterator left = exec(op.getLeft(), input);
    return holding(hold -> Join.join(kept(left, hold::add), exec(op.getRight(), root()), execCxt));
  }

  /** Rows that come before VALUES are the left of a join. */
  @Override
  protected QueryIterator execute(OpTable op, QueryIterator input) {
    return op.isJoinIdentity() || input.isJoinIdentity()
        ? super.execute(op, input)
        : holding(hold -> super.execute(op, kept(input, hold::add)));
  }

  @Override
  protected QueryIterator execute(OpLeftJoin op, QueryIterator input) {
    QueryIterator left = exec(op.getLeft(), input);
    QueryIterator right = exec(op.getRight(), root());
    return holding(hold -> Join.leftJoin(left, kept(right, hold::add), op.getExprs(), execCxt));
  }

  @Override
  protected QueryIterator execute(OpMinus op, QueryIterator input) {
    QueryIterator left = exec(op.getLeft(), input);
    QueryIterator right = exec(op.getRight(), root());
    Set<Var> shared = OpVars.visibleVars(op.getLeft());
    shared.retainAll(OpVars.visibleVars(op.getRight()));
    return holding(hold -> QueryIterMinus.create(left, kept(right, hold::add), shared, execCxt));
  }

  @Override
  protected QueryIterator execute(OpPath op, QueryIterator input) {
    return holding(
        hold -> {
          PathMeter graph = new PathMeter(execCxt.getActiveGraph(), hold);
          ExecutionContext metered = ExecutionContext.copyChangeActiveGraph(execCxt, graph);
          return each(
              new QueryIterPath(op.getTriplePath(), each(input, graph::restart), metered),
              graph::restart);
        });
  }

  /** An operator whose memory is given back when it closes. */
  private QueryIterator holding(Function<Budget.Hold, QueryIterator> operator) {
    Budget.Hold hold = budget.hold();
    return new QueryIteratorWrapper(operator.apply(hold)) {
      @Override
      protected void closeIterator() {
        super.closeIterator();
        hold.release();
      }
    };
  }

  /** Each row is copied, because it would otherwise keep the values that a SELECT has hidden. */
  private QueryIterator kept(QueryIterator rows, LongConsumer charge) {
    return each(
        rows,
        row -> {
          long bytes = ROW_BYTES;
          for (Iterator<Var> variables = row.vars(); variables.hasNext(); ) {
            Var variable = variables.next();
            bytes += SLOT_BYTES + budget.bytesOf(variable, row.get(variable));
          }
          charge.accept(bytes);
          return BindingFactory.copy(row);
        });
  }

  private QueryIterator each(QueryIterator rows, UnaryOperator<Binding> step) {
    return new QueryIterConvert(rows, step::apply, execCxt);
  }
}
