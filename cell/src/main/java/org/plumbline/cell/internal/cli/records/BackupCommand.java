package org.plumbline.cell.internal.cli.records;

import java.nio.file.Path;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.kb.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Make a consistent copy of a data folder, even while the cell runs.")
public final class BackupCommand extends Subcommand {
  private record Answer(Path copy, long commit) {}

  @Parameters(
      paramLabel = "COPY",
      description = "A new or empty folder. To restore, start from it with --data.")
  Path copy;

  @Option(names = "--data", paramLabel = "DIR", required = true, description = "The data folder.")
  Path data;

  @Override
  public Integer call() {
    long commit = Backup.copy(data, copy);
    print(
        new Answer(copy, commit),
        "Copied " + data + " to " + copy + ", up to commit " + commit + ".");
    return DONE;
  }
}
