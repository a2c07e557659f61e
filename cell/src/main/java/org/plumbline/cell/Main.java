package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import org.plumbline.cell.internal.cli.Cli;

/** The command line. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("slf4j.provider", "org.plumbline.cell.LibraryLog");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    System.exit(new Cli(true).execute(writer(System.out), writer(System.err), arguments));
  }

  /** Runs one command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new Cli(false).execute(out, err, arguments);
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
