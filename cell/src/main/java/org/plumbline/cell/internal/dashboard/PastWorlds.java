package org.plumbline.cell.internal.dashboard;

import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.explain.Why;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;

/** The world at an earlier moment: from the recent commits, or else from the data folder. */
public final class PastWorlds {
  private final RecentCommits commits;
  private final @Nullable Path data;

  /** A page that keeps asking why asks for the same moment each time. */
  private Map.@Nullable Entry<Instant, Optional<World>> lastRead;

  public PastWorlds(RecentCommits commits, @Nullable Path data) {
    this.commits = commits;
    this.data = data;
  }

  /** Reads the parameter {@code at}. It takes in the whole of its millisecond. */
  public static Instant moment(String text) {
    try {
      // A plus sign that was not encoded arrives as a space.
      return OffsetDateTime.parse(text.replace(' ', '+'))
          .toInstant()
          .truncatedTo(ChronoUnit.MILLIS)
          .plusNanos(999_999);
    } catch (DateTimeParseException e) {
      throw new Refusal(
          400, "at cannot be '" + text + "'. Write a time such as 2026-03-01T14:05:00Z.");
    }
  }

  /** How far back it goes, unless the data folder has let its oldest files expire. */
  Instant start() {
    RecentCommits.Commit oldest = commits.oldest();
    return data == null ? oldest.at() : Job.in(oldest.world()).startedAt();
  }

  public Optional<World> at(Instant moment) {
    return commits.all().stream()
        .takeWhile(commit -> !commit.at().isAfter(moment))
        .reduce((earlier, later) -> later)
        .map(RecentCommits.Commit::world)
        .or(() -> fromTheJournal(moment));
  }

  public World require(Instant moment) {
    String why =
        data == null
            ? "With no data folder, the history starts at " + start()
            : "The data folder has no history from then";
    return at(moment).orElseThrow(() -> new Refusal(404, why + ". Ask for a later moment."));
  }

  /** One at a time, since each takes a core and a copy of the record. */
  private synchronized Optional<World> fromTheJournal(Instant moment) {
    if (lastRead == null || !lastRead.getKey().equals(moment)) {
      lastRead =
          Map.entry(
              moment, Why.worldAt(moment, data).filter(world -> !world.all(Job.class).isEmpty()));
    }
    return lastRead.getValue();
  }
}
