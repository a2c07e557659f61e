package org.plumbline.cell.internal.cli.arms;

import static org.plumbline.cell.internal.text.OutputFile.makeFolder;
import static org.plumbline.cell.internal.text.OutputFile.write;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.World;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Agenda;
import org.plumbline.robot.RobotTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tree",
    description = "Write each robot's behaviour tree as BehaviorTree.CPP 4 XML, for Groot2.")
public final class TreeCommand extends Subcommand {
  private record Answer(String robot, Path file) {}

  @Parameters(
      paramLabel = "CELL",
      arity = "0..1",
      description = "A cell, for its trees at the start of a job. Or use --data.")
  @Nullable Path cellPath;

  @Mixin RecordOptions record;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files, ROBOT.xml.")
  Path folder;

  @Override
  public Integer call() {
    if ((cellPath == null) == (record.data == null) || (cellPath != null && record.at != null)) {
      throw new BadInput(
          "Name either a cell, or a data folder with --data DIR. --at goes with --data.");
    }
    KnowledgeBase knowledge =
        cellPath == null
            ? record.read(false)
            : Controller.dryStart(new CellFile(cellPath).cell(this::warn), Instant.now());
    World world = knowledge.world();
    makeFolder(folder);
    Agenda agenda = Progress.agenda(world, knowledge.lastCommitAt());
    for (Robot robot : world.all(Robot.class)) {
      Path file = folder.resolve(robot.id() + ".xml");
      write(file, new RobotTree(robot.id()).xml(agenda.queueOf(robot.id())));
      print(new Answer(robot.id(), file), "Wrote " + file);
    }
    return DONE;
  }
}
