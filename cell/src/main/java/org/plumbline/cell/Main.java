package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.plumbline.input.BadInput;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.RuleFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The command line. */
@Command(
    name = "plumbline",
    description = "The knowledge base and rule engine of a robot assembly cell.",
    mixinStandardHelpOptions = true,
    footer = {
      "",
      "'plumbline bench' reproduces the figures in the docs.",
      "Exit codes: 0 done, 1 the answer is no, 2 bad input."
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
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

  /** Signals and the libraries' logging belong to the process, which an embedding program owns. */
  private final boolean ownsProcess;

  private Main(boolean ownsProcess) {
    this.ownsProcess = ownsProcess;
  }

  public static void main(String[] arguments) {
    System.setProperty("slf4j.provider", "org.plumbline.cell.LibraryLog");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    System.exit(new Main(true).execute(writer(System.out), writer(System.err), arguments));
  }

  /** Runs one command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new Main(false).execute(out, err, arguments);
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static void stopOnSignal(CommandSpec command, Runnable stop) {
    if (command.root().userObject() instanceof Main main && main.ownsProcess) {
      StopSignal.onEither(stop);
    }
  }

  private int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        withCommands(arguments.length == 0 ? "" : arguments[0])
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);
    commands.getCommandSpec().version("Plumbline " + version());
    commands.registerConverter(Double.class, text -> Double.valueOf(text.replace(',', '.')));
    commands.setExecutionStrategy(
        parsed -> {
          List<CommandLine> named = parsed.asCommandLineList();
          if (ownsProcess
              && named.get(named.size() - 1).getCommand() instanceof Subcommand command) {
            LibraryLog.sendTo(command.log());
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
    int exit = commands.execute(arguments);
    out.flush();
    err.flush();
    return exit;
  }

  /** Every command with all its options. */
  static CommandLine whole() {
    CommandLine commands = new CommandLine(new Main(false));
    COMMANDS.forEach(commands::addSubcommand);
    return commands;
  }

  /**
   * Reading every command's options takes longer than most commands do, so only the named one's are
   * read.
   */
  private CommandLine withCommands(String named) {
    for (Class<?> type : COMMANDS) {
      if (type.getAnnotation(Command.class).name().equals(named)) {
        if (ControllerCommand.class.isAssignableFrom(type)) {
          CompletableFuture<?> unused = Preload.start();
        }
        return new CommandLine(this).addSubcommand(type);
      }
    }
    CommandLine commands = new CommandLine(this);
    for (Class<?> type : COMMANDS) {
      Command command = type.getAnnotation(Command.class);
      CommandSpec summary = CommandSpec.create().name(command.name());
      summary.usageMessage().description(command.description());
      commands.addSubcommand(summary);
    }
    return commands;
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
