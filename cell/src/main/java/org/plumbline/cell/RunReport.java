package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.ontology.scene.Scene;

/** The dashboard of a finished run, as one HTML file that needs no controller. */
final class RunReport {
  private RunReport() {}

  /** Refuses a file that could not be written, before the run and not after it. */
  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw BadInput.in(file, "this is a folder. Name a file for the report, such as report.html.");
    }
    if (!Files.isDirectory(folder)) {
      throw BadInput.in(
          file, "its folder does not exist. Make the folder, or name another file for the report.");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw BadInput.in(file, "it cannot be written. Name another file for the report.");
    }
    if (Files.isRegularFile(file)
        && !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
      throw BadInput.in(
          file, "the report would replace this file. Give it a name that ends in .html.");
    }
  }

  static void write(Path file, RunHistory history, Snapshot end, KnowledgeBase knowledge) {
    ObjectNode cell = CellView.setting(end.setup(), end.world());
    cell.putArray("timeline").addAll(history.timeline());
    ObjectNode json = Json.object().set("cell", cell);
    ArrayNode patches = json.putArray("patches");
    ReportedWhy why = new ReportedWhy();
    List<RunHistory.Moment> moments = history.moments();
    ObjectNode before = Json.object();
    for (RunHistory.Moment moment : moments) {
      ObjectNode view = CellView.of(new Scene(moment.world(), end.tolerances()), moment.at());
      ObjectNode patch = MergePatch.between(before, view);
      why.add(patches.size(), moment, patches.size() == moments.size() - 1 ? view : patch);
      patches.add(patch);
      before = view;
    }
    json.setAll(why.json());
    json.set("rules", RulesCommand.json(end.rules().book()));
    json.set("queries", queries(knowledge));
    Subcommand.write(file, DashboardFiles.pageWith(json).getBytes(UTF_8));
  }

  /** The built-in queries, each with its answer at the end of the run. */
  private static ArrayNode queries(KnowledgeBase knowledge) {
    ArrayNode queries = Json.queries();
    for (JsonNode query : queries) {
      try {
        byte[] answer =
            knowledge
                .query(Sparql.parse(query.path("text").asText()))
                .as("application/sparql-results+json");
        ((ObjectNode) query).put("answer", new String(answer, UTF_8));
      } catch (BadInput pastALimit) {
        ((ObjectNode) query).put("problem", pastALimit.getMessage());
      }
    }
    return queries;
  }
}
