package org.plumbline.cell.internal.cli.common;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.plan.Job;
import picocli.CommandLine.Option;

/** The options of a command that reads a data folder, with or without a controller on it. */
public final class RecordOptions {
  private static final Pattern INTO_JOB = Pattern.compile("\\+(\\d{1,6}):([0-5]\\d)");

  @Option(names = "--data", paramLabel = "DIR", description = "The data folder.")
  public @Nullable Path data;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "An earlier moment: 2026-03-01T14:05:00Z, or +2:30 for that long into the job.")
  public @Nullable String at;

  /** The record as it is, or was at the moment asked for. */
  public KnowledgeBase read(boolean wholeHistory) {
    if (data == null) {
      throw new BadInput("Name the data folder with --data DIR.");
    }
    KnowledgeBase knowledge =
        KnowledgeBase.read(data, at == null ? Instant.MAX : moment(data, at.strip()), wholeHistory);
    if (knowledge.world().find(Job.class, Job.ID).isEmpty()) {
      throw BadInput.in(
          data,
          at == null
              ? "it holds no job yet. Start one with run or serve."
              : "the job had not started at " + at + ". Ask for a later moment.");
    }
    return knowledge;
  }

  private static Instant moment(Path data, String text) {
    Matcher intoJob = INTO_JOB.matcher(text);
    if (intoJob.matches()) {
      Instant start =
          KnowledgeBase.read(data, Instant.MAX, false)
              .world()
              .find(Job.class, Job.ID)
              .map(Job::startedAt)
              .orElse(Instant.EPOCH);
      // To the end of that second, so that it takes in what run printed with this time.
      return start.plus(
          Duration.ofMinutes(Long.parseLong(intoJob.group(1)))
              .plusSeconds(Long.parseLong(intoJob.group(2)))
              .plusMillis(999));
    }
    String iso = text.toUpperCase(Locale.ROOT).replace(' ', 'T').replace(',', '.');
    try {
      return iso.matches(".*T.*[-+Z].*")
          ? OffsetDateTime.parse(iso).toInstant()
          : LocalDateTime.parse(iso).atZone(ZoneId.systemDefault()).toInstant();
    } catch (DateTimeParseException e) {
      throw new BadInput(
          "--at cannot be '%s'. Write 2026-03-01T14:05:00Z, the same with no zone for local time, or +2:30 for that long into the job."
              .formatted(text),
          e);
    }
  }
}
