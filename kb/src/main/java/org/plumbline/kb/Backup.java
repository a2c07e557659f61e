package org.plumbline.kb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;

/** Copies a data folder as of its last whole commit, while a controller may be writing to it. */
public final class Backup {
  /** The camera's map, and the points and pictures that the record refers to. */
  private static final String SIGHT = "sight";

  /** What was said to and by a model. */
  private static final String EXCHANGES = "model.jsonl";

  private Backup() {}

  /** Returns the number of the last commit in the copy. */
  public static long copy(Path from, Path to) {
    DataFolder source = new DataFolder(from);
    DataFolder target = new DataFolder(to);
    source.requireKnownFormat();
    target.requireUnused();
    try {
      Archive archive = new Archive(source);
      Disk disk = new Disk();
      Files.createDirectories(to);
      for (Segment segment : archive.segments()) {
        disk.writeWhole(
            target.journal(segment.after()),
            Arrays.copyOf(Files.readAllBytes(segment.file()), segment.length()));
        if (Files.exists(source.inputs(segment.after()))) {
          disk.writeWhole(
              target.inputs(segment.after()),
              InputLog.upTo(archive.last().lastCommit(), source.inputs(segment.after())));
        }
      }
      for (long snapshot : archive.snapshots().keySet()) {
        disk.writeWhole(target.snapshot(snapshot), Files.readAllBytes(source.snapshot(snapshot)));
      }
      copySight(from.resolve(SIGHT), to.resolve(SIGHT));
      if (Files.exists(from.resolve(EXCHANGES))) {
        Files.copy(from.resolve(EXCHANGES), to.resolve(EXCHANGES));
      }
      if (Files.exists(source.failureFile())) {
        disk.writeWhole(target.failureFile(), Files.readAllBytes(source.failureFile()));
      }
      // Last, so that a copy that was cut short is never taken for a data folder.
      target.writeFormat(disk);
      return archive.last().lastCommit();
    } catch (IOException e) {
      throw BadInput.cannot("back up to", to, e);
    }
  }

  private static void copySight(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from)) {
      return;
    }
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file :
          files.filter(each -> !each.getFileName().toString().startsWith(".")).toList()) {
        try {
          Files.copy(file, to.resolve(file.getFileName()));
        } catch (NoSuchFileException gone) {
          // The controller has just forgotten its entity.
        }
      }
    }
  }
}
