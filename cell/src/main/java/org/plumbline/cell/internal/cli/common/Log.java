package org.plumbline.cell.internal.cli.common;

import static org.plumbline.cell.internal.text.TextTable.oneLine;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.text.TextTable;

/** What a command tells on standard error: lines for people, or one JSON object a line. */
public record Log(PrintWriter err, Log.Format format) {
  public enum Format {
    TEXT,
    JSON
  }

  private record Entry(
      Instant time, String level, String message, @JsonUnwrapped @Nullable Record more) {}

  public void info(String message) {
    write("info", "", message, null);
  }

  /** {@code margin} stands before the message in text, and {@code fields} beside it in JSON. */
  void info(String margin, String message, Record fields) {
    write("info", margin, message, fields);
  }

  void warn(String message) {
    write("warning", "Warning: ", message, null);
  }

  /** An error may quote a file, and so have several lines. */
  public void error(String message) {
    if (format == Format.JSON) {
      write("error", "", message, null);
    } else {
      message.lines().map(TextTable::oneLine).forEach(err::println);
    }
  }

  public void defect(String message, Throwable cause) {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    // Indented, so that no text in an exception can pass for an entry of its own.
    error("Error: " + oneLine(message) + "\n" + trace.toString().indent(4));
  }

  private void write(String level, String margin, String message, @Nullable Record fields) {
    if (format == Format.JSON) {
      Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      err.println(Json.write(new Entry(now, level, message, fields)));
    } else {
      err.println(margin + oneLine(message));
    }
  }
}
