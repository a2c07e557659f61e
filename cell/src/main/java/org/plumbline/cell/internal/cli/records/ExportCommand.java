package org.plumbline.cell.internal.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.plumbline.cell.internal.text.OutputFile.write;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.RecordOptions;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.input.BadInput;
import org.plumbline.kb.RdfFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write the record, with its history, as Turtle, TriG or JSON-LD.")
public final class ExportCommand extends Subcommand {
  private record Answer(Path file) {}

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A .ttl, .trig or .jsonld file (default: standard output).")
  @Nullable Path file;

  @Mixin RecordOptions record;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "turtle, trig or jsonld (default: by the file's name, or turtle).")
  @Nullable RdfFile format;

  @Override
  public Integer call() {
    RdfFile chosen = format;
    if (chosen == null && file != null) {
      String remedy = file + ": end its name in .ttl, .trig or .jsonld, or give --format.";
      chosen = RdfFile.of(file).orElseThrow(() -> new BadInput(remedy));
    }
    chosen = json && file == null ? RdfFile.JSONLD : chosen;
    byte[] rdf = record.read(true).export(chosen == null ? RdfFile.TURTLE : chosen);
    if (file == null) {
      out().print(new String(rdf, UTF_8));
    } else {
      write(file, rdf);
      print(new Answer(file), "Wrote " + file + ".");
    }
    return DONE;
  }
}
