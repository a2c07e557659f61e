package org.plumbline.planning;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedAcyclicGraph;
import org.plumbline.ontology.design.Wall;

/** The design's build order as a DAG, with an edge from each member to those that wait for it. */
final class TaskGraph {
  private final DirectedAcyclicGraph<String, DefaultEdge> graph =
      new DirectedAcyclicGraph<>(DefaultEdge.class);
  private final Map<String, List<String>> dependents = new HashMap<>();

  TaskGraph(Wall wall) {
    wall.ids().forEach(graph::addVertex);
    wall.members()
        .forEach(
            member -> member.prerequisites().forEach(needs -> graph.addEdge(needs, member.id())));
    wall.ids().forEach(id -> dependents.put(id, Graphs.successorListOf(graph, id)));
  }

  /** The uninstalled members whose prerequisites are all installed. */
  Set<String> frontier(Set<String> installed) {
    Set<String> frontier = new LinkedHashSet<>();
    for (String member : graph.vertexSet()) {
      if (!installed.contains(member) && isSupported(member, installed)) {
        frontier.add(member);
      }
    }
    return frontier;
  }

  List<String> dependents(String member) {
    return dependents.getOrDefault(member, List.of());
  }

  /** For each member, the longest chain of work from its start to the end of the wall. */
  Map<String, Double> criticalPaths(ToDoubleFunction<String> seconds) {
    Deque<String> lastFirst = new ArrayDeque<>();
    graph.forEach(lastFirst::push);
    Map<String, Double> paths = new HashMap<>();
    for (String member : lastFirst) {
      double after =
          dependents(member).stream()
              .mapToDouble(next -> paths.getOrDefault(next, 0.0))
              .max()
              .orElse(0);
      paths.put(member, seconds.applyAsDouble(member) + after);
    }
    return paths;
  }

  private boolean isSupported(String member, Set<String> installed) {
    for (DefaultEdge edge : graph.incomingEdgesOf(member)) {
      if (!installed.contains(graph.getEdgeSource(edge))) {
        return false;
      }
    }
    return true;
  }
}
