package org.plumbline.cell;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: {@code --json}, {@code --help}, and where output goes. */
abstract class Subcommand implements Callable<Integer> {
  static final int DONE = 0;
  static final int ANSWER_IS_NO = 1;
  static final int BAD_INPUT = 2;

  @Spec CommandSpec spec;

  @Option(names = "--json", description = "Print only JSON on standard output.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Whether it may take the process's signals, which an embedding program keeps. */
  boolean ownsProcess;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints the answer for programs with --json, and otherwise the text for people. */
  void print(Object answer, Object text) {
    out().println(json ? Json.write(answer) : text);
  }

  void printJson(Object answer) {
    out().println(Json.write(answer));
  }

  Log log() {
    return new Log(err(), Log.Format.TEXT);
  }

  void warn(String warning) {
    log().warn(warning);
  }
}
