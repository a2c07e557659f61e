package org.plumbline.kb.internal.query;

import java.util.regex.Matcher;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sparql.pfunction.PropertyFunctionFactory;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.pfunction.library.concat;
import org.apache.jena.sparql.pfunction.library.strSplit;
import org.jspecify.annotations.Nullable;

/** Jena's property functions, with bounds on the two that make text, and no class by its name. */
final class BoundedPropertyFunctions extends PropertyFunctionRegistry {
  private static final int LONGEST_TEXT = 2000;

  private final PropertyFunctionRegistry standard = createFrom(PropertyFunctionRegistry.get());
  private final Budget budget;

  BoundedPropertyFunctions(Budget budget) {
    this.budget = budget;
  }

  @Override
  public boolean manages(String iri) {
    return !iri.startsWith(ARQConstants.javaClassURIScheme) && standard.manages(iri);
  }

  @Override
  public boolean isRegistered(String iri) {
    return standard.isRegistered(iri);
  }

  @Override
  public @Nullable PropertyFunctionFactory get(String iri) {
    return manages(iri) ? name -> bounded(standard.get(iri).create(name)) : null;
  }

  private PropertyFunction bounded(PropertyFunction function) {
    if (function instanceof strSplit) {
      return new Split();
    }
    return function instanceof concat ? new Concat() : function;
  }

  private void requireShort(PropFuncArg arguments) {
    if (arguments.getArgList().stream().mapToLong(Budget::lengthOf).sum() > LONGEST_TEXT) {
      throw budget.stop(
          "The query gives a property function over %d characters. Cut them with SUBSTR."
              .formatted(LONGEST_TEXT));
    }
  }

  private final class Split extends strSplit {
    @Override
    public QueryIterator execEvaluated(
        Binding row, Node subject, Node predicate, PropFuncArg object, ExecutionContext context) {
      requireShort(object);
      if (object.getArg(0).isLiteral() && object.getArg(1).isLiteral()) {
        Matcher trial =
            new TimedPattern(object.getArg(1).getLiteralLexicalForm(), null, budget)
                .matcher(object.getArg(0).getLiteralLexicalForm());
        while (trial.find()) {
          // If this search ends in time, so will Jena's, which is the same.
        }
      }
      return super.execEvaluated(row, subject, predicate, object, context);
    }
  }

  private final class Concat extends concat {
    @Override
    public QueryIterator execEvaluated(
        Binding row, Node subject, Node predicate, PropFuncArg object, ExecutionContext context) {
      requireShort(object);
      return super.execEvaluated(row, subject, predicate, object, context);
    }
  }
}
