package org.plumbline.ontology.task;

/** What a task asks its planner for. */
public enum Need {
  /** The instruction as goals and subtasks. Only a model gives these. */
  SUBTASKS,
  /** The next steps towards the current subtask, from the model or from goal search. */
  WORK,
  /** The way to the next place to look, from goal search. */
  SEARCH
}
