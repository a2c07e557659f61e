package org.plumbline.cell.internal.control;

import java.util.List;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.ontology.twin.TwinPose;

/** The twin's share of the loop: its orders, its answers, and which grasps have been used. */
public final class TwinOrders {
  private TwinOrders() {}

  /** The cell file says whether there is a twin, and what its library holds. */
  public static void commission(List<Fact> givens, Draft draft) {
    Drafts.clear(Twin.class, draft);
    Drafts.clear(Shape.class, draft);
    givens.stream()
        .filter(fact -> fact instanceof Twin || fact instanceof Shape)
        .forEach(draft::put);
    World world = draft.world();
    Drafts.removeIf(
        TwinOrder.class,
        order ->
            world.all(Twin.class).isEmpty() || world.find(Robot.class, order.robot()).isEmpty(),
        draft);
  }

  /** A robot's order waits for its answer, however often the step is proposed meanwhile. */
  static void order(TwinOrder wanted, Draft draft) {
    if (draft.world().all(TwinOrder.class).stream()
        .noneMatch(open -> open.robot().equals(wanted.robot()))) {
      draft.put(wanted.withId(draft.nextId("tw")));
    }
  }

  public static void takeIn(Event.Rehearsed answer, Draft draft) {
    TwinOrder order = draft.world().find(TwinOrder.class, answer.rehearsal().id()).orElse(null);
    if (order == null) {
      return;
    }
    draft.remove(TwinOrder.class, order.id());
    draft.put(answer.rehearsal().recordedAs(draft.nextId("rh"), draft.now()));
    TwinPose.of(order.robot(), draft.world())
        .forEach(pose -> draft.remove(TwinPose.class, pose.id()));
    answer.scene().forEach(draft::put);
    if (order.picks()) {
      Grasp.of(order.robot(), draft.world())
          .forEach(grasp -> draft.remove(Grasp.class, grasp.id()));
      answer.grasps().forEach(draft::put);
    }
  }

  /**
   * If this pick fails, the next takes the next grasp. One with no planned grasp leaves none to
   * speak for the hold.
   */
  public static void issued(Command command, Draft draft) {
    if (command.skill() == Skill.PICK && command.gripM() != null) {
      Grasp.next(command.robot(), command.handled(), draft.world())
          .ifPresent(grasp -> draft.put(grasp.asAttempted()));
    } else if (command.skill() == Skill.PICK) {
      Grasp.of(command.robot(), draft.world())
          .forEach(grasp -> draft.remove(Grasp.class, grasp.id()));
    }
  }
}
