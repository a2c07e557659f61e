package org.plumbline.kb;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The cheapest one-to-one matching among gated pairs, by Kuhn and Munkres. That is cubic, so each
 * connected group of pairs is solved on its own; most are a single pair.
 */
final class Hungarian {
  /** A detection, by its place in the scan, could be this candidate at this cost. */
  record Pair(int detection, String candidate, double cost) {}

  private record Filler(int number) {}

  /** Dearer than any real pair, so as many as possible are matched. */
  private static final double UNMATCHED = 1000;

  private Hungarian() {}

  static List<Pair> match(List<Pair> pairs) {
    Map<Object, Integer> uses = new HashMap<>();
    pairs.forEach(
        pair ->
            Stream.of(pair.detection(), pair.candidate())
                .forEach(end -> uses.merge(end, 1, Integer::sum)));
    List<Pair> matched = new ArrayList<>();
    Graph<Object, Pair> contested = new org.jgrapht.graph.SimpleGraph<>(null, null, false);
    for (Pair pair : pairs) {
      if (uses.getOrDefault(pair.detection(), 0) + uses.getOrDefault(pair.candidate(), 0) == 2) {
        matched.add(pair);
      } else {
        contested.addVertex(pair.detection());
        contested.addVertex(pair.candidate());
        contested.addEdge(pair.detection(), pair.candidate(), pair);
      }
    }
    new ConnectivityInspector<>(contested)
        .connectedSets()
        .forEach(group -> matched.addAll(solve(group, contested)));
    matched.sort(Comparator.comparingInt(Pair::detection));
    return matched;
  }

  /** JGraphT wants a complete graph with equal sides, so the group is padded. */
  private static List<Pair> solve(Set<Object> group, Graph<Object, Pair> gated) {
    Set<Object> detections =
        group.stream()
            .filter(Integer.class::isInstance)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Set<Object> candidates =
        group.stream()
            .filter(String.class::isInstance)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (int filler = 0; detections.size() != candidates.size(); filler++) {
      (detections.size() < candidates.size() ? detections : candidates).add(new Filler(filler));
    }
    Graph<Object, DefaultWeightedEdge> complete =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    for (Object detection : detections) {
      for (Object candidate : candidates) {
        Pair pair = gated.getEdge(detection, candidate);
        // The algorithm tests for exact zeros, so it gets whole numbers.
        Graphs.addEdgeWithVertices(
            complete,
            detection,
            candidate,
            Math.rint(1e6 * (pair == null ? UNMATCHED : pair.cost())));
      }
    }
    return new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(complete, detections, candidates)
        .getMatching().getEdges().stream()
            .map(edge -> gated.getEdge(complete.getEdgeSource(edge), complete.getEdgeTarget(edge)))
            .filter(Objects::nonNull)
            .toList();
  }
}
