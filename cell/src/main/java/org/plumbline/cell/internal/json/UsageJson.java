package org.plumbline.cell.internal.json;

import org.plumbline.vision.model.Usage;

/** What calls to a model have cost. */
public record UsageJson(int modelCalls, long inputTokens, long outputTokens, double modelTimeS) {
  public static UsageJson of(Usage usage) {
    double timeS = Math.round(usage.timeS() * 1000) / 1000.0;
    return new UsageJson(usage.calls(), usage.inputTokens(), usage.outputTokens(), timeS);
  }
}
