package org.plumbline.cell.internal.cli;

import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.plumbline.cell.internal.cli.common.ControllerCommand;
import org.plumbline.cell.internal.cli.common.Log;
import org.plumbline.cell.internal.cli.common.LogRelay;
import org.plumbline.cell.internal.cli.common.Preload;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.text.Version;
import org.plumbline.input.BadInput;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.RuleFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Finds the command that the arguments name, runs it, and words its failure. */
@Command(name = "plumbline", mixinStandardHelpOptions = true)
public final class Cli {
  /** Signals and the libraries' logging belong to the process, which an embedding program owns. */
  private final boolean ownsProcess;

  public Cli(boolean ownsProcess) {
    this.ownsProcess = ownsProcess;
  }

  public int execute(PrintWriter out, PrintWriter err, String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    int exit =
        Commands.named(first)
            .map(type -> execute(type, out, err, arguments))
            .orElseGet(() -> withNoCommand(first, out, err));
    out.flush();
    err.flush();
    return exit;
  }

  private static int withNoCommand(String first, PrintWriter out, PrintWriter err) {
    switch (first) {
      case "-h", "--help", "help" -> out.println(Commands.overview());
      case "-V", "--version" -> out.println("Plumbline " + Version.CURRENT);
      default -> {
        err.println(
            first.isEmpty()
                ? Commands.overview()
                : "There is no command '%s'. %s --help lists them."
                    .formatted(oneLine(first), Commands.suggestFor(first)));
        return Subcommand.BAD_INPUT;
      }
    }
    return Subcommand.DONE;
  }

  /**
   * Picocli is shown only this command, since reading the options of all takes longer than most of
   * them do.
   */
  private int execute(Class<?> type, PrintWriter out, PrintWriter err, String... arguments) {
    if (ControllerCommand.class.isAssignableFrom(type)) {
      CompletableFuture<?> unused = Preload.start();
    }
    CommandLine commands =
        new CommandLine(this)
            .addSubcommand(type)
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);

    commands.registerConverter(Double.class, text -> Double.valueOf(text.replace(',', '.')));
    commands.setExecutionStrategy(
        parsed -> {
          List<CommandLine> named = parsed.asCommandLineList();
          if (ownsProcess
              && named.get(named.size() - 1).getCommand() instanceof Subcommand command) {
            command.ownsProcess = true;
            LogRelay.sendTo(command.log());
          }
          return new CommandLine.RunLast().execute(parsed);
        });
    commands.setExecutionExceptionHandler(
        (error, command, parsed) -> {
          Log log =
              command.getCommand() instanceof Subcommand failed
                  ? failed.log()
                  : new Log(err, Log.Format.TEXT);
          if (error instanceof BadInput
              || error instanceof RuleFailure
              || error instanceof StoreFailure) {
            log.error(String.valueOf(error.getMessage()));
            return Subcommand.BAD_INPUT;
          }
          log.defect("Plumbline met a defect of its own", error);
          return CommandLine.ExitCode.SOFTWARE;
        });
    return commands.execute(arguments);
  }
}
