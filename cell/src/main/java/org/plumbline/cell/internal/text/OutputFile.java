package org.plumbline.cell.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.plumbline.input.BadInput;

/** Writes what a user asked for, and words a failure with its path. */
public final class OutputFile {
  private OutputFile() {}

  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    try {
      Files.write(file, bytes);
    } catch (IOException e) {
      throw BadInput.cannot("write", file, e);
    }
  }

  public static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInput.cannot("make", folder, e);
    }
  }
}
