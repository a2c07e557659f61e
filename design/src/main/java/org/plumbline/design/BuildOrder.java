package org.plumbline.design;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Flaw;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Prerequisite;
import org.plumbline.ontology.design.RoleTool;
import org.plumbline.ontology.design.ToolNeed;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;

/** Has the rules give each member its prerequisites and tools, and refuses an impossible order. */
final class BuildOrder {
  private final Path file;
  private final Conclusions decided;
  private final Graph<String, DefaultEdge> waitsFor = new DefaultDirectedGraph<>(DefaultEdge.class);
  private final List<Member> unordered;
  private final Interpretation wall;
  private final Map<String, DesignOptions.Correction> corrections;

  /** Each order that holds, and what gave it. */
  private final Map<Prerequisite, String> reasons = new LinkedHashMap<>();

  BuildOrder(
      Path file,
      Interpretation wall,
      DesignOptions options,
      Map<String, DesignOptions.Correction> corrections,
      Rules rules) {
    this.file = file;
    this.wall = wall;
    this.corrections = corrections;
    unordered = wall.members(options, corrections);
    unordered.forEach(member -> waitsFor.addVertex(member.id()));
    List<Object> facts = new ArrayList<>(unordered);
    facts.addAll(wall.contacts());
    facts.addAll(wall.crossings());
    options.toolByRole().forEach((role, tool) -> facts.add(new RoleTool(role, tool)));
    corrections.forEach((member, correction) -> facts.addAll(given(member, correction)));
    decided = rules.run(facts);
    for (Prerequisite order : decided.all(Prerequisite.class)) {
      DesignOptions.Correction correction = corrections.get(known(order.member(), order));
      known(order.needs(), order);
      if (correction == null || correction.prerequisites() == null) {
        reasons.put(order, "the rule \"" + decided.why(order).rule() + "\"");
      }
    }
    reasons.keySet().forEach(order -> waitsFor.addEdge(order.member(), order.needs()));
    refuseCycles();
  }

  /** The prerequisites that a correction gives, which replace those that the rules would. */
  private List<Prerequisite> given(String member, DesignOptions.Correction correction) {
    List<String> needs = Objects.requireNonNullElse(correction.prerequisites(), List.of());
    for (String id : Stream.concat(Stream.of(member), needs.stream()).toList()) {
      if (!waitsFor.containsVertex(id)) {
        throw BadInput.in(
            correction.place(),
            "the wall has no member '" + id + "'. " + Spelling.suggest(id, waitsFor.vertexSet()));
      }
    }
    List<Prerequisite> orders = needs.stream().map(need -> new Prerequisite(member, need)).toList();
    orders.forEach(order -> reasons.put(order, "the correction at " + correction.place()));
    return orders;
  }

  List<Member> members() {
    Map<String, List<Prerequisite>> orders =
        reasons.keySet().stream().collect(Collectors.groupingBy(Prerequisite::member));
    Map<String, List<ToolNeed>> tools =
        decided.all(ToolNeed.class).stream()
            .collect(Collectors.groupingBy(need -> known(need.member(), need)));
    return unordered.stream()
        .map(
            member ->
                ordered(
                    member,
                    orders.getOrDefault(member.id(), List.of()),
                    tools.getOrDefault(member.id(), List.of())))
        .toList();
  }

  /** Why each member has its role and its prerequisites. */
  List<Grounds> grounds() {
    Map<String, Reasoning> roles = wall.roleChains();
    Map<String, List<Prerequisite>> orders =
        reasons.keySet().stream().collect(Collectors.groupingBy(Prerequisite::member));
    List<Grounds> grounds = new ArrayList<>();
    for (Member member : unordered) {
      DesignOptions.Correction correction = corrections.get(member.id());
      Reasoning role =
          correction == null || correction.role() == null
              ? roles.getOrDefault(member.id(), Reasoning.NONE)
              : corrected(
                  "Role(piece: " + member.id() + ", name: " + member.role() + ")", correction);
      Stream<Reasoning> order =
          orders.getOrDefault(member.id(), List.of()).stream()
              .map(
                  each ->
                      correction == null || correction.prerequisites() == null
                          ? decided.chain(each)
                          : corrected(
                              "Prerequisite(member: "
                                  + each.member()
                                  + ", needs: "
                                  + each.needs()
                                  + ")",
                              correction));
      grounds.add(new Grounds(member.number(), role, Reasoning.of(order)));
    }
    return grounds;
  }

  private static Reasoning corrected(String fact, DesignOptions.Correction correction) {
    int colon = correction.place().lastIndexOf(':');
    String line = correction.place().substring(colon + 1);
    return new Reasoning(
        List.of(
            new Reasoning.Link(
                0,
                fact,
                "A correction in the cell file",
                correction.place().substring(0, Math.max(0, colon)),
                line.matches("\\d{1,9}") ? Integer.parseInt(line) : 0)));
  }

  List<Flaw> flaws() {
    decided.all(Flaw.class).forEach(flaw -> known(flaw.member(), flaw));
    return decided.all(Flaw.class).stream()
        .sorted(Comparator.comparing(Flaw::member, World.ID_ORDER))
        .toList();
  }

  private Member ordered(Member member, List<Prerequisite> orders, List<ToolNeed> tools) {
    List<String> rules = new ArrayList<>(member.rules());
    Stream.concat(orders.stream().filter(decided.isDerived(Prerequisite.class)), tools.stream())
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
    for (Prerequisite order : reasons.keySet()) {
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
                        + ", by "
                        + reasons.get(step))
            .collect(Collectors.joining());
    return BadInput.in(
        file,
        "the build order has a cycle. Change the drawing or one of these, or give a member its prerequisites under 'members:' in the cell file:"
            + steps);
  }
}
