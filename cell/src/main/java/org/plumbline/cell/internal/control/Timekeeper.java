package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.plumbline.cell.internal.json.StatusJson.ClockLead;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.internal.Redating;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.sight.CameraState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a real cell's clock to the system's, and notices when the controller has stood still. A
 * simulated cell's robots stand still with it, and its clock is left alone.
 */
final class Timekeeper {
  /** The longest that the control thread waits for something to do. */
  static final Duration TICK = Duration.ofMillis(250);

  private static final Logger LOG = LoggerFactory.getLogger(Timekeeper.class);
  private static final Duration TOLERANCE = Duration.ofSeconds(1);
  private static final Duration WORTH_TELLING = Duration.ofSeconds(2);

  /** A clock that is ahead loses one part in this many. More would distort what it measures. */
  private static final int SLOWING = 10;

  private static final Duration MOST_SLOWED_OFF = Duration.ofDays(1);
  private static final Duration SUSPECT_GAP = Duration.ofDays(300);

  /** The facts whose age decides what the cell does. */
  private static final List<Class<? extends Fact>> AGEING =
      List.of(Occupancy.class, Track.class, CameraState.class);

  final CellClock clock;
  private final KnowledgeBase knowledge;
  private final InstantSource system;
  private final boolean isReal;
  private final boolean followsSystem;
  private boolean isStarting = true;
  private volatile Duration lead = Duration.ZERO;

  Timekeeper(
      boolean isSimulated,
      KnowledgeBase knowledge,
      Instant origin,
      double pace,
      InstantSource system,
      LongSupplier nanoTime) {
    this.knowledge = knowledge;
    this.system = system;
    Instant last = knowledge.lastCommitAt();
    clock = new CellClock(Collections.max(List.of(origin, last)), pace, nanoTime);
    isReal = !isSimulated && clock.isPaced();
    // A program that starts the clock at another time than the present means it.
    Duration offset = Duration.between(system.instant(), origin).abs();
    followsSystem = isReal && pace == 1 && !exceeds(offset, WORTH_TELLING);
    Duration ahead = Duration.between(system.instant(), last);
    // A fast simulation runs some way ahead by itself.
    if (followsSystem || exceeds(ahead, MOST_SLOWED_OFF)) {
      noteLead(ahead);
    }
    if (followsSystem && last.isAfter(Instant.EPOCH) && exceeds(ahead.negated(), SUSPECT_GAP)) {
      LOG.warn(
          "The system clock says %s, which is %s after the record's last commit. Check its year."
              .formatted(origin.truncatedTo(ChronoUnit.SECONDS), inWords(ahead.negated())));
    }
  }

  /** How far recorded times are ahead of the system's clock, if that is worth telling. */
  Optional<ClockLead> lead() {
    Duration ahead = lead;
    if (!exceeds(ahead, WORTH_TELLING)) {
      return Optional.empty();
    }
    String remedy =
        exceeds(ahead, MOST_SLOWED_OFF)
            ? "If the system clock is wrong, set it. If the record is, pause and stop the controller, run export and then import --redate, and start on the new folder."
            : "If the system clock is wrong, set it. Until they meet, recorded time runs a tenth slow.";
    return Optional.of(
        new ClockLead(
            ahead.toSeconds(),
            "Recorded times are %s ahead of the system clock, and cannot run backwards. %s"
                .formatted(inWords(ahead), remedy)));
  }

  /** Moves a real cell's clock on to the present. Call it at least once a tick. */
  void keepUp(Deadlines deadlines) {
    if (!isReal) {
      return;
    }
    Duration passed = clock.sinceSet();
    Duration lost = Duration.ZERO;
    if (followsSystem) {
      // Read in this order, a stall between the two can only understate the lead.
      noteLead(Duration.between(clock.readingAgo(Duration.ZERO), system.instant()).negated());
      if (exceeds(lead, TICK) && !exceeds(lead, MOST_SLOWED_OFF)) {
        lost = Collections.min(List.of(lead, passed.dividedBy(SLOWING)));
      }
    }
    clock.advance(passed, lost);
    Duration unheard = exceeds(passed, TICK.multipliedBy(2)) ? passed.minus(TICK) : Duration.ZERO;
    if (!unheard.equals(lost)) {
      deadlines.move(unheard.minus(lost), knowledge.world(), clock.now());
    }
    if (exceeds(passed, WORTH_TELLING) && !isStarting) {
      LOG.warn("The controller stood still for " + inWords(passed) + ". No deadline counts that.");
    }
    isStarting = false;
  }

  /** Follows a system clock that has got ahead, and returns what that committed. */
  List<Draft.Edit> stepForward(Deadlines deadlines) {
    if (!followsSystem) {
      return List.of();
    }
    // Read in this order, a stall between the two can only understate the step.
    Duration step =
        Duration.between(system.instant(), clock.readingAgo(Duration.ZERO))
            .negated()
            .truncatedTo(ChronoUnit.MILLIS);
    if (!exceeds(step, TOLERANCE)) {
      return List.of();
    }
    Draft draft = new Draft(knowledge.world(), clock.now().plus(step));
    AGEING.forEach(
        kind -> draft.base().all(kind).forEach(fact -> draft.put(Redating.shifted(fact, step))));
    Notices.note(
        "Recorded time moves forward by " + inWords(step) + ", to follow the system clock",
        null,
        null,
        draft);
    List<Draft.Edit> edits = knowledge.commit(draft);
    clock.step(step);
    deadlines.move(step, knowledge.world(), clock.now());
    return edits;
  }

  private void noteLead(Duration ahead) {
    boolean isNews = exceeds(ahead, WORTH_TELLING) && exceeds(ahead.minus(lead), TOLERANCE);
    lead = Collections.max(List.of(ahead, Duration.ZERO));
    if (isNews) {
      lead().ifPresent(it -> LOG.warn(it.problem()));
    }
  }

  private static boolean exceeds(Duration time, Duration limit) {
    return time.compareTo(limit) > 0;
  }

  private static String inWords(Duration time) {
    double seconds = time.toMillis() / 1000.0;
    if (time.toDays() >= 2) {
      return Math.round(seconds / 86_400) + " days";
    }
    if (time.toHours() >= 2) {
      return Math.round(seconds / 3600) + " hours";
    }
    return time.toMinutes() >= 2 ? Math.round(seconds / 60) + " min" : Math.round(seconds) + " s";
  }
}
