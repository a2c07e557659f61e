package org.plumbline.cell.internal.cli.tasks;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.Commissioning;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Relations;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.rules.Rules;
import picocli.CommandLine.Option;

/** Where a question is answered from: a data folder, or else what a cell file says is there. */
final class WorldSource {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The record. A controller may be running on it.")
  @Nullable Path data;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      description =
          "The cell file or its folder, for its model and rules, and with no --data for its objects.")
  @Nullable Path cell;

  CellFile file() {
    return new CellFile(requireNonNullElse(cell, Path.of(".")));
  }

  Tolerances tolerances() {
    return Tracker.tolerances(cell == null && data != null ? Rules.builtIn() : file().rules());
  }

  KnowledgeBase open() {
    if (data != null) {
      return KnowledgeBase.read(data, Instant.MAX, false);
    }
    KnowledgeBase knowledge = KnowledgeBase.inMemory();
    Draft draft = new Draft(World.EMPTY, Instant.now());
    Commissioning.enter(file().cell(warning -> {}), draft);
    Relations.update(draft, tolerances());
    knowledge.commit(draft);
    return knowledge;
  }
}
