package org.plumbline.ontology.scene;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways between zones. If no zone has an exit, each leads to all. */
public final class ZoneMap {
  private record Reached(List<String> route, double lengthM) {}

  private ZoneMap() {}

  /** The zones along the shortest way, from middle to middle, by Dijkstra's algorithm. */
  public static Optional<List<String>> route(String from, String to, Collection<Zone> zones) {
    if (zones.stream().allMatch(zone -> zone.exits().isEmpty())) {
      return Optional.of(Stream.of(from, to).distinct().toList());
    }
    Map<String, Zone> byId = zones.stream().collect(Collectors.toMap(Zone::id, zone -> zone));
    Set<String> settled = new HashSet<>();
    Queue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::lengthM));
    open.add(new Reached(List.of(from), 0));
    while (!open.isEmpty()) {
      Reached next = open.remove();
      Zone here = byId.get(next.route.get(next.route.size() - 1));
      if (here != null && here.id().equals(to)) {
        return Optional.of(next.route);
      }
      if (here != null && settled.add(here.id())) {
        for (String exit : here.exits()) {
          open.add(
              new Reached(
                  Stream.concat(next.route.stream(), Stream.of(exit)).toList(),
                  next.lengthM + here.distanceTo(byId.getOrDefault(exit, here))));
        }
      }
    }
    return Optional.empty();
  }
}
