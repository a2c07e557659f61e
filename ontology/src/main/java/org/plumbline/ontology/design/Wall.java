package org.plumbline.ontology.design;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** A design with its members and openings. */
public final class Wall {
  private final Design design;
  private final List<Member> members;
  private final List<Opening> openings;
  private final Map<String, Member> byId = new LinkedHashMap<>();

  public Wall(Design design, Collection<Member> members, Collection<Opening> openings) {
    this.design = design;
    this.members = members.stream().sorted(Comparator.comparingInt(Member::number)).toList();
    this.openings = List.copyOf(openings);
    this.members.forEach(member -> byId.put(member.id(), member));
  }

  /** The wall that a cell's record holds. */
  public static Wall in(World world) {
    return new Wall(
        world.all(Design.class).iterator().next(),
        world.all(Member.class),
        world.all(Opening.class));
  }

  public Design design() {
    return design;
  }

  public List<Member> members() {
    return members;
  }

  public List<Opening> openings() {
    return openings;
  }

  public Set<String> ids() {
    return Collections.unmodifiableSet(byId.keySet());
  }

  public Member member(String id) {
    return requireNonNull(byId.get(id), id);
  }

  /** The upper right corner of the members' bounds. The lower left is the origin. */
  public Point sizeM() {
    return new Outline(members.stream().map(member -> member.outlineM().max()).toList()).max();
  }
}
