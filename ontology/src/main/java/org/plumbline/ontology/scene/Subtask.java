package org.plumbline.ontology.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;

/** A node of the task DAG. It is completed when geometry shows all its goals at once. */
public record Subtask(
    String id,
    int number,
    @Nullable String text,
    @Each("goal") List<String> goals,
    @Link(value = Subtask.class, as = "afterSubtask") List<String> after,
    Progress progress)
    implements Fact {
  /** The one subtask that is executing is the task's pointer. */
  public enum Progress {
    WAITING,
    EXECUTING,
    COMPLETED
  }

  public Subtask {
    goals = Names.sorted(goals);
    after = Names.sorted(after);
  }

  public Subtask withProgress(Progress progress) {
    return new Subtask(id, number, text, goals, after, progress);
  }
}
