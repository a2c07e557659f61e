package org.plumbline.kb;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.plumbline.ontology.World;

/** The whole state at one commit. Its file is one {@link Frame}, packed with gzip. */
final class Snapshot {
  private final Frame frame;
  private final byte[] text;

  private Snapshot(Frame frame, byte[] text) {
    this.frame = frame;
    this.text = text;
  }

  static Snapshot read(DataFolder folder, long number) throws IOException {
    Path file = folder.snapshot(number);
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(file)), 1 << 16)) {
      byte[] text = in.readAllBytes();
      return new Snapshot(
          Frame.at(text, 0)
              .filter(frame -> frame.number() == number)
              .orElseThrow(() -> DataFolder.damaged(file, "it fails its check")),
          text);
    } catch (ZipException | EOFException e) {
      throw DataFolder.damaged(file, "it cannot be unpacked");
    }
  }

  static byte[] pack(long number, Instant at, World world) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(Frame.encode(number, at, Patch.of(world).text()));
    }
    return packed.toByteArray();
  }

  Frame frame() {
    return frame;
  }

  void replay(Consumer<Patch> each) {
    Patch.parse(text, each);
  }
}
