package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Point;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The operator's commands. Each calls one route of a running controller, and shows the status. */
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
abstract class OperatorCommand extends Subcommand {
  @Mixin ControllerLink controller;

  /** Returns the cell's status afterwards. */
  abstract JsonNode act();

  @Override
  public final Integer call() {
    JsonNode status = act();
    out().print(json ? status + "\n" : StatusText.of(status));
    return DONE;
  }

  JsonNode post(String kind, String id, String action, ObjectNode body) {
    return controller.call(
        "/" + kind + "/" + URLEncoder.encode(id, UTF_8).replace("+", "%20") + "/" + action, body);
  }

  /** A command that can say why. */
  abstract static class Reasoned extends OperatorCommand {
    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the record.")
    @Nullable String reason;

    ObjectNode body() {
      return Json.object().put("reason", reason);
    }
  }

  @Command(
      name = "status",
      description = "Show progress, each robot, and what the cell is waiting for.")
  static final class Show extends OperatorCommand {
    @Override
    JsonNode act() {
      if (controller.data == null || controller.find().isPresent()) {
        return controller.call("/status", null);
      }
      RecordOptions record = new RecordOptions();
      record.data = controller.data;
      return Json.status(record.read(false).world(), Optional.empty()).put("serving", false);
    }
  }

  @Command(
      name = "pause",
      description = "Withdraw the open commands, and send no more until resume.")
  static final class Pause extends Reasoned {
    @Override
    JsonNode act() {
      return controller.call("/pause", body());
    }
  }

  @Command(name = "resume", description = "Carry on after a pause.")
  static final class Resume extends OperatorCommand {
    @Override
    JsonNode act() {
      return controller.call("/resume", Json.object());
    }
  }

  @Command(name = "abort", description = "End the job for good.")
  static final class Abort extends Reasoned {
    @Override
    JsonNode act() {
      return controller.call("/abort", body());
    }
  }

  @Command(
      name = "withdraw",
      description = "Take a robot out of service. Its work goes to the others.")
  @SuppressWarnings("NullAway.Init")
  static final class Withdraw extends Reasoned {
    @Parameters(paramLabel = "ROBOT")
    String robot;

    @Override
    JsonNode act() {
      return post("robots", robot, "withdraw", body());
    }
  }

  @Command(name = "return", description = "Return a robot to service.")
  @SuppressWarnings("NullAway.Init")
  static final class Return extends OperatorCommand {
    @Parameters(paramLabel = "ROBOT")
    String robot;

    @Override
    JsonNode act() {
      return post("robots", robot, "return", Json.object());
    }
  }

  @Command(name = "mark", description = "Say that a member is installed or missing.")
  @SuppressWarnings("NullAway.Init")
  static final class Mark extends OperatorCommand {
    enum As {
      INSTALLED,
      MISSING
    }

    @Parameters(index = "0", paramLabel = "MEMBER")
    String member;

    @Parameters(index = "1", paramLabel = "installed|missing")
    As as;

    @Override
    JsonNode act() {
      return post("members", member, Names.of(as), Json.object());
    }
  }

  @Command(name = "retry", description = "Let the robots try a parked member again.")
  @SuppressWarnings("NullAway.Init")
  static final class Retry extends OperatorCommand {
    @Parameters(paramLabel = "MEMBER")
    String member;

    @Override
    JsonNode act() {
      return post("members", member, "retry", Json.object());
    }
  }

  @Command(
      name = "people",
      description = "Say where people are. With no --box, nobody is at the wall.")
  static final class Report extends OperatorCommand {
    @Option(
        names = "--box",
        arity = "4",
        paramLabel = "M",
        description =
            "Left, bottom, right and top of a space that someone takes up, in metres. Repeat it for more.")
    List<Double> corners = new ArrayList<>();

    @Override
    JsonNode act() {
      ObjectNode body = Json.object();
      ArrayNode occupied = body.putArray("occupied");
      for (int i = 0; i < corners.size(); i += 4) {
        ObjectNode box = occupied.addObject();
        box.set("min_m", Json.of(new Point(corners.get(i), corners.get(i + 1))));
        box.set("max_m", Json.of(new Point(corners.get(i + 2), corners.get(i + 3))));
      }
      return controller.call("/people", body);
    }
  }
}
