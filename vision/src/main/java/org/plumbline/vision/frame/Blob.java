package org.plumbline.vision.frame;

import java.nio.file.Path;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** The bytes of a file or of an upload, and the name that messages call them by. */
public final class Blob {
  private static final int LIMIT_MB = 64;

  private final String name;
  private final byte[] bytes;

  public Blob(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  public static Blob read(Path file) {
    return new Blob(file.toString(), TextFile.bytes(file, LIMIT_MB));
  }

  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes;
  }

  public BadInput refuse(String problem) {
    return BadInput.in(name, problem);
  }
}
