package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;

/** What a command tells on standard error: lines for people, or one JSON object a line. */
record Log(PrintWriter err, Log.Format format) {
  enum Format {
    TEXT,
    JSON
  }

  void info(String message) {
    write("info", "", message, Json::object);
  }

  /** {@code margin} stands before the message in text, and {@code fields} beside it in JSON. */
  void info(String margin, String message, Supplier<ObjectNode> fields) {
    write("info", margin, message, fields);
  }

  void warn(String message) {
    write("warning", "Warning: ", message, Json::object);
  }

  /** An error may quote a file, and so have several lines. */
  void error(String message) {
    if (format == Format.JSON) {
      write("error", "", message, Json::object);
    } else {
      message.lines().map(TextTable::oneLine).forEach(err::println);
    }
  }

  void defect(String message, Throwable cause) {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    // Indented, so that no text in an exception can pass for an entry of its own.
    error("Error: " + TextTable.oneLine(message) + "\n" + trace.toString().indent(4));
  }

  private void write(String level, String margin, String message, Supplier<ObjectNode> fields) {
    if (format == Format.JSON) {
      err.println(
          Json.object()
              .put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
              .put("level", level)
              .put("message", message)
              .<ObjectNode>setAll(fields.get()));
    } else {
      err.println(margin + TextTable.oneLine(message));
    }
  }
}
