package org.plumbline.cell.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.service.Schemas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "schema",
    description = "Print the cell file's JSON Schema, or the OpenAPI document.")
final class SchemaCommand extends Subcommand {
  enum Of {
    CELL,
    OPENAPI
  }

  @Parameters(paramLabel = "cell|openapi")
  Of subject;

  @Override
  public Integer call() {
    JsonNode schema = subject == Of.CELL ? Schemas.cell() : Schemas.openApi();
    out().println(json ? schema.toString() : schema.toPrettyString());
    return DONE;
  }
}
