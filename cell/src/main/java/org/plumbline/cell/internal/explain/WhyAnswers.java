package org.plumbline.cell.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.plumbline.cell.internal.text.SteeringWording;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.planning.internal.Directions;
import org.plumbline.rules.Reasoning;

/** Collects the answers to one {@link Why}, each with the reason that the record has for it. */
final class WhyAnswers {
  final List<Why.Answer> all = new ArrayList<>();
  private final World world;

  WhyAnswers(World world) {
    this.world = world;
  }

  void say(Why.Topic topic, String text, String reasonId) {
    Optional<Reason> reason = world.find(Reason.class, reasonId);
    all.add(new Why.Answer(topic, text, reason.orElse(null), chainOf(reason), List.of()));
  }

  <T extends Fact> Optional<T> last(Class<T> type, Predicate<T> wanted) {
    return world.all(type).stream().filter(wanted).reduce((earlier, later) -> later);
  }

  static Reasoning chainOf(Optional<Reason> reason) {
    return reason.map(each -> Reasoning.parse(each.chain())).orElse(Reasoning.NONE);
  }

  void hold(Hold hold) {
    say(
        Why.Topic.BLOCKED,
        hold.robot() + " is held back: " + hold.reason() + ".",
        last(Ruling.class, ruling -> ruling.ert() == null && ruling.robot().equals(hold.robot()))
            .map(Ruling::id)
            .orElse(""));
  }

  void change(WallChange change) {
    say(
        Why.Topic.INSTALLED,
        (change instanceof HumanEvent event ? Wording.of(event) : Wording.of((Installation) change))
            + ".",
        change.id());
  }

  void operation(PlannedOperation it) {
    String text =
        world
            .find(CompletedOperation.class, it.id())
            .map(Wording::of)
            .or(() -> SteeringWording.hindrance(it, world).map(why -> it.id() + " waits " + why))
            .orElse(
                it.id()
                    + (it.isReady(world)
                        ? " is for " + OperationTask.of(it.id(), world).robot()
                        : " waits for its members to be in"));
    say(Why.Topic.OPERATION, text + ".", Directions.reasonOf(it));
  }
}
