package org.plumbline.cell;

import java.nio.file.Path;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "rules",
    description = "Work on a site's rules.",
    mixinStandardHelpOptions = true,
    subcommands = RulesCommand.Check.class)
final class RulesCommand {
  private RulesCommand() {}

  @Command(
      name = "check",
      description =
          "Compile a folder of rules with the built-in ones, and report errors as file:line: what.")
  @SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
  static final class Check extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A folder of .drl files.")
    Path folder;

    @Override
    public Integer call() {
      Rules.withSite(folder);
      out()
          .println(
              json ? Json.object().put("compiles", true) : "The rules in " + folder + " compile.");
      return DONE;
    }
  }
}
