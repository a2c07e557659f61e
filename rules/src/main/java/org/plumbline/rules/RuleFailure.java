package org.plumbline.rules;

import org.jspecify.annotations.Nullable;

/** A rule threw, ran out of memory, kept firing or hung. Nothing that it concluded may be used. */
public final class RuleFailure extends RuntimeException {
  enum Kind {
    THREW,
    EXHAUSTED,
    REFIRED,
    HUNG
  }

  private static final long serialVersionUID = 1L;

  final Kind kind;
  final transient @Nullable Mistake mistake;

  RuleFailure(String message, Kind kind, @Nullable Mistake mistake, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.mistake = mistake;
  }
}
