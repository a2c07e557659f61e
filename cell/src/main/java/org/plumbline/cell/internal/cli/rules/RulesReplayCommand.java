package org.plumbline.cell.internal.cli.rules;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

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
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.cell.internal.explain.DecisionDiff;
import org.plumbline.cell.internal.explain.Replay;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Wall;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  private static final String AS_RECORDED =
      "\nRoles and build order are as recorded. Name the cell file to compare those too.";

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

  @Mixin SiteOption site = new SiteOption();

  @Override
  public Integer call() {
    CompletableFuture<?> loading = CompletableFuture.runAsync(KnowledgeBase::preload);
    Optional<CellFile> cell = SiteFolders.cellAt(given);
    Rules rules = site.of(given).compile();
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
    List<Found> found = each(replay.differences.values(), RulesReplayCommand::found);
    String version = rules.book().version();
    Answer answer =
        new Answer(
            replay.events, replay.passedOver, seconds, version, replay.recordedVersions, found);
    print(answer, text(answer, replay.startedAt) + (redrawn.isPresent() ? "" : AS_RECORDED));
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

  private static String text(Answer all, Instant startedAt) {
    StringBuilder list = new StringBuilder();
    for (Found it : all.differences()) {
      String time = Wording.of(Duration.between(startedAt, it.firstAt()));
      String often = it.events() > 1 ? ", in " + it.events() + " events" : "";
      String by = it.rule() == null ? "" : ", by \"" + it.rule() + "\"";
      Stream.of(
              "+" + time + "  " + Names.of(it.key().kind()) + ": " + it.key().subject() + often,
              "    was       " + it.recorded(),
              "    would be  " + it.edited() + by)
          .forEach(line -> list.append(oneLine(line)).append('\n'));
    }
    String count = Wording.count(all.differences().size(), "difference", "differences");
    return "%s in %s, between the recorded rules %s and these, %s."
        .formatted(
            list.isEmpty() ? "Nothing would differ" : list + "\n" + count,
            Wording.count(all.events(), "event", "events"),
            String.join(", ", all.recordedVersions()),
            all.version());
  }
}
