package org.plumbline.kb.internal.query;

import org.apache.jena.query.QueryCancelledException;

/** Ends a query. It is a cancellation, since a FILTER takes any other exception for false. */
public final class LimitPassed extends QueryCancelledException {
  private static final long serialVersionUID = 1L;

  private final String problem;

  public LimitPassed(String problem) {
    this.problem = problem;
  }

  @Override
  public String getMessage() {
    return problem;
  }
}
