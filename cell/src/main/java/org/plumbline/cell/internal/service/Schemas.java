package org.plumbline.cell.internal.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.text.Version;
import org.plumbline.input.TextFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * The published descriptions of the cell file and of the routes. They are written in YAML, and
 * given out as JSON.
 */
public final class Schemas {
  private Schemas() {}

  static List<Route> routes() {
    return List.of(
        Route.open("/api/v1/openapi.json", request -> Reply.of(openApi())),
        Route.open(
            "/api/v1/schemas/cell",
            request -> Reply.text("application/schema+json", cell().toString())));
  }

  public static ObjectNode cell() {
    return read("cell.schema.yaml");
  }

  public static ObjectNode openApi() {
    ObjectNode document = read("openapi.yaml");
    document.withObjectProperty("info").put("version", Version.CURRENT);
    // A scan and a cell file describe an object in the same words.
    document.withObject("/components/schemas").set("Object", cell().at("/$defs/object"));
    return document;
  }

  private static ObjectNode read(String name) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(1000);
    return new ObjectMapper()
        .valueToTree(new Yaml(options).load(TextFile.resource(Schemas.class, name)));
  }
}
