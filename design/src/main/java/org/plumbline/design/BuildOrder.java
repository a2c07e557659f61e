package org.plumbline.design;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Prerequisite;
import org.plumbline.ontology.design.RoleTool;
import org.plumbline.ontology.design.ToolNeed;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Has the rules give each member its prerequisites and tools, and refuses an impossible order. */
final class BuildOrder {
  private final Path file;
  private final Conclusions decided;
  private final Graph<String, DefaultEdge> waitsFor = new DefaultDirectedGraph<>(DefaultEdge.class);

  private BuildOrder(Path file, Conclusions decided) {
    this.file = file;
    this.decided = decided;
  }

  static List<Member> of(Path file, Interpretation wall, DesignOptions options, Rules rules) {
    List<Member> members = wall.members(options);
    List<Object> facts = new ArrayList<>(members);
    facts.addAll(wall.contacts());
    facts.addAll(wall.crossings());
    options.toolByRole().forEach((role, tool) -> facts.add(new RoleTool(role, tool)));
    return new BuildOrder(file, rules.run(facts)).applyTo(members);
  }

  private List<Member> applyTo(List<Member> members) {
    members.forEach(member -> waitsFor.addVertex(member.id()));
    for (Prerequisite order : decided.all(Prerequisite.class)) {
      waitsFor.addEdge(known(order.member(), order), known(order.needs(), order));
    }
    refuseCycles();
    Map<String, List<Prerequisite>> orders =
        decided.all(Prerequisite.class).stream()
            .collect(Collectors.groupingBy(Prerequisite::member));
    Map<String, List<ToolNeed>> tools =
        decided.all(ToolNeed.class).stream()
            .collect(Collectors.groupingBy(need -> known(need.member(), need)));
    return members.stream()
        .map(
            member ->
                ordered(
                    member,
                    orders.getOrDefault(member.id(), List.of()),
                    tools.getOrDefault(member.id(), List.of())))
        .toList();
  }

  private Member ordered(Member member, List<Prerequisite> orders, List<ToolNeed> tools) {
    List<String> rules = new ArrayList<>(member.rules());
    Stream.concat(orders.stream(), tools.stream())
        .forEach(fact -> rules.add(decided.why(fact).rule()));
    return member.ordered(
        orders.stream().map(Prerequisite::needs).toList(),
        tools.stream().map(ToolNeed::tool).toList(),
        rules);
  }

  private String known(String member, Object fact) {
    if (!waitsFor.containsVertex(member)) {
      throw BadInput.in(
          file,
          "the rule \""
              + decided.why(fact).rule()
              + "\" names '"
              + member
              + "', which is not a member. "
              + Spelling.suggest(String.valueOf(member), waitsFor.vertexSet()));
    }
    return member;
  }

  private void refuseCycles() {
    Map<String, Set<String>> componentOf = new HashMap<>();
    new KosarajuStrongConnectivityInspector<>(waitsFor)
        .stronglyConnectedSets()
        .forEach(set -> set.forEach(id -> componentOf.put(id, set)));
    for (Prerequisite order : decided.all(Prerequisite.class)) {
      if (requireNonNull(componentOf.get(order.member())).contains(order.needs())) {
        throw cycleThrough(order);
      }
    }
  }

  private BadInput cycleThrough(Prerequisite first) {
    GraphPath<String, DefaultEdge> back =
        BFSShortestPath.findPathBetween(waitsFor, first.needs(), first.member());
    List<Prerequisite> cycle = new ArrayList<>(List.of(first));
    back.getEdgeList()
        .forEach(
            edge ->
                cycle.add(
                    new Prerequisite(waitsFor.getEdgeSource(edge), waitsFor.getEdgeTarget(edge))));
    String steps =
        cycle.stream()
            .map(
                step ->
                    "\n  "
                        + step.member()
                        + " waits for "
                        + step.needs()
                        + ", by the rule \""
                        + decided.why(step).rule()
                        + "\"")
            .collect(Collectors.joining());
    return BadInput.in(
        file, "the build order has a cycle. Change one of these rules, or the drawing:" + steps);
  }
}
