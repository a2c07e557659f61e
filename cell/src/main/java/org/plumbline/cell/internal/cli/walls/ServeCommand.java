package org.plumbline.cell.internal.cli.walls;

import java.net.URI;
import java.util.Optional;
import org.plumbline.cell.internal.cli.common.ControllerCommand;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.task.TaskService;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.RuleFailure;
import picocli.CommandLine.Command;

@Command(
    name = "serve",
    description = "Run the controller as an HTTP service, on port 8080 unless told.")
public final class ServeCommand extends ControllerCommand {
  private record Answer(URI url) {}

  @Override
  protected boolean serves(CellSetup cell) {
    return true;
  }

  @Override
  protected int control(
      ControlThread loop, KnowledgeBase knowledge, TaskService tasks, Optional<URI> url) {
    if (data == null) {
      warn("with no --data, the record ends with this process.");
    }
    if (json) {
      printJson(new Answer(url.orElseThrow()));
    }
    try {
      loop.runUntil(() -> false);
    } catch (BadInput | RuleFailure | StoreFailure escaped) {
      // These would exit as bad input does, after which systemd does not try again.
      throw new IllegalStateException("The control thread died", escaped);
    }
    log().info("Stopping. Everything that was answered is in the record.");
    return DONE;
  }
}
