package org.plumbline.cell.internal.cli;

import java.util.List;
import java.util.Optional;
import org.plumbline.cell.internal.cli.arms.IkCommand;
import org.plumbline.cell.internal.cli.arms.PathCommand;
import org.plumbline.cell.internal.cli.arms.ReachCommand;
import org.plumbline.cell.internal.cli.arms.RehearseCommand;
import org.plumbline.cell.internal.cli.arms.ShapesCommand;
import org.plumbline.cell.internal.cli.arms.TreeCommand;
import org.plumbline.cell.internal.cli.cameras.AlignCommand;
import org.plumbline.cell.internal.cli.cameras.CalibrateCommand;
import org.plumbline.cell.internal.cli.cameras.MapCommand;
import org.plumbline.cell.internal.cli.cameras.PerceiveCommand;
import org.plumbline.cell.internal.cli.cameras.RefineCommand;
import org.plumbline.cell.internal.cli.cameras.ScanCommand;
import org.plumbline.cell.internal.cli.operate.OperatorCommand;
import org.plumbline.cell.internal.cli.records.BackupCommand;
import org.plumbline.cell.internal.cli.records.ExportCommand;
import org.plumbline.cell.internal.cli.records.HistoryCommand;
import org.plumbline.cell.internal.cli.records.ImportCommand;
import org.plumbline.cell.internal.cli.records.QueryCommand;
import org.plumbline.cell.internal.cli.rules.RulesCommand;
import org.plumbline.cell.internal.cli.rules.WhyCommand;
import org.plumbline.cell.internal.cli.tasks.AskCommand;
import org.plumbline.cell.internal.cli.tasks.CheckCommand;
import org.plumbline.cell.internal.cli.tasks.DoCommand;
import org.plumbline.cell.internal.cli.tasks.FindCommand;
import org.plumbline.cell.internal.cli.tasks.ModelCommand;
import org.plumbline.cell.internal.cli.tasks.TaskCommand;
import org.plumbline.cell.internal.cli.walls.DesignCommand;
import org.plumbline.cell.internal.cli.walls.InitCommand;
import org.plumbline.cell.internal.cli.walls.RunCommand;
import org.plumbline.cell.internal.cli.walls.ServeCommand;
import org.plumbline.input.Spelling;
import picocli.CommandLine.Command;

/**
 * The list of commands. It is read from their annotations alone, since picocli takes longer to load
 * than the JVM does to start.
 */
final class Commands {
  /** The commands for one thing that a user is doing. Each group has a package. */
  private record Group(String title, List<Class<?>> commands) {
    Group(String title, Class<?>... commands) {
      this(title, List.of(commands));
    }
  }

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Build a wall",
              RunCommand.class,
              ServeCommand.class,
              DesignCommand.class,
              InitCommand.class),
          new Group(
              "Operate a running cell",
              OperatorCommand.Show.class,
              OperatorCommand.Pause.class,
              OperatorCommand.Resume.class,
              OperatorCommand.Abort.class,
              OperatorCommand.Withdraw.class,
              OperatorCommand.Return.class,
              OperatorCommand.Emptied.class,
              OperatorCommand.Mark.class,
              OperatorCommand.Retry.class,
              OperatorCommand.SignOff.class,
              OperatorCommand.Report.class),
          new Group("Work on the rules", RulesCommand.class, WhyCommand.class),
          new Group(
              "Read and keep the record",
              QueryCommand.class,
              HistoryCommand.class,
              ExportCommand.class,
              ImportCommand.class,
              BackupCommand.class),
          new Group(
              "Give tasks and ask questions",
              DoCommand.class,
              TaskCommand.class,
              FindCommand.class,
              AskCommand.class,
              CheckCommand.class,
              ModelCommand.class),
          new Group(
              "Set up cameras",
              PerceiveCommand.class,
              CalibrateCommand.class,
              ScanCommand.class,
              MapCommand.class,
              RefineCommand.class,
              AlignCommand.class),
          new Group(
              "Set up arms and the twin",
              ReachCommand.class,
              IkCommand.class,
              PathCommand.class,
              TreeCommand.class,
              ShapesCommand.class,
              RehearseCommand.class),
          new Group("Tools", SchemaCommand.class, CompletionCommand.class));

  static final List<Class<?>> ALL = GROUPS.stream().flatMap(it -> it.commands().stream()).toList();

  private Commands() {}

  static Optional<Class<?>> named(String name) {
    return ALL.stream().filter(type -> nameOf(type).equals(name)).findFirst();
  }

  static String suggestFor(String name) {
    return Spelling.suggest(name, ALL.stream().map(Commands::nameOf).toList());
  }

  static String overview() {
    StringBuilder table = new StringBuilder();
    for (Group group : GROUPS) {
      table.append("\n").append(group.title()).append(":\n");
      for (Class<?> type : group.commands()) {
        table.append(row(nameOf(type), type.getAnnotation(Command.class).description()[0]));
      }
    }
    table.append(row("bench", "Reproduce the figures in the docs. It needs a checkout."));
    return """
        Usage: plumbline COMMAND [OPTIONS]
        The knowledge base and rule engine of a robot assembly cell.
        %s
        'plumbline COMMAND --help' lists its options, and 'plumbline --version' the version.
        Exit codes: 0 done, 1 the answer is no, 2 bad input."""
        .formatted(table);
  }

  private static String row(String name, String does) {
    return "  %-10s  %s\n".formatted(name, does);
  }

  private static String nameOf(Class<?> type) {
    return type.getAnnotation(Command.class).name();
  }
}
