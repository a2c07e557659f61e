package org.plumbline.rules.internal.check;

import java.util.List;
import java.util.Timer;
import java.util.concurrent.Executor;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;

/**
 * Finds calls that would harm the controller, whether or not a trial reaches them. It reads the
 * text and not the compiled classes, because Drools keeps conditions, saliences and the mvel
 * dialect as text, and because it runs some code as it compiles.
 */
public final class HarmfulCalls {
  private static final String OF = "\\s*+(?:\\.|::)\\s*+";
  private static final Pattern SYSTEM_EXIT = Pattern.compile("\\bSystem" + OF + "(exit)\\b");
  private static final Pattern ANY_EXIT =
      Pattern.compile("(?:::\\s*+|\\b(?=\\w{4}\\s*+\\())(exit|halt)\\b");
  private static final Pattern STARTER =
      Pattern.compile(
          "\\b(?:Executors"
              + OF
              + "new\\w++|Thread"
              + OF
              + "(?:new|ofPlatform|ofVirtual|startVirtualThread)"
              + "|commonPool|runAsync|supplyAsync|addShutdownHook)\\b");
  private static final Pattern MADE = Pattern.compile("\\b(?:new|extends)\\s++([\\w.]++)");
  private static final List<Class<?>> THREADED = List.of(Thread.class, Timer.class, Executor.class);

  private HarmfulCalls() {}

  static Stream<Mistake> endingTheProcess(Drl file) {
    // A Runtime may be in a variable, and a static import leaves a call with no class before it.
    boolean mayBeBare =
        file.words.contains("Runtime")
            || file.words.contains("getRuntime")
            || file.imports.containsKey("java.lang.System.*");
    return found(mayBeBare ? ANY_EXIT : SYSTEM_EXIT, file)
        .map(
            call ->
                file.code.mistakeAt(
                    call.start(),
                    "'"
                        + call.group(1)
                        + "' would end the controller. Take it out. To stop a robot, conclude a Violation or an Escalation."));
  }

  public static Stream<Mistake> startingThreads(Drl file, List<Drl> files) {
    Scope scope = new Scope(file, files);
    Stream<MatchResult> made =
        found(MADE, file)
            .filter(name -> scope.type(name.group(1)).filter(HarmfulCalls::isThreaded).isPresent());
    return Stream.concat(made, found(STARTER, file))
        .map(
            call ->
                file.code.mistakeAt(
                    call.start(),
                    "'"
                        + call.group().replaceAll("\\s+", " ")
                        + "' is for a thread, which nothing would watch or end. Do the work in the rule, or in a program that reads the cell's events."));
  }

  private static boolean isThreaded(Class<?> type) {
    return THREADED.stream().anyMatch(kind -> kind.isAssignableFrom(type));
  }

  private static Stream<MatchResult> found(Pattern pattern, Drl file) {
    return file.code.matcher(pattern, file.code.whole()).results();
  }
}
