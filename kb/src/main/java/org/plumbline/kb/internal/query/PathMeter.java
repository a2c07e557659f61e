package org.plumbline.kb.internal.query;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.apache.jena.util.iterator.ExtendedIterator;

/**
 * The graph as a property path reads it. Jena collects all the ends of a path before it gives the
 * first, so the steps between two rows are the measure of what it holds.
 */
final class PathMeter extends GraphWrapper {
  private static final int STEP_BYTES = 40;

  private final Budget.Hold hold;
  private long steps;

  PathMeter(Graph graph, Budget.Hold hold) {
    super(graph);
    this.hold = hold;
  }

  Binding restart(Binding row) {
    steps = 0;
    return row;
  }

  @Override
  public ExtendedIterator<Triple> find(Node subject, Node predicate, Node object) {
    step();
    return super.find(subject, predicate, object)
        .mapWith(
            triple -> {
              step();
              return triple;
            });
  }

  private void step() {
    hold.atLeast(++steps * STEP_BYTES);
  }
}
