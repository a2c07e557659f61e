package org.plumbline.cell;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print the completion script for Bash and Zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    String script = AutoComplete.bash("plumbline", Cli.whole());
    out().println(json ? Json.object().put("script", script) : script);
    return DONE;
  }
}
