package org.plumbline.cell.internal.cli.records;

import java.nio.file.Path;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.RdfFile;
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

  @Override
  public Integer call() {
    World world = RdfFile.read(file);
    KnowledgeBase.create(data, world);
    int members = world.all(Member.class).size();
    long installed = Progress.installed(world);
    print(
        new Answer(members, installed),
        "Made " + data + ": " + installed + " of " + members + " members installed.");
    return DONE;
  }
}
