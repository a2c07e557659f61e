package org.plumbline.cell.internal.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.ControllerLink;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.ontology.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The operator's commands. Each calls one route of a running controller, and shows the status. */
public abstract class OperatorCommand extends Subcommand {
  @Mixin ControllerLink controller;

  /** Returns the cell's status afterwards. */
  abstract JsonNode act();

  @Override
  public final Integer call() {
    JsonNode status = act();
    out().print(json ? status + "\n" : StatusText.of(status));
    return DONE;
  }

  JsonNode post(String kind, String id, String action, Object body) {
    return controller.call("/" + kind + "/" + ControllerLink.segment(id) + "/" + action, body);
  }

  /** A command that can say why. */
  abstract static class Reasoned extends OperatorCommand {
    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the record.")
    @Nullable String reason;

    record Why(@Nullable String reason) {}
  }

  @Command(
      name = "status",
      description = "Show progress, each robot, and what the cell is waiting for.")
  public static final class Show extends OperatorCommand {
    @Override
    JsonNode act() {
      if (controller.data == null || controller.find().isPresent()) {
        return controller.call("/status", null);
      }
      RecordOptions record = new RecordOptions();
      record.data = controller.data;
      return Json.tree(StatusJson.recorded(record.read(false).world(), false));
    }
  }

  @Command(
      name = "pause",
      description = "Withdraw the open commands, and send no more until resume.")
  public static final class Pause extends Reasoned {
    @Override
    JsonNode act() {
      return controller.call("/pause", new Why(reason));
    }
  }

  @Command(name = "resume", description = "Carry on after a pause.")
  public static final class Resume extends OperatorCommand {
    @Override
    JsonNode act() {
      return controller.call("/resume", Map.of());
    }
  }

  @Command(name = "abort", description = "End the job for good.")
  public static final class Abort extends Reasoned {
    @Override
    JsonNode act() {
      return controller.call("/abort", new Why(reason));
    }
  }

  @Command(
      name = "withdraw",
      description = "Take a robot out of service. Its work goes to the others.")
  public static final class Withdraw extends Reasoned {
    @Parameters(paramLabel = "ROBOT")
    String robot;

    @Override
    JsonNode act() {
      return post("robots", robot, "withdraw", new Why(reason));
    }
  }

  @Command(name = "return", description = "Return a robot to service.")
  public static final class Return extends OperatorCommand {
    @Parameters(paramLabel = "ROBOT")
    String robot;

    @Override
    JsonNode act() {
      return post("robots", robot, "return", Map.of());
    }
  }

  @Command(name = "emptied", description = "Say that you have emptied a robot's gripper by hand.")
  public static final class Emptied extends OperatorCommand {
    @Parameters(paramLabel = "ROBOT")
    String robot;

    @Override
    JsonNode act() {
      return post("robots", robot, "emptied", Map.of());
    }
  }

  @Command(name = "mark", description = "Say that a member is installed or missing.")
  public static final class Mark extends OperatorCommand {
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
      return post("members", member, Names.of(as), Map.of());
    }
  }

  @Command(
      name = "sign-off",
      description = "Say that an operation, such as inspect:stud_3, has been done.")
  public static final class SignOff extends Reasoned {
    @Parameters(paramLabel = "OPERATION")
    String operation;

    @Override
    JsonNode act() {
      return post("operations", operation, "sign-off", new Why(reason));
    }
  }

  @Command(name = "retry", description = "Let the robots try a parked member again.")
  public static final class Retry extends OperatorCommand {
    @Parameters(paramLabel = "MEMBER")
    String member;

    @Override
    JsonNode act() {
      return post("members", member, "retry", Map.of());
    }
  }

  @Command(
      name = "people",
      description = "Say where people are. With no --box, clear every report.")
  public static final class Report extends OperatorCommand {
    private record Space(List<Double> minM, List<Double> maxM) {}

    private record Body(List<Space> occupied, @Nullable String source, boolean typed) {}

    @Option(
        names = "--source",
        paramLabel = "NAME",
        description =
            "Replace or clear only this source's report, such as a camera's. Your own is 'operator'.")
    @Nullable String source;

    @Option(
        names = "--box",
        arity = "4",
        paramLabel = "M",
        description =
            "Left, bottom, right and top of a space that someone takes up, in metres. Repeat it for more.")
    List<Double> corners = new ArrayList<>();

    @Override
    JsonNode act() {
      List<Space> occupied = new ArrayList<>();
      for (int i = 0; i < corners.size(); i += 4) {
        occupied.add(new Space(corners.subList(i, i + 2), corners.subList(i + 2, i + 4)));
      }
      return controller.call("/people", new Body(occupied, source, true));
    }
  }
}
