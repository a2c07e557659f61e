package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Writes server-sent events to one client, and gives up on a client that has stopped reading. */
public final class EventWriter {
  private final OutputStream out;
  private final StringBuilder unsent = new StringBuilder();

  public EventWriter(OutputStream out, Duration patience) {
    this.out = new PatientOutput(out, () -> patience);
  }

  /** An event whose data is JSON on one line. With no id, the client keeps the last that it had. */
  public void write(String type, @Nullable String id, String json) throws IOException {
    unsent.append("event: ").append(type).append('\n');
    if (id != null) {
      unsent.append("id: ").append(id).append('\n');
    }
    unsent.append("data: ").append(json).append("\n\n");
    if (unsent.length() >= PatientOutput.PIECE_BYTES) {
      flush();
    }
  }

  public void flush() throws IOException {
    byte[] bytes = unsent.toString().getBytes(UTF_8);
    unsent.setLength(0);
    unsent.trimToSize();
    out.write(bytes);
  }
}
