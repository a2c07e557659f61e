package org.plumbline.cell.internal.cli.tasks;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.util.List;
import java.util.Objects;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.cli.records.QueryCommand;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.task.QuestionToQuery;
import org.plumbline.cell.internal.task.TaskOrder;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.vision.model.ModelGateway;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "ask",
    description =
        "Have the model write a read-only query for a question, and show it with its rows.")
public final class AskCommand extends Subcommand {
  @Parameters(
      paramLabel = "QUESTION",
      arity = "1..*",
      description = "Such as \"how many pallets are in zone B?\"")
  List<String> words;

  @Mixin WorldSource source;

  @Override
  public Integer call() {
    String asked = TaskOrder.words(String.join(" ", words), "A question");
    ModelGateway model = ModelGateway.open(source.file().requiredModel());
    try (KnowledgeBase knowledge = source.open()) {
      QuestionToQuery answer = QuestionToQuery.of(asked, model, knowledge);
      out().print(json ? Json.write(answer.json()) + "\n" : text(answer));
      return answer.problem() == null ? DONE : ANSWER_IS_NO;
    }
  }

  private static String text(QuestionToQuery answer) {
    String query =
        Objects.toString(answer.query(), "")
            .lines()
            .map(line -> "  " + oneLine(line) + "\n")
            .collect(joining());
    return answer.problem() == null
        ? QueryCommand.table(answer.table()) + "\nThe model's query:\n" + query
        : "There is no answer. "
            + oneLine(answer.problem())
            + "\n"
            + (query.isEmpty() ? "" : "\nThe model's last query:\n" + query);
  }
}
