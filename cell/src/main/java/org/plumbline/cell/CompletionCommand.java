package org.plumbline.cell;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print the completion script for Bash and Zsh.")
final class CompletionCommand extends Subcommand {
  private record Answer(String script) {}

  @Override
  public Integer call() {
    String script = AutoComplete.bash("plumbline", Cli.whole());
    print(new Answer(script), script);
    return DONE;
  }
}
