package org.plumbline.cell.internal.cli.rules;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.explain.DecisionDiff;
import org.plumbline.cell.internal.explain.Replay;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Put a recorded run through edited rules, and list what would differ. It changes nothing.")
final class RulesReplayCommand extends Subcommand {
  private record Answer(
      int events,
      int passedOver,
      double seconds,
      String version,
      Set<String> recordedVersions,
      List<Found> differences) {}

  private record Found(
      @JsonUnwrapped DecisionDiff.Key key,
      String recorded,
      String edited,
      @Nullable String rule,
      Instant firstAt,
      int events) {}

  @Parameters(
      paramLabel = "DIR",
      description =
          RulesCommand.FOLDER + " With a cell file, roles and build order are compared too.")
  Path given;

  @Option(
      names = "--data",
      paramLabel = "RUN",
      required = true,
      description = "The data folder of the run.")
  Path data;

  @Override
  public Integer call() {
    CompletableFuture<?> loading = CompletableFuture.runAsync(KnowledgeBase::preload);
    Optional<CellFile> cell = RulesCommand.cellOf(given);
    Rules rules = cell.map(CellFile::rules).orElseGet(() -> Rules.withSite(given));
    Optional<Wall> redrawn =
        cell.map(file -> file.wall(rules, warning -> {})).filter(wall -> !wall.members().isEmpty());
    loading.join();
    long start = System.nanoTime();
    Replay replay = Replay.of(data, rules, redrawn);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (replay.events == 0) {
      throw BadInput.in(
          data,
          "no events are on record here. An imported folder has none, nor has one from before they were kept. Record a run with --data.");
    }
    print(
        new Answer(
            replay.events,
            replay.passedOver,
            seconds,
            rules.book().version(),
            replay.recordedVersions,
            each(replay.differences.values(), RulesReplayCommand::found)),
        text(replay, rules, redrawn.isPresent()));
    return DONE;
  }

  private static Found found(Replay.Recurring it) {
    DecisionDiff.Difference what = it.difference;
    return new Found(
        what.key(),
        what.recorded(),
        what.edited().text(),
        what.edited().rule(),
        it.firstAt,
        it.events);
  }

  private static String text(Replay replay, Rules rules, boolean readsDrawing) {
    StringBuilder list = new StringBuilder();
    for (Replay.Recurring found : replay.differences.values()) {
      DecisionDiff.Difference difference = found.difference;
      Stream.of(
              "+"
                  + Wording.of(Duration.between(replay.startedAt, found.firstAt))
                  + "  "
                  + Names.of(difference.key().kind())
                  + ": "
                  + difference.key().subject()
                  + (found.events > 1 ? ", in " + found.events + " events" : ""),
              "    was       " + difference.recorded(),
              "    would be  "
                  + difference.edited().text()
                  + (difference.edited().rule() == null
                      ? ""
                      : ", by \"" + difference.edited().rule() + "\""))
          .forEach(line -> list.append(TextTable.oneLine(line)).append('\n'));
    }
    return (replay.differences.isEmpty()
            ? "Nothing would differ"
            : list + "\n" + Wording.count(replay.differences.size(), "difference", "differences"))
        + " in "
        + Wording.count(replay.events, "event", "events")
        + ", between the recorded rules "
        + String.join(", ", replay.recordedVersions)
        + " and these, "
        + rules.book().version()
        + "."
        + (readsDrawing
            ? ""
            : "\nRoles and build order are as recorded. Name the cell file to compare those too.");
  }
}
