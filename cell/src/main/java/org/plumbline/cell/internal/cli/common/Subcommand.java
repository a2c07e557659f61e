package org.plumbline.cell.internal.cli.common;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.plumbline.cell.internal.json.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: {@code --json}, {@code --help}, and where output goes. */
public abstract class Subcommand implements Callable<Integer> {
  public static final int DONE = 0;
  protected static final int ANSWER_IS_NO = 1;
  public static final int BAD_INPUT = 2;

  @Spec CommandSpec spec;

  @Option(names = "--json", description = "Print only JSON on standard output.")
  protected boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Whether it may take the process's signals, which an embedding program keeps. */
  public boolean ownsProcess;

  protected PrintWriter out() {
    return spec.commandLine().getOut();
  }

  protected PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints the answer for programs with --json, and otherwise the text for people. */
  protected void print(Object answer, Object text) {
    out().println(json ? Json.write(answer) : text);
  }

  /** A line of a summary, under its label. */
  protected void line(String label, String text) {
    if (!text.isEmpty()) {
      out().printf("  %-10s %s%n", label, text);
    }
  }

  protected void printJson(Object answer) {
    out().println(Json.write(answer));
  }

  public Log log() {
    return new Log(err(), Log.Format.TEXT);
  }

  public void warn(String warning) {
    log().warn(warning);
  }
}
