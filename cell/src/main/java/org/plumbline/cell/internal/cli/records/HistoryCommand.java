package org.plumbline.cell.internal.cli.records;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.explain.SubjectHistory;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Robot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "history", description = "Tell the story of a member or a robot.")
public final class HistoryCommand extends Subcommand {
  @Parameters(paramLabel = "ID", description = "A member, another entity, or a robot.")
  String subject;

  @Mixin RecordOptions record;

  @Override
  public Integer call() {
    World world = record.read(true).world();
    List<SubjectHistory.Entry> story = SubjectHistory.of(subject, world);
    List<String> known =
        Stream.of(Member.class, Entity.class, Robot.class)
            .<Fact>flatMap(type -> world.all(type).stream())
            .map(Fact::id)
            .toList();
    if (story.isEmpty() && !known.contains(subject)) {
      throw new BadInput(
          "There is no member, entity or robot '%s'. %s"
              .formatted(subject, Spelling.suggest(subject, known)));
    }
    if (json) {
      printJson(story);
    } else if (story.isEmpty()) {
      out().println("Nothing has happened to " + subject + " yet.");
    } else {
      TextTable table = new TextTable("time", "into job", "id", "what happened");
      Instant start = Job.in(world).startedAt();
      story.forEach(
          entry ->
              table.row(
                  entry.at().truncatedTo(ChronoUnit.SECONDS),
                  "+" + Wording.of(Duration.between(start, entry.at())),
                  entry.id(),
                  entry.text()));
      out().print(table);
    }
    return DONE;
  }
}
