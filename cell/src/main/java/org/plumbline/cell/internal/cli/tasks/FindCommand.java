package org.plumbline.cell.internal.cli.tasks;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.FindJson;
import org.plumbline.cell.internal.task.TaskOrder;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.Inquiry;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "find",
    description = "Say where, how many, what is near, or which way, with no model.")
public final class FindCommand extends Subcommand {
  @Parameters(
      paramLabel = "WORD",
      description =
          "where THING, count THINGS [in ZONE], near THING [within METRES], or route [from PLACE] to PLACE.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--questions",
      paramLabel = "FILE",
      description = "A file with one such question on each line.")
  @Nullable Path questions;

  @Mixin WorldSource source;

  @Override
  public Integer call() {
    if (questions != null && !words.isEmpty()) {
      throw new BadInput("Give a question or --questions, and not both.");
    }
    List<Inquiry> inquiries =
        questions == null
            ? List.of(Inquiry.parse(String.join(" ", words)))
            : TaskOrder.lines(questions, Inquiry::parse);
    try (KnowledgeBase knowledge = source.open()) {
      Scene scene = new Scene(knowledge.world(), source.tolerances());
      List<Inquiry.Found> answers =
          inquiries.stream().map(inquiry -> inquiry.answer(scene)).toList();
      for (Inquiry.Found answer : answers) {
        String asked = "> " + oneLine(answer.inquiry().text()) + "\n";
        print(FindJson.of(answer), (questions == null ? "" : asked) + text(answer));
      }
      return questions != null || answers.get(0).found() ? DONE : ANSWER_IS_NO;
    }
  }

  private static String text(Inquiry.Found answer) {
    String thing = oneLine(answer.inquiry().thing());
    if (!answer.found()) {
      return answer.inquiry().form() == Inquiry.Form.ROUTE
          ? "No way to '" + thing + "' is known."
          : "No '" + thing + "' is known.";
    }
    long uncertain =
        answer.hits().stream().filter(hit -> hit.track().life() != Life.ACTIVE).count();
    return switch (answer.inquiry().form()) {
      case COUNT ->
          answer.hits().size() + (uncertain == 0 ? "" : ", of which " + uncertain + " uncertain");
      case ROUTE ->
          String.join(" > ", answer.route()) + " (" + fixed(answer.distanceM(), 1) + " m)";
      case WHERE, NEAR -> answer.hits().isEmpty() ? "Nothing is near." : table(answer.hits());
    };
  }

  private static String table(List<Inquiry.Hit> hits) {
    TextTable table = new TextTable("id", "label", "zone", "at (m)", "");
    for (Inquiry.Hit hit : hits) {
      Track track = hit.track();
      Stream<String> notes =
          Stream.of(
                  hit.gapM() == null ? null : fixed(hit.gapM(), 2) + " m away",
                  track.life() == Life.ACTIVE ? null : Names.of(track.life()))
              .filter(Objects::nonNull);
      table.row(
          track.id(),
          hit.entity().label(),
          Objects.toString(track.zone(), ""),
          track.heldBy() != null
              ? "held by " + track.heldBy()
              : DoubleStream.of(track.positionM().x(), track.positionM().y(), track.positionM().z())
                  .mapToObj(value -> fixed(value, 2))
                  .collect(joining(", ")),
          Stream.concat(notes, hit.relations().stream()).collect(joining(", ")));
    }
    return table.toString().stripTrailing();
  }
}
