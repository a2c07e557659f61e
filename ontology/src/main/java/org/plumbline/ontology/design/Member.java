package org.plumbline.ontology.design;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/**
 * A piece of the design, with the seven groups of facts of Chen and Deng's component array.
 *
 * @param number its place in the design, from 1: bottom to top, then left to right
 * @param handle the handles of the entities that it was drawn with, separated by spaces
 * @param layer its place in a built-up part, from 1
 * @param layerGroup the first layer of that part, or null when the member stands alone
 * @param rules the names of the rules that decided its role, its prerequisites and its tools
 */
public record Member(
    // Identity
    String id,
    int number,
    String handle,
    @Link(Opening.class) @Nullable String opening,
    // Geometry
    Outline outlineM,
    Point centerM,
    double lengthM,
    double widthM,
    double depthM,
    double slopeDeg,
    // Role
    String role,
    // Layer
    int layer,
    @Link(Member.class) @Nullable String layerGroup,
    // Topology
    @Link(value = Member.class, as = "adjacentTo") List<String> adjacent,
    @Link(value = Member.class, as = "prerequisite") List<String> prerequisites,
    // Handling
    double massKg,
    @Each("tool") List<String> tools,
    // Rules that apply
    @Each("appliedRule") List<String> rules)
    implements Fact {

  public Member {
    adjacent = Names.sorted(adjacent);
    prerequisites = Names.sorted(prerequisites);
    tools = Names.sorted(tools);
    rules = Names.sorted(rules);
  }

  /** This member with what the order and handling rules decided about it. */
  public Member ordered(List<String> prerequisites, List<String> tools, List<String> rules) {
    return new Member(
        id,
        number,
        handle,
        opening,
        outlineM,
        centerM,
        lengthM,
        widthM,
        depthM,
        slopeDeg,
        role,
        layer,
        layerGroup,
        adjacent,
        prerequisites,
        massKg,
        tools,
        rules);
  }

  /** This member with its own id, and those of the members that it names, replaced. */
  public Member renamed(UnaryOperator<String> newId) {
    return new Member(
        newId.apply(id),
        number,
        handle,
        opening,
        outlineM,
        centerM,
        lengthM,
        widthM,
        depthM,
        slopeDeg,
        role,
        layer,
        layerGroup == null ? null : newId.apply(layerGroup),
        adjacent.stream().map(newId).toList(),
        prerequisites.stream().map(newId).toList(),
        massKg,
        tools,
        rules);
  }
}
