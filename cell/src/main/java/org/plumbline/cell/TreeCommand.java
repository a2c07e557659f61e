package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Obstructions;
import org.plumbline.robot.RobotTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tree",
    description = "Write each robot's behaviour tree as BehaviorTree.CPP 4 XML, for Groot2.")
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
final class TreeCommand extends Subcommand {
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

  /** A robot's tree, with the members that are planned for it in this world. */
  static String xml(String robot, World world, Instant now) {
    Wall wall =
        new Wall(
            world.all(Design.class).iterator().next(),
            world.all(Member.class),
            world.all(Opening.class));
    return new RobotTree(robot)
        .xml(new Agenda(world, new Obstructions(wall, world, now)).queueOf(robot));
  }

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
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInput.cannot("create", folder, e);
    }
    for (Robot robot : world.all(Robot.class)) {
      Path file = folder.resolve(robot.id() + ".xml");
      write(file, xml(robot.id(), world, knowledge.lastCommitAt()).getBytes(UTF_8));
      out()
          .println(
              json
                  ? Json.object().put("robot", robot.id()).put("file", file.toString())
                  : "Wrote " + file);
    }
    return DONE;
  }
}
