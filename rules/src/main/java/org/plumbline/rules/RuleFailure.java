package org.plumbline.rules;

import org.jspecify.annotations.Nullable;

/** A rule threw, or kept firing. Nothing that it concluded may be used. */
public final class RuleFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RuleFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
