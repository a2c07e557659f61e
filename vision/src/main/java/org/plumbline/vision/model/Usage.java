package org.plumbline.vision.model;

/** What calls to a model have cost. Each HTTP request counts as a call, answered or not. */
public record Usage(int calls, long inputTokens, long outputTokens, double timeS) {
  public static final Usage NONE = new Usage(0, 0, 0, 0);

  public Usage plus(Usage more) {
    return new Usage(
        calls + more.calls,
        inputTokens + more.inputTokens,
        outputTokens + more.outputTokens,
        timeS + more.timeS);
  }

  /** What has been added since an earlier reading. */
  public Usage since(Usage earlier) {
    return new Usage(
        calls - earlier.calls,
        inputTokens - earlier.inputTokens,
        outputTokens - earlier.outputTokens,
        timeS - earlier.timeS);
  }
}
