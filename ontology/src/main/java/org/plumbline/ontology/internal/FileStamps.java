package org.plumbline.ontology.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.plumbline.input.BadInput;

/** What tells one save of a folder from another: each file's name, size and time. */
public final class FileStamps {
  private FileStamps() {}

  public static String of(Supplier<List<Path>> files) {
    try {
      StringBuilder stamp = new StringBuilder();
      for (Path file : files.get()) {
        BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
        stamp
            .append(file)
            .append(' ')
            .append(about.size())
            .append(' ')
            .append(about.lastModifiedTime().to(TimeUnit.NANOSECONDS));
      }
      return stamp.toString();
    } catch (IOException | BadInput unreadable) {
      return "unreadable";
    }
  }
}
