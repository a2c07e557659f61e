package org.plumbline.rules;

import org.jspecify.annotations.Nullable;

/** A rule threw, ran out of memory, kept firing or hung. Nothing that it concluded may be used. */
public class RuleFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  protected RuleFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
