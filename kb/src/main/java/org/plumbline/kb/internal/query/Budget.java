package org.plumbline.kb.internal.query;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.atlas.lib.Alarm;
import org.apache.jena.atlas.lib.AlarmClock;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.internal.HeapShare;

/**
 * The time and the memory of one running query. Java cannot say what a thread holds, so each step
 * that keeps rows or text adds an estimate, and gives it back when it ends.
 */
public final class Budget implements AutoCloseable {
  private static final HeapShare ALL_QUERIES = new HeapShare(HeapShare.heapOver(8), 1 << 20);

  /** A term's objects and its parsed value, without its text. */
  private static final int TERM_BYTES = 200;

  private final Duration timeLimit;
  private final HeapShare.Lease lease = ALL_QUERIES.lease();
  private final Context context = ARQ.getContext().copy();
  private final AtomicBoolean cancelled = Context.getOrSetCancelSignal(context);
  private final Alarm alarm;
  private final Set<Var> computed = new HashSet<>();
  private @Nullable String problem;

  public Budget(Duration timeLimit) {
    this.timeLimit = timeLimit;
    // Jena's own timeout waits for the plan, and some plans do all their work as they are made.
    alarm = AlarmClock.get().add(() -> cancelled.set(true), timeLimit.toMillis());
  }

  /** Has Jena run a query within this budget. */
  public Context context(Query query) {
    // Folding would evaluate expressions before they are bounded.
    context.set(ARQ.optExprConstantFolding, false);
    RewriteFactory optimizer =
        settings ->
            plan -> {
              Op bounded = BoundedExpressions.in(new OptimizerStd(settings).rewrite(plan), this);
              // DESCRIBE keeps a set of its rows' values, which this has charged for.
              return query.isDescribeType() ? OpDistinct.create(bounded) : bounded;
            };
    context.set(ARQConstants.sysOptimizerFactory, optimizer);
    QC.setFactory(context, execution -> new BoundedExecutor(execution, this));
    FunctionRegistry.set(context, Extensions.registry());
    PropertyFunctionRegistry.set(context, new BoundedPropertyFunctions(this));
    return context;
  }

  /** Throws once any limit is passed, even if Jena swallowed the first exception. */
  public void check() {
    if (cancelled.get()) {
      throw new LimitPassed(
          problem != null
              ? problem
              : "The query ran past its limit of %s s. Narrow it."
                  .formatted(timeLimit.toMillis() / 1000.0));
    }
  }

  public LimitPassed stop(String why) {
    problem = why;
    cancelled.set(true);
    return new LimitPassed(why);
  }

  public Hold hold() {
    return new Hold();
  }

  /** The query makes this variable's values. Those of any other are the record's own. */
  void computes(Var variable) {
    computed.add(variable);
  }

  /** What it costs to keep this value, beyond the reference to it. */
  public long bytesOf(Var variable, @Nullable Node value) {
    return computed.contains(variable) ? bytesOf(value) : 0;
  }

  static long bytesOf(@Nullable Node value) {
    return value == null ? 0 : TERM_BYTES + 2L * lengthOf(value);
  }

  public static int lengthOf(Node value) {
    if (value.isLiteral()) {
      return value.getLiteralLexicalForm().length()
          + value.getLiteralLanguage().length()
          + value.getLiteralDatatypeURI().length();
    }
    return value.isURI() ? value.getURI().length() : 0;
  }

  @Override
  public void close() {
    AlarmClock.get().cancel(alarm);
    lease.close();
  }

  /** The memory that one step of the query holds. */
  public final class Hold {
    private long bytes;

    private Hold() {}

    public void add(long more) {
      check();
      if (!lease.tryAdd(more)) {
        throw stop(
            "The query needs more memory than is left of the %d MB for queries. Narrow it, or %s."
                .formatted(ALL_QUERIES.bytes() >> 20, HeapShare.REMEDY));
      }
      bytes += more;
    }

    /** For a step that holds one thing at a time. */
    void atLeast(long total) {
      add(Math.max(0, total - bytes));
    }

    public long bytes() {
      return bytes;
    }

    void release() {
      lease.tryAdd(-bytes);
      bytes = 0;
    }
  }
}
