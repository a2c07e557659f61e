package org.plumbline.cell.internal.camera;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;

/** What became of the frames, since the controller started. Any thread may use it. */
public final class FrameCounts {
  /** A frame's fate. */
  public enum Fate {
    USED,
    BAD,
    LATE,
    /** A newer one came, or two were in hand already. */
    DROPPED,
    /** It came while no frame was wanted. */
    UNNEEDED
  }

  public record Totals(
      @Nullable String lastProblem, Map<String, Long> frames, Map<String, Long> looks) {}

  private final Map<Fate, Long> fates = new EnumMap<>(Fate.class);
  private final Map<String, Long> reasons = new TreeMap<>();
  private final Consumer<String> warnings;
  private @Nullable String lastProblem;
  private @Nullable Fate lastFate;

  FrameCounts(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  public synchronized void add(Fate fate, long frames) {
    fates.merge(fate, frames, Long::sum);
    lastFate = fate == Fate.USED ? fate : lastFate;
  }

  /** Only the first of a run of skipped frames is told, or a broken camera would flood the log. */
  public synchronized void skip(Fate fate, String problem) {
    add(fate, 1);
    lastProblem = problem;
    if (fate != lastFate) {
      warnings.accept("a frame was skipped. " + problem);
    }
    lastFate = fate;
  }

  /** Something went wrong that cost no frame. */
  synchronized void note(String problem) {
    if (!problem.equals(lastProblem)) {
      warnings.accept(problem);
    }
    lastProblem = problem;
  }

  synchronized void asked(String reason) {
    reasons.merge(reason, 1L, Long::sum);
  }

  public synchronized Map<String, Long> byFate() {
    Map<String, Long> counts = new LinkedHashMap<>();
    Stream.of(Fate.values())
        .forEach(fate -> counts.put(Names.of(fate), fates.getOrDefault(fate, 0L)));
    return counts;
  }

  public synchronized Totals totals() {
    return new Totals(lastProblem, byFate(), new TreeMap<>(reasons));
  }
}
