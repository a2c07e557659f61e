package org.plumbline.cell.internal.dashboard;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.CommitListener;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.kb.Playback;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;

/** The moments and the timeline of a run, as a report needs them. */
public final class RunHistory implements CommitListener {
  /** The world from this time on. */
  record Moment(Instant at, World world) {}

  /** Past this, every other moment is let go. The timeline stays whole. */
  static final int MOST_MOMENTS = 1000;

  private final List<Moment> moments = new ArrayList<>();
  private final List<Timeline.Entry> timeline = new ArrayList<>();
  private @Nullable Moment last;
  private long count;
  private long stride = 1;

  /** A history that begins now, and goes on with the commits that it hears of. */
  public static RunHistory from(Snapshot cell) {
    RunHistory history = new RunHistory();
    history.committed(new Event.Tick(), List.of(), cell.world(), cell.now());
    return history;
  }

  /** What a data folder has, as far back as it goes. */
  public static RunHistory of(Path data) {
    RunHistory history = new RunHistory();
    Playback.of(data, step -> history.add(step.outcome()));
    return history;
  }

  @Override
  public void committed(Event event, List<Draft.Edit> edits, World world, Instant now) {
    if (edits.isEmpty() && last != null) {
      return;
    }
    timeline.addAll(Timeline.of(edits, world, now));
    last = new Moment(now, world);
    if (count++ % stride == 0) {
      moments.add(last);
    }
    if (moments.size() == MOST_MOMENTS) {
      List<Moment> kept =
          IntStream.range(0, MOST_MOMENTS / 2).mapToObj(index -> moments.get(2 * index)).toList();
      moments.clear();
      moments.addAll(kept);
      stride *= 2;
    }
  }

  /** In order, from the first to the very last. */
  List<Moment> moments() {
    return (count - 1) % stride == 0
        ? moments
        : Stream.concat(moments.stream(), Stream.ofNullable(last)).toList();
  }

  List<Timeline.Entry> timeline() {
    return timeline;
  }

  /** A commit with no event behind it, such as a start, has only the times of its own records. */
  private void add(Draft outcome) {
    List<Draft.Edit> edits = outcome.edits();
    Instant floor = last == null ? Job.in(outcome.world()).startedAt() : last.at();
    Stream<Instant> recorded =
        edits.stream()
            .map(Draft.Edit::after)
            .filter(Recorded.class::isInstance)
            .map(fact -> ((Recorded) fact).at());
    Instant at =
        Stream.concat(Stream.of(floor, outcome.now()), recorded)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    committed(new Event.Tick(), edits, outcome.world(), at);
  }
}
