package org.plumbline.cell.internal.cli;

import org.plumbline.cell.internal.cli.common.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print the completion script for Bash and Zsh.")
final class CompletionCommand extends Subcommand {
  private record Answer(String script) {}

  @Override
  public Integer call() {
    CommandLine whole = new CommandLine(new Cli(false));
    Commands.ALL.forEach(whole::addSubcommand);
    String script = AutoComplete.bash("plumbline", whole);
    print(new Answer(script), script);
    return DONE;
  }
}
