package org.plumbline.vision.model;

import java.util.Locale;

/** Adds up what has been spent, and refuses a call once any part of the budget is gone. */
final class Meter {
  private final Usage budget;
  private Usage spent;

  Meter(Usage budget, Usage spent) {
    this.budget = budget;
    this.spent = spent;
  }

  /** Counts the call before it is made, so that threads cannot overdraw the count together. */
  synchronized void admit() {
    require(spent.calls() < budget.calls(), "calls", budget.calls());
    require(spent.inputTokens() < budget.inputTokens(), "input_tokens", budget.inputTokens());
    require(spent.outputTokens() < budget.outputTokens(), "output_tokens", budget.outputTokens());
    require(spent.timeS() < budget.timeS(), "time_s", Math.round(budget.timeS()));
    spent = spent.plus(new Usage(1, 0, 0, 0));
  }

  synchronized void add(Usage more) {
    spent = spent.plus(more);
  }

  synchronized Usage spent() {
    return spent;
  }

  synchronized double secondsLeft() {
    return budget.timeS() - spent.timeS();
  }

  private static void require(boolean isLeft, String key, long limit) {
    if (!isLeft) {
      throw new ModelFailure(
          ModelFailure.Kind.OVER_BUDGET,
          String.format(
              Locale.ROOT,
              "The model's budget is spent (%s: %d). Raise it under model.budget.",
              key,
              limit));
    }
  }
}
