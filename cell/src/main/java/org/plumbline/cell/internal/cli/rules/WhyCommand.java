package org.plumbline.cell.internal.cli.rules;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.ControllerCommand;
import org.plumbline.cell.internal.cli.common.ControllerLink;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.explain.Why;
import org.plumbline.cell.internal.explain.WhyJson;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Reason;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "why", description = "Explain a decision: the chain of rules and facts behind it.")
public final class WhyCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "ID",
      description = "A member, an entity, a robot, a command or a verdict.")
  String id;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TOPIC",
      description = "Only one of role, installed, blocked, robot, rejected, failure and belief.")
  Why.@Nullable Topic topic;

  @Mixin RecordOptions record;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      description = "Ask about a job that has not started. Nothing moves.")
  @Nullable Path cell;

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "Ask the controller on this port, when no folder or cell is given (default: 8080).")
  int port = ControllerCommand.DEFAULT_PORT;

  @Override
  public Integer call() {
    if (cell != null && (record.data != null || record.at != null)) {
      throw new BadInput("Give either --cell or --data, not both.");
    }
    JsonNode answers =
        cell != null
            ? beforeTheStart(cell)
            : record.data != null || record.at != null ? fromTheRecord() : fromTheController();
    out().print(json ? answers + "\n" : WhyText.of(answers));
    return answers.path("answers").isEmpty() ? ANSWER_IS_NO : DONE;
  }

  private JsonNode beforeTheStart(Path file) {
    Instant now = Instant.now();
    World world = Controller.dryStart(new CellFile(file).cell(this::warn), now).world();
    return answers(world, now, moment -> Optional.of(world));
  }

  private JsonNode fromTheRecord() {
    World world = record.read(true).world();
    Instant last =
        world.all(Reason.class).stream()
            .map(Reason::at)
            .max(Comparator.naturalOrder())
            .orElse(Job.in(world).startedAt());
    return answers(world, last, moment -> Why.worldAt(moment, record.data));
  }

  private JsonNode fromTheController() {
    ControllerLink link = new ControllerLink();
    link.port = port;
    if (link.find().isEmpty()) {
      throw new BadInput(
          "No controller is serving port %s. Name a run with --data DIR, or a job that has not started with --cell CELL."
              .formatted(port));
    }
    return link.call(
        "/why/" + ControllerLink.segment(id) + (topic == null ? "" : "?topic=" + Names.of(topic)),
        null);
  }

  private JsonNode answers(World world, Instant now, Function<Instant, Optional<World>> past) {
    return Json.tree(WhyJson.of(id, Why.about(id, Optional.ofNullable(topic), world, now, past)));
  }
}
