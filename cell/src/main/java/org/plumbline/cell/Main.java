package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import org.plumbline.input.BadInput;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.RuleFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "plumbline",
    description = "The knowledge base and rule engine of a robot assembly cell.",
    mixinStandardHelpOptions = true,
    subcommands = {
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
      OperatorCommand.Report.class
    },
    footer = {
      "",
      "'plumbline bench' reproduces the figures in the docs.",
      "Exit codes: 0 done, 1 the answer is no, 2 bad input."
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {

    System.exit(run(writer(System.out), writer(System.err), arguments));
  }

  /** Runs one command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);
    commands
        .getCommandSpec()
        .version("Plumbline " + Main.class.getPackage().getImplementationVersion());
    commands.registerConverter(Double.class, text -> Double.valueOf(text.replace(',', '.')));
    commands.setExecutionExceptionHandler(
        (error, command, parsed) -> {
          if (error instanceof BadInput
              || error instanceof RuleFailure
              || error instanceof StoreFailure) {
            err.println(error.getMessage());
            return Subcommand.BAD_INPUT;
          }
          throw error;
        });
    int exit = commands.execute(arguments);
    out.flush();
    err.flush();
    return exit;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
