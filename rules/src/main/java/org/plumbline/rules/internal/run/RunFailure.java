package org.plumbline.rules.internal.run;

import org.jspecify.annotations.Nullable;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.RuleFailure;

/** A rule's failure, with its kind and its place in the text. */
public final class RunFailure extends RuleFailure {
  public enum Kind {
    THREW,
    EXHAUSTED,
    REFIRED,
    HUNG
  }

  private static final long serialVersionUID = 1L;

  public final Kind kind;
  public final transient @Nullable Mistake mistake;

  RunFailure(String message, Kind kind, @Nullable Mistake mistake, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.mistake = mistake;
  }
}
