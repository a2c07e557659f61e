package org.plumbline.cell.internal.config;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.Wording.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.ConstraintState;

/**
 * Compares a drawing with the design that a data folder was made for. Members are matched by their
 * shape and place. Those that match keep their ids, even where new ones renumber the drawing, so
 * that their history stays theirs.
 */
public final class DesignRevision {
  private static final double TOLERANCE_M = 0.003;
  private static final int MOST_SHOWN = 20;

  private final Wall drawn;
  private final World recorded;
  private final Map<String, String> idInForce = new HashMap<>();
  private final List<Member> dropped;

  private DesignRevision(Wall drawn, World recorded) {
    this.drawn = drawn;
    this.recorded = recorded;
    dropped = new ArrayList<>(recorded.all(Member.class));
    for (Member member : drawn.members()) {
      Optional<Member> same = dropped.stream().filter(old -> isSamePiece(old, member)).findFirst();
      same.ifPresent(dropped::remove);
      same.ifPresent(old -> idInForce.put(member.id(), old.id()));
    }
  }

  /**
   * The wall to build from this folder.
   *
   * @param accepted whether the user has asked to take up a drawing that differs
   */
  public static Wall wallInForce(Wall drawn, World recorded, boolean accepted, Path folder) {
    if (recorded.find(Job.class, Job.ID).isEmpty()) {
      return drawn;
    }
    DesignRevision revision = new DesignRevision(drawn, recorded);
    Set<String> kept = Set.copyOf(revision.idInForce.values());
    Wall wall = revision.renamed();
    List<String> differences = revision.differences(wall, kept);
    if (!differences.isEmpty() && !accepted) {
      throw BadInput.in(
          folder,
          "this folder was made for another design. Use a new folder, or add --revise to take up these changes and keep what is built:"
              + listed(differences));
    }
    List<String> inUse =
        revision.dropped.stream().map(Member::id).filter(revision::isInUse).toList();
    if (!inUse.isEmpty()) {
      throw BadInput.in(
          folder,
          "the revised design has no place for members that are in the wall or in a gripper. Carry on with the old drawing until these are back in the stock:"
              + listed(inUse));
    }
    return wall;
  }

  /** The same pieces as other rules read them, under the ids that they have in the record. */
  public static Wall reread(Wall drawn, World recorded, Object place) {
    DesignRevision revision = new DesignRevision(drawn, recorded);
    if (!revision.dropped.isEmpty() || revision.idInForce.size() != drawn.members().size()) {
      throw BadInput.in(
          place,
          "with these rules the drawing has other members than the job has. Undo that change to the rules or the drawing, or restart with --revise.");
    }
    return revision.renamed();
  }

  private Wall renamed() {
    Set<String> taken = new HashSet<>(idInForce.values());
    for (Member member : drawn.members()) {
      idInForce.computeIfAbsent(member.id(), id -> freeId(id, taken));
    }
    return new Wall(
        drawn.design(),
        drawn.members().stream()
            .map(member -> member.renamed(id -> idInForce.getOrDefault(id, id)))
            .toList(),
        drawn.openings());
  }

  private static String freeId(String wanted, Set<String> taken) {
    String id = wanted;
    for (int number = 2; !taken.add(id); number++) {
      id = wanted.replaceFirst("_\\d+$", "") + "_" + number;
    }
    return id;
  }

  private List<String> differences(Wall wall, Set<String> kept) {
    List<String> differences = new ArrayList<>();
    dropped.forEach(member -> differences.add("gone: " + placed(member)));
    for (Member member : wall.members()) {
      if (!kept.contains(member.id())) {
        differences.add("new: " + placed(member));
        continue;
      }
      Member old = recorded.get(Member.class, member.id());
      BiConsumer<String, Function<Member, Object>> compare =
          (name, value) -> {
            if (!value.apply(old).equals(value.apply(member))) {
              differences.add(
                  "changed: the %s of %s, from %s to %s"
                      .formatted(name, member.id(), value.apply(old), value.apply(member)));
            }
          };
      compare.accept("role", Member::role);
      compare.accept("mass in kg", each -> fixed(each.massKg(), 1));
      compare.accept("prerequisites", Member::prerequisites);
      compare.accept("tools", Member::tools);
    }
    return differences;
  }

  private boolean isInUse(String member) {
    return recorded.get(Belief.class, member).installed()
        || recorded.find(Claim.class, member).isPresent()
        || recorded.all(ConstraintState.class).stream()
            .anyMatch(robot -> member.equals(robot.holding()));
  }

  private static boolean isSamePiece(Member a, Member b) {
    return a.centerM().distanceTo(b.centerM()) <= TOLERANCE_M
        && Math.abs(a.depthM() - b.depthM()) <= TOLERANCE_M
        && coversCorners(a, b)
        && coversCorners(b, a);
  }

  private static boolean coversCorners(Member a, Member b) {
    return b.outlineM().corners().stream()
        .allMatch(
            corner ->
                a.outlineM().corners().stream()
                    .anyMatch(own -> own.distanceTo(corner) <= TOLERANCE_M));
  }

  private static String placed(Member member) {
    return format(
        "%s, %.3f m long, at (%.3f, %.3f)",
        member.id(), member.lengthM(), member.centerM().x(), member.centerM().y());
  }

  private static String listed(List<String> lines) {
    String rest =
        lines.size() > MOST_SHOWN ? "\n  and " + (lines.size() - MOST_SHOWN) + " more" : "";
    return lines.stream().limit(MOST_SHOWN).map(line -> "\n  " + line).collect(joining()) + rest;
  }
}
