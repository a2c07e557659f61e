package org.plumbline.kb;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Resting;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** Keeps what each entity stands on and lies in on record, so that SPARQL can ask for it. */
public final class Relations {
  private Relations() {}

  /** Looks again at each entity that the draft has moved, and at those that it may carry. */
  public static void update(Draft draft, Tolerances tolerances) {
    Scene scene = new Scene(draft.world(), tolerances);
    Set<String> affected = new LinkedHashSet<>();
    for (Draft.Edit edit : draft.edits()) {
      if (edit.after() instanceof Track after) {
        affected.add(after.id());
        if (!(edit.before() instanceof Track before) || hasJumped(before, after, tolerances)) {
          Stream.of(edit.before(), after)
              .filter(Track.class::isInstance)
              .flatMap(
                  track ->
                      scene.meeting(((Track) track).box().grownBy(tolerances.contactM())).stream())
              .forEach(near -> affected.add(near.id()));
        }
      }
    }
    for (String id : affected) {
      List<Relation> supports = scene.supportsOf(draft.world().get(Track.class, id));
      if (supports.isEmpty()) {
        draft.remove(Resting.class, id);
      } else {
        draft.put(
            new Resting(
                id, below(supports, Relation.Kind.ON), below(supports, Relation.Kind.INSERTED)));
      }
    }
  }

  /** Makes each member an entity once it is in the wall, and archives it when it leaves. */
  public static void followMembers(Draft draft) {
    for (Draft.Edit edit : draft.edits()) {
      if (edit.after() instanceof Belief belief && belief.installed()) {
        Member member = draft.world().get(Member.class, belief.id());
        Box box = boxOf(member);
        draft.put(
            new Entity(
                member.id(),
                member.role(),
                true,
                List.of(),
                null,
                "timber",
                member.massKg(),
                null,
                null));
        draft.put(
            Track.certain(
                member.id(),
                Zone.around(box.centerM(), draft.world().all(Zone.class)).orElse(null),
                box,
                draft.now()));
      } else if (edit.after() instanceof Belief belief) {
        draft
            .world()
            .find(Track.class, belief.id())
            .ifPresent(track -> draft.put(track.withLife(Life.ARCHIVED, 0)));
      }
    }
  }

  private static boolean hasJumped(Track before, Track after, Tolerances tolerances) {
    return before.isPlaced() != after.isPlaced()
        || before.positionM().distanceTo(after.positionM()) > tolerances.contactM();
  }

  private static List<String> below(List<Relation> supports, Relation.Kind kind) {
    return supports.stream()
        .filter(relation -> relation.kind() == kind)
        .map(Relation::second)
        .toList();
  }

  /** The wall lies flat at the cell's origin, so a member's depth is its height. */
  private static Box boxOf(Member member) {
    Point center = member.centerM();
    boolean rises = member.outlineM().leanAbout(center) >= 0;
    return new Box(
        new Vector(center.x(), center.y(), member.depthM() / 2),
        new Vector(member.lengthM(), member.widthM(), member.depthM()),
        rises ? member.slopeDeg() : -member.slopeDeg());
  }
}
