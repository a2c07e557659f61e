package org.plumbline.kb;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/** A commit could not be written, so it did not happen. */
public final class StoreFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreFailure(IOException cause) {
    super(
        "the data folder cannot be written: "
            + requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()),
        cause);
  }
}
