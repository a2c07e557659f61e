package org.plumbline.kb;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.plumbline.ontology.World;

/**
 * The whole state at one commit: one {@link Frame} around RDF Patch that is packed with gzip. The
 * checksum is outside the packing, so that a start can check every snapshot and unpack only one.
 */
final class Snapshot {
  private final Frame frame;
  private final byte[] bytes;

  private Snapshot(Frame frame, byte[] bytes) {
    this.frame = frame;
    this.bytes = bytes;
  }

  static Snapshot read(DataFolder folder, long number) throws IOException {
    Path file = folder.snapshot(number);
    byte[] bytes = Files.readAllBytes(file);
    return new Snapshot(
        Frame.at(bytes, 0)
            .filter(frame -> frame.number() == number)
            .orElseThrow(() -> DataFolder.damaged(file, "it fails its check")),
        bytes);
  }

  static byte[] pack(long number, Instant at, World world) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(Patch.of(world).text());
    }
    return Frame.encode(number, at, packed.toByteArray());
  }

  Frame frame() {
    return frame;
  }

  void replay(Consumer<Patch> each) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            new ByteArrayInputStream(bytes, frame.body(), frame.end() - frame.body()), 1 << 16)) {
      Patch.parse(in.readAllBytes(), each);
    }
  }
}
