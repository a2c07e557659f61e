package org.plumbline.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Input that cannot be used. The message names the file, the place and the remedy. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  public static BadInput in(Object file, String problem) {
    return new BadInput(file + ": " + problem);
  }

  public static BadInput at(Object file, int line, String problem) {
    return new BadInput(file + ":" + line + ": " + problem);
  }

  /** Words an I/O failure for people; {@code action} is a verb such as "read". */
  public static BadInput cannot(String action, Object file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder. Check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied. Check its owner and mode";
    } else if (cause instanceof java.nio.file.FileAlreadyExistsException) {
      reason = "a file is in the way. Choose another path";
    }
    return new BadInput(file + ": cannot " + action + " it: " + reason + ".", cause);
  }
}
