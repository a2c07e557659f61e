package org.plumbline.kb.internal.query;

import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.function.library.FN_Apply;
import org.apache.jena.sparql.function.library.context;
import org.apache.jena.sparql.function.library.eval;
import org.apache.jena.sparql.function.library.print;
import org.apache.jena.sparql.function.library.wait;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;

/** The functions that a query calls by IRI. */
final class Extensions {
  /** They sleep, reach into the process, or call a function that is not known until they run. */
  private static final Set<Class<?>> BARRED =
      Set.of(wait.class, print.class, context.class, eval.class, FN_Apply.class);

  /** Lists, maps and triples as values are not SPARQL 1.1, and their size is not measured. */
  private static final Set<String> BARRED_PACKAGES =
      Set.of(
          "org.apache.jena.sparql.function.library.cdt",
          "org.apache.jena.sparql.function.library.triple");

  private Extensions() {}

  /**
   * The class that implements the call. One that is unknown, barred or given the wrong number of
   * arguments is refused.
   */
  static Class<?> classOf(E_Function call) {
    String iri = call.getFunctionIRI();
    if (iri.startsWith(ARQConstants.javaClassURIScheme)) {
      throw barred(iri);
    }
    FunctionFactory factory = registry().get(iri);
    if (factory == null) {
      throw unknown(iri);
    }
    Function function = factory.create(iri);
    Class<?> kind = function.getClass();
    if (BARRED.contains(kind) || BARRED_PACKAGES.contains(kind.getPackageName())) {
      throw barred(iri);
    }
    function.build(iri, new ExprList(call.getArgs()), ARQ.getContext());
    return kind;
  }

  /** A copy, since it loads on demand with no lock, and Jena's own is an embedding program's. */
  static FunctionRegistry registry() {
    FunctionRegistry registry = FunctionRegistry.createFrom(FunctionRegistry.get());
    GeoFunctions.addTo(registry);
    return registry;
  }

  /** SPARQL would take the call for false, and give no rows. */
  private static BadInput unknown(String iri) {
    String nearest = Spelling.suggest(iri, Iter.toList(registry().keys()));
    return new BadInput("There is no function <" + iri + ">. " + nearest);
  }

  private static BadInput barred(String iri) {
    return new BadInput("The function <" + iri + "> is not allowed here. Leave it out.");
  }
}
