package org.plumbline.cell;

import java.util.List;
import java.util.Optional;
import org.plumbline.input.Spelling;
import picocli.CommandLine.Command;

/**
 * The list of commands. It is read from their annotations alone, since picocli takes longer to load
 * than the JVM does to start.
 */
final class Commands {
  static final List<Class<?>> ALL =
      List.of(
          RunCommand.class,
          ServeCommand.class,
          DoCommand.class,
          TaskCommand.class,
          FindCommand.class,
          AskCommand.class,
          DesignCommand.class,
          CheckCommand.class,
          PerceiveCommand.class,
          CalibrateCommand.class,
          ScanCommand.class,
          MapCommand.class,
          RefineCommand.class,
          AlignCommand.class,
          ShapesCommand.class,
          RehearseCommand.class,
          IkCommand.class,
          ReachCommand.class,
          PathCommand.class,
          TreeCommand.class,
          InitCommand.class,
          RulesCommand.class,
          WhyCommand.class,
          ModelCommand.class,
          QueryCommand.class,
          HistoryCommand.class,
          ExportCommand.class,
          ImportCommand.class,
          BackupCommand.class,
          OperatorCommand.Show.class,
          OperatorCommand.Pause.class,
          OperatorCommand.Resume.class,
          OperatorCommand.Abort.class,
          OperatorCommand.Withdraw.class,
          OperatorCommand.Return.class,
          OperatorCommand.Mark.class,
          OperatorCommand.Retry.class,
          OperatorCommand.Report.class,
          SchemaCommand.class,
          CompletionCommand.class);

  private Commands() {}

  static Optional<Class<?>> named(String name) {
    return ALL.stream().filter(type -> nameOf(type).equals(name)).findFirst();
  }

  static String suggestFor(String name) {
    return Spelling.suggest(name, ALL.stream().map(Commands::nameOf).toList());
  }

  static String overview() {
    TextTable table = new TextTable("", "");
    ALL.forEach(
        type -> table.row("  " + nameOf(type), type.getAnnotation(Command.class).description()[0]));
    table.row("  bench", "Reproduce the figures in the docs. It needs a checkout.");
    return """
        Usage: plumbline COMMAND [OPTIONS]
        The knowledge base and rule engine of a robot assembly cell.
        %s
        'plumbline COMMAND --help' lists its options, and 'plumbline --version' the version.
        Exit codes: 0 done, 1 the answer is no, 2 bad input."""
        .formatted(table);
  }

  private static String nameOf(Class<?> type) {
    return type.getAnnotation(Command.class).name();
  }
}
