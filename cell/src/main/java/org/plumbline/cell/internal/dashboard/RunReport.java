package org.plumbline.cell.internal.dashboard;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.MergePatch;
import org.plumbline.cell.internal.json.QueryJson;
import org.plumbline.cell.internal.json.RulesJson;
import org.plumbline.cell.internal.text.OutputFile;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Sparql;
import org.plumbline.ontology.scene.Scene;

/** The dashboard of a finished run, as one HTML file that needs no controller. */
public final class RunReport {
  private record Recording(
      CellIntro cell,
      List<JsonNode> patches,
      @JsonUnwrapped ReportedWhy.Index why,
      RulesJson rules,
      List<Asked> queries) {}

  /** A built-in query, with its answer at the end of the run. */
  @JsonInclude(NON_NULL)
  private record Asked(
      @JsonUnwrapped QueryJson query, @Nullable String answer, @Nullable String problem) {}

  private RunReport() {}

  /** Refuses a file that could not be written, before the run and not after it. */
  public static void requireWritable(Path file) {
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

  public static void write(Path file, RunHistory history, Snapshot end, KnowledgeBase knowledge) {
    List<JsonNode> patches = new ArrayList<>();
    ReportedWhy why = new ReportedWhy();
    List<RunHistory.Moment> moments = history.moments();
    JsonNode before = MissingNode.getInstance();
    for (RunHistory.Moment moment : moments) {
      JsonNode view =
          Json.tree(CellView.of(new Scene(moment.world(), end.tolerances()), moment.at()));
      JsonNode patch = MergePatch.between(before, view);
      why.add(patches.size(), moment, patches.size() == moments.size() - 1 ? view : patch);
      patches.add(patch);
      before = view;
    }
    CellIntro cell = CellIntro.of(end.setup(), end.world(), history.timeline());
    RulesJson rules = RulesJson.of(end.rules().engine().book);
    List<Asked> queries = each(QueryJson.all(), query -> ask(query, knowledge));
    Recording recording = new Recording(cell, patches, why.index(), rules, queries);
    OutputFile.write(file, DashboardFiles.pageWith(Json.write(recording)));
  }

  private static Asked ask(QueryJson query, KnowledgeBase knowledge) {
    try {
      byte[] answer =
          knowledge.query(Sparql.parse(query.text())).as("application/sparql-results+json");
      return new Asked(query, new String(answer, UTF_8), null);
    } catch (BadInput pastALimit) {
      return new Asked(query, null, pastALimit.getMessage());
    }
  }
}
