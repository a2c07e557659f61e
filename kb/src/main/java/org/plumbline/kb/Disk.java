package org.plumbline.kb;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Every write, sync and rename of the store, in one place so that a test can fail each. */
class Disk {
  static final String PARTIAL = ".partial";

  void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, position + bytes.position());
    }
  }

  void sync(FileChannel file) throws IOException {
    file.force(false);
  }

  void truncate(FileChannel file, long size) throws IOException {
    file.truncate(size);
  }

  void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Makes the folder's list of files durable. */
  void syncFolder(Path folder) throws IOException {
    try (FileChannel entries = FileChannel.open(folder, READ)) {
      entries.force(true);
    }
  }

  /** Writes a file that, after a power cut, is either whole or not there. */
  final void writeWhole(Path file, byte[] bytes) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
    try {
      try (FileChannel channel = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING)) {
        write(channel, ByteBuffer.wrap(bytes), 0);
        sync(channel);
      }
      rename(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
    syncFolder(requireNonNull(file.toAbsolutePath().getParent()));
  }
}
