package org.plumbline.cell.internal.json;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.PlannedOperation;

/**
 * An operation that the rules want, and how it stands.
 *
 * @param robot the one that is to do it, or that did
 */
public record OperationJson(
    String id,
    String name,
    List<String> members,
    @Rounded Point placeM,
    String tool,
    double seconds,
    String state,
    @Nullable String robot,
    @Nullable String signedBy,
    @Nullable Instant doneAt) {

  public static List<OperationJson> all(World world) {
    return world.all(PlannedOperation.class).stream().map(it -> of(it, world)).toList();
  }

  private static OperationJson of(PlannedOperation it, World world) {
    Optional<CompletedOperation> done = world.find(CompletedOperation.class, it.id());
    OperationTask task = OperationTask.of(it.id(), world);
    String state =
        done.isPresent()
            ? "done"
            : task.parked() ? "parked" : it.isReady(world) ? "ready" : "waiting";
    return new OperationJson(
        it.id(),
        PlannedOperation.nameIn(it.id()),
        it.members(),
        it.placeM(),
        it.neededTool(),
        it.durationS(),
        state,
        done.map(CompletedOperation::robot).orElse(task.robot()),
        done.map(CompletedOperation::signedBy).orElse(null),
        done.map(CompletedOperation::at).orElse(null));
  }
}
