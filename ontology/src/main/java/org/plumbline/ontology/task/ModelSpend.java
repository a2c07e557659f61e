package org.plumbline.ontology.task;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;

/** What a task's calls to the model have cost. */
@Describes(RobotTask.class)
public record ModelSpend(
    String id, int modelCalls, long inputTokens, long outputTokens, double modelTimeS)
    implements Fact {

  public static ModelSpend none(String task) {
    return new ModelSpend(task, 0, 0, 0, 0);
  }

  public static ModelSpend of(String task, World world) {
    return world.find(ModelSpend.class, task).orElse(none(task));
  }

  public ModelSpend plus(ModelSpend more) {
    return new ModelSpend(
        id,
        modelCalls + more.modelCalls,
        inputTokens + more.inputTokens,
        outputTokens + more.outputTokens,
        modelTimeS + more.modelTimeS);
  }
}
