package org.plumbline.cell.internal.cli.records;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.RdfFile;
import org.plumbline.kb.internal.Redating;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description =
        "Check an exported record against the SHACL shapes, and make a data folder of it.")
public final class ImportCommand extends Subcommand {
  private record Answer(int members, long installed) {}

  @Parameters(paramLabel = "FILE", description = "A .ttl, .trig or .jsonld file.")
  Path file;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "A new or empty folder.")
  Path data;

  @Option(
      names = "--redate",
      description = "Move the times that lie in the future back, so that the record ends now.")
  boolean redate;

  @Override
  public Integer call() {
    World world = RdfFile.read(file);
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    KnowledgeBase.create(data, redate ? Redating.endingBy(now, world) : world);
    int members = world.all(Member.class).size();
    long installed = Progress.installed(world);
    print(
        new Answer(members, installed),
        "Made " + data + ": " + installed + " of " + members + " members installed.");
    return DONE;
  }
}
