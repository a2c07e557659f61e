package org.plumbline.cell.internal.camera;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.CellClock;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.cell.internal.control.FrameTriggers;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.sight.Cue;
import org.plumbline.ontology.team.Command;
import org.plumbline.rules.RuleFailure;

/** Keeps track of whether a frame is wanted, and of which commands were under way when. */
public final class FrameRequests implements CommitListener {
  private static final Duration CHECK = Duration.ofMillis(500);
  private static final int ANSWERS_KEPT = 200;

  private record Answer(String command, Instant at) {}

  private final Supplier<Snapshot> latest;
  private final CellClock clock;
  private final FrameCounts counts;
  private final Runnable whenWanted;
  private final Deque<Answer> answers = new ArrayDeque<>();
  private final AtomicReference<@Nullable String> reason = new AtomicReference<>();

  /** {@code whenWanted} runs on the control thread, again and again while a frame is wanted. */
  FrameRequests(
      Supplier<Snapshot> latest, CellClock clock, FrameCounts counts, Runnable whenWanted) {
    this.latest = latest;
    this.clock = clock;
    this.counts = counts;
    this.whenWanted = whenWanted;
  }

  /** Call it before the loop runs. */
  void start() {
    clock.after(Duration.ZERO, this::check);
  }

  public Optional<String> reason() {
    return Optional.ofNullable(reason.get());
  }

  /** Any thread may ask. */
  public void ask(String why) {
    if (!why.equals(reason.getAndSet(why))) {
      counts.asked(why);
    }
  }

  /** The commands that were open at a moment, or may have been. */
  synchronized List<String> underWayAt(Instant moment, World world) {
    return Stream.concat(
            Progress.openCommands(world).stream().map(Command::id),
            answers.stream().filter(answer -> answer.at().isAfter(moment)).map(Answer::command))
        .toList();
  }

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    if (event instanceof Event.Result result) {
      remember(new Answer(result.report().id(), now));
    } else if (event instanceof Event.View) {
      reason.set(null);
    }
    want(() -> FrameTriggers.after(edits, world, now, latest.get().rules()));
  }

  private synchronized void remember(Answer answer) {
    answers.add(answer);
    if (answers.size() > ANSWERS_KEPT) {
      answers.remove();
    }
  }

  private void check() {
    clock.after(CHECK, this::check);
    Snapshot cell = latest.get();
    want(
        () ->
            reason.get() != null
                ? Optional.empty()
                : FrameTriggers.wanted(
                    Cue.Kind.TIME_PASSED, null, cell.world(), cell.now(), cell.rules()));
  }

  private void want(Supplier<Optional<String>> rules) {
    try {
      rules.get().ifPresent(this::ask);
    } catch (RuleFailure failure) {
      counts.note(String.valueOf(failure.getMessage()));
    }
    if (reason.get() != null) {
      whenWanted.run();
    }
  }
}
