package org.plumbline.kb.internal.query;

import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.plumbline.input.BadInput;

/** Refuses a parsed query for what it calls. */
public final class QueryReview {
  private QueryReview() {}

  /** It transforms, because a plain walk leaves out ORDER BY and aggregates. */
  public static void check(Query query) {
    Transformer.transform(new Patterns(), new Calls(), Algebra.compile(query));
  }

  private static final class Patterns extends TransformCopy {
    @Override
    public Op transform(OpService service, Op pattern) {
      throw new BadInput("SERVICE is not allowed. Query that endpoint directly.");
    }
  }

  private static final class Calls extends ExprTransformCopy {
    @Override
    public Expr transform(ExprFunctionN call, ExprList arguments) {
      if (call instanceof E_Function named) {
        Extensions.classOf(named);
      }
      return call;
    }
  }
}
