package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Says that the last commit failed, and why, in room that was set aside beforehand. It is blank
 * while all is well. Where even overwriting takes new space, as on ZFS, it is emptied instead.
 */
final class FailureNote implements AutoCloseable {
  private static final int BYTES = 1024;

  private final Disk disk;
  private final FileChannel file;
  private boolean isBlank;

  FailureNote(DataFolder folder, Disk disk) throws IOException {
    this.disk = disk;
    if (!Files.exists(folder.failureFile())) {
      disk.writeWhole(folder.failureFile(), padded(""));
    }
    isBlank = in(folder).isEmpty();
    file = FileChannel.open(folder.failureFile(), WRITE);
  }

  /** Why the folder's last commit failed, if it did. */
  static Optional<String> in(DataFolder folder) throws IOException {
    Path file = folder.failureFile();
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : " ";
    return text.isEmpty()
        ? Optional.of("the data folder could not be written")
        : Optional.of(text.strip()).filter(reason -> !reason.isEmpty());
  }

  /** Keeps the first reason since the last commit. */
  void write(String reason) throws IOException {
    if (isBlank) {
      try {
        disk.write(file, ByteBuffer.wrap(padded(reason)), 0);
        disk.sync(file);
      } catch (IOException noRoom) {
        disk.truncate(file, 0);
        disk.sync(file);
      }
      isBlank = false;
    }
  }

  void clear() {
    try {
      if (!isBlank) {
        disk.write(file, ByteBuffer.wrap(padded("")), 0);
        disk.sync(file);
        isBlank = true;
      }
    } catch (IOException stillTight) {
      // The next commit tries again. Until then a restart pauses the job, which errs safely.
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static byte[] padded(String text) {
    return Arrays.copyOf((text + " ".repeat(BYTES)).getBytes(UTF_8), BYTES);
  }
}
