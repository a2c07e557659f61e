package org.plumbline.kb.internal.query;

import java.util.List;
import java.util.Set;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_MD5;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SHA1;
import org.apache.jena.sparql.expr.E_SHA256;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrLength;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.E_StrSubstring;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.function.library.FN_Matches;
import org.apache.jena.sparql.function.library.FN_Round;
import org.apache.jena.sparql.function.library.FN_Round_Half_Even;
import org.apache.jena.sparql.function.library.FN_StrReplace;
import org.apache.jena.sparql.function.library.Math_exp10;
import org.apache.jena.sparql.function.library.Math_pow;
import org.apache.jena.sparql.function.library.leviathan.factorial;
import org.apache.jena.sparql.function.library.leviathan.pow;
import org.apache.jena.sparql.function.library.leviathan.ten;
import org.apache.jena.sparql.function.library.sprintf;
import org.apache.jena.sparql.function.library.strjoin;
import org.plumbline.kb.internal.query.Measured.Limit;

/** Rewrites a plan so that what goes into each function, and what comes out, is measured. */
final class BoundedExpressions extends ExprTransformCopy {
  /** These take time in step with the length of their text. */
  private static final Set<Class<?>> LINEAR =
      Set.of(
          E_Str.class,
          E_StrLength.class,
          E_StrSubstring.class,
          E_StrConcat.class,
          E_Coalesce.class,
          E_If.class,
          E_Equals.class,
          E_NotEquals.class,
          E_MD5.class,
          E_SHA1.class,
          E_SHA256.class);

  private static final Set<Class<?>> REPEATING = Set.of(sprintf.class, strjoin.class);
  private static final Set<Class<?>> EXPONENT_FIRST =
      Set.of(Math_exp10.class, ten.class, factorial.class);
  private static final Set<Class<?>> EXPONENT_SECOND =
      Set.of(Math_pow.class, pow.class, FN_Round.class, FN_Round_Half_Even.class);

  private final Budget budget;

  private BoundedExpressions(Budget budget) {
    this.budget = budget;
  }

  static Op in(Op plan, Budget budget) {
    BoundedExpressions expressions = new BoundedExpressions(budget);
    return Transformer.transform(expressions.new TopConditions(), expressions, plan);
  }

  @Override
  public Expr transform(ExprFunction1 call, Expr only) {
    return call instanceof E_Bound ? call : result(call.copy(argument(call.getClass(), 0, only)));
  }

  @Override
  public Expr transform(ExprFunction2 call, Expr first, Expr second) {
    Class<?> kind = call.getClass();
    return result(call.copy(argument(kind, 0, first), argument(kind, 1, second)));
  }

  @Override
  public Expr transform(ExprFunction3 call, Expr first, Expr second, Expr third) {
    Class<?> kind = call.getClass();
    return result(
        call.copy(argument(kind, 0, first), argument(kind, 1, second), argument(kind, 2, third)));
  }

  @Override
  public Expr transform(ExprFunctionN call, ExprList given) {
    Class<?> kind = call instanceof E_Function named ? Extensions.classOf(named) : call.getClass();
    ExprList arguments = new ExprList();
    given.forEach(each -> arguments.add(argument(kind, arguments.size(), each)));
    if (kind == E_Regex.class || kind == FN_Matches.class) {
      return new BoundedRegex(BoundedRegex.Use.MATCH, arguments, budget);
    }
    if (kind == E_StrReplace.class || kind == FN_StrReplace.class) {
      return result(new BoundedRegex(BoundedRegex.Use.REPLACE, arguments, budget));
    }
    return result(call.copy(arguments));
  }

  private Expr argument(Class<?> kind, int index, Expr value) {
    if (value == null || value == Expr.NONE) {
      return value;
    }
    Expr bare = value instanceof Measured measured ? measured.getArg() : value;
    return new Measured(bare, limitOf(kind, index), budget);
  }

  private static Limit limitOf(Class<?> kind, int index) {
    if (LINEAR.contains(kind)) {
      return Limit.ANY;
    }
    if (REPEATING.contains(kind)) {
      return kind == sprintf.class && index == 0 ? Limit.FORMAT : Limit.REPEATED_TEXT;
    }
    boolean isExponent =
        index == 0 ? EXPONENT_FIRST.contains(kind) : EXPONENT_SECOND.contains(kind);
    return isExponent ? Limit.EXPONENT : Limit.TEXT;
  }

  private Expr result(Expr call) {
    return new Measured(call, Limit.ANY, budget);
  }

  /** Jena's walk leaves out the conditions of an ORDER BY that has a LIMIT. */
  private final class TopConditions extends TransformCopy {
    @Override
    public Op transform(OpTopN op, Op source) {
      List<SortCondition> conditions =
          op.getConditions().stream()
              .map(
                  condition ->
                      new SortCondition(
                          Walker.transform(condition.expression, this, BoundedExpressions.this),
                          condition.direction))
              .toList();
      return new OpTopN(source, op.getLimit(), conditions);
    }
  }
}
