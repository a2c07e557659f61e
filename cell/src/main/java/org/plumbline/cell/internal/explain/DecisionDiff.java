package org.plumbline.cell.internal.explain;

import static java.util.Objects.requireNonNull;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Withdrawal;

/** What the rules decided in one event, in words that can be held against another set of rules. */
public final class DecisionDiff {
  /** What was decided on. */
  public enum Kind {
    DESIGN,
    HANDLING,
    BELIEF,
    ATTRIBUTION,
    DIAGNOSIS,
    ESCALATION,
    VERDICT,
    STEERING,
    ALERT
  }

  public record Key(Kind kind, String subject) {}

  /** A decision, and the rule that made it where the record names one. */
  public record Said(String text, @Nullable String rule) {}

  public record Difference(Key key, String recorded, Said edited) {}

  private static final Said NOTHING = new Said("nothing", null);

  private final Map<Key, Said> said = new LinkedHashMap<>();
  private final World world;

  private DecisionDiff(List<Draft.Edit> own, List<Draft.Edit> both, World world) {
    this.world = world;
    own.stream()
        .filter(edit -> edit.before() == null)
        .forEach(edit -> made(requireNonNull(edit.after())));
    both.forEach(
        edit -> standing(requireNonNull(edit.after() == null ? edit.before() : edit.after())));
  }

  /** Where two outcomes of one event differ. */
  static List<Difference> compare(Draft recorded, Draft edited) {
    List<Draft.Edit> was = recorded.edits();
    List<Draft.Edit> would = edited.edits();
    List<Draft.Edit> both = Stream.concat(was.stream(), would.stream()).toList();
    Map<Key, Said> before = new DecisionDiff(was, both, recorded.world()).said;
    Map<Key, Said> after = new DecisionDiff(would, both, edited.world()).said;
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .map(
            key ->
                new Difference(
                    key,
                    before.getOrDefault(key, NOTHING).text(),
                    after.getOrDefault(key, NOTHING)))
        .filter(difference -> !difference.recorded().equals(difference.edited().text()))
        .toList();
  }

  /**
   * A record that the event added. Its id may differ between the two, so it goes by what it is
   * about.
   */
  private void made(Fact fact) {
    if (fact instanceof Diagnosis diagnosis) {
      say(
          Kind.DIAGNOSIS,
          diagnosis.command() + " (" + diagnosis.robot() + ", " + diagnosis.member() + ")",
          diagnosis.cause() + ": " + Names.of(diagnosis.recovery()),
          diagnosis.rule());
    } else if (fact instanceof Ruling ruling && ruling.ert() != null) {
      say(
          Kind.VERDICT,
          ruling.action() + " for " + ruling.robot(),
          ruling.accepted() ? "passed" : "rejected: " + String.join(" ", ruling.violations()),
          ruling.rules().stream().findFirst().orElse(null));
    } else if (fact instanceof Installation installation) {
      say(Kind.ATTRIBUTION, installation.member(), Wording.of(installation), null);
    } else if (fact instanceof HumanEvent event) {
      say(Kind.ATTRIBUTION, event.member(), Wording.of(event), null);
    }
  }

  /** How something that either outcome changed stands in this one. */
  private void standing(Fact fact) {
    String id = fact.id();
    if (fact instanceof Belief) {
      world.find(Belief.class, id).ifPresent(it -> say(Kind.BELIEF, id, words(it), it.rule()));
    } else if (fact instanceof Track && world.find(Member.class, id).isEmpty()) {
      world.find(Track.class, id).ifPresent(it -> say(Kind.BELIEF, id, words(it), null));
    } else if (fact instanceof Withdrawal) {
      Optional<String> why = world.find(Withdrawal.class, id).map(Withdrawal::withdrawnBecause);
      say(Kind.ESCALATION, id, why.map(it -> "withdrawn: " + it).orElse("in service"), null);
    } else if (fact instanceof Attempts) {
      boolean isParked = world.find(Attempts.class, id).filter(Attempts::parked).isPresent();
      say(Kind.ESCALATION, id, isParked ? "parked" : "tried again", null);
    } else if (fact instanceof Hold || fact instanceof ConstraintState) {
      step(id);
    } else if (fact instanceof Steering) {
      say(
          Kind.STEERING,
          id,
          world.find(Steering.class, id).map(DecisionDiff::words).orElse("free"),
          null);
    } else if (fact instanceof OnStandby) {
      Optional<List<String>> why = world.find(OnStandby.class, id).map(OnStandby::reasons);
      say(
          Kind.STEERING,
          id,
          why.map(it -> "on standby: " + String.join("; ", it)).orElse("at work"),
          null);
    } else if (fact instanceof ExtraTime) {
      double extraS = world.find(ExtraTime.class, id).map(ExtraTime::extraS).orElse(0.0);
      say(Kind.STEERING, id, fixed(extraS, 1) + " s extra", null);
    } else if (fact instanceof PlannedOperation) {
      say(
          Kind.STEERING,
          id,
          world
              .find(PlannedOperation.class, id)
              .map(it -> "wanted, with " + it.neededTool())
              .orElse("not wanted"),
          null);
    } else if (fact instanceof RaisedAlert) {
      say(
          Kind.ALERT,
          id,
          world.find(RaisedAlert.class, id).map(it -> "raised: " + it.text()).orElse("clear"),
          null);
    } else if (fact instanceof Handling) {
      say(Kind.HANDLING, id, Wording.of(Handling.of(id, world)), null);
    } else if (fact instanceof Member) {
      world.find(Member.class, id).ifPresent(it -> say(Kind.DESIGN, id, words(it), null));
    }
  }

  private static String words(Belief belief) {
    return Names.of(belief.status())
        + (belief.installed() && belief.lastSeen() != Presence.PRESENT ? ", inferred" : "")
        + (belief.unsupported() ? ", unsupported" : "");
  }

  private static String words(Steering member) {
    List<String> parts = new ArrayList<>();
    member.holds().forEach(why -> parts.add("on hold: " + why));
    member.waitsFor().forEach(other -> parts.add("after " + other));
    Optional.ofNullable(member.priority())
        .ifPresent(number -> parts.add("priority " + fixed(number, 2)));
    return String.join(", ", parts);
  }

  private static String words(Track track) {
    String zone = track.zone() == null ? "" : " in " + track.zone();
    return Names.of(track.life()) + " at " + fixed(track.confidence(), 2) + zone;
  }

  private static String words(Member it) {
    return it.role()
        + (it.prerequisites().isEmpty() ? "" : ", after " + String.join(", ", it.prerequisites()))
        + (it.tools().isEmpty() ? "" : ", with " + String.join(", ", it.tools()));
  }

  private void step(String robot) {
    Optional<Hold> hold = world.find(Hold.class, robot);
    Optional<String> command =
        world
            .find(ConstraintState.class, robot)
            .map(ConstraintState::openCommand)
            .flatMap(open -> world.find(Command.class, open))
            .map(Command::step);
    say(
        Kind.VERDICT,
        robot,
        hold.map(held -> "held back: " + held.reason())
            .or(() -> command.map(step -> "passed: " + step))
            .orElse("no step"),
        hold.map(Hold::rule).orElse(null));
  }

  private void say(Kind kind, String subject, String text, @Nullable String rule) {
    said.put(new Key(kind, subject), new Said(text, rule));
  }
}
