package org.plumbline.cell.internal.reload;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How the trial process is started: with this JVM and its classes, whoever launched it. */
final class TrialJvm {
  private static final long MOST_HEAP_MB = 512;

  /** The launcher's options that only save time. Its jvm.sh gives their reasons. */
  private static final String SHARED_OPTIONS =
      "-XX:(SharedArchiveFile=.*|ArchiveRelocationMode=.*|.UseTransparentHugePages)";

  private TrialJvm() {}

  /** Less than the controller has, so that rules which pass leave it some. */
  static long heapMb() {
    return Math.min(MOST_HEAP_MB, (Runtime.getRuntime().maxMemory() >> 20) * 3 / 4);
  }

  static ProcessBuilder command(long heapMb) {
    List<String> words = new ArrayList<>();
    Stream.of("/usr/bin/nice", "/bin/nice")
        .filter(nice -> Files.isExecutable(Path.of(nice)))
        .findFirst()
        .ifPresent(words::add);
    words.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + heapMb + "m",
            "-Xms" + Math.min(64, heapMb) + "m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:MetaspaceSize=256m",
            "-XX:-UsePerfData",
            // Its standard output is for its answers alone.
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
            "-Dslf4j.internal.verbosity=ERROR",
            "-Djava.awt.headless=true"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches(SHARED_OPTIONS))
        .forEach(words::add);
    words.addAll(List.of("-cp", classPath(TrialJvm.class.getClassLoader())));
    words.add(TrialMain.class.getName());
    ProcessBuilder command = new ProcessBuilder(words);
    // These may name the controller's heap, or a port that it has taken.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(command.environment()::remove);
    return command;
  }

  /** A program that embeds Plumbline may have it on the module path, or in a loader of its own. */
  static String classPath(ClassLoader plumbline) {
    List<String> entries = new ArrayList<>();
    for (ClassLoader loader = plumbline; loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader own) {
        entries.addAll(0, Stream.of(own.getURLs()).flatMap(TrialJvm::file).toList());
      }
    }
    entries.add(System.getProperty("java.class.path", ""));
    for (String entry : System.getProperty("jdk.module.path", "").split(File.pathSeparator, -1)) {
      entries.add(entry);
      if (new File(entry).isDirectory()) {
        entries.add(entry + File.separator + "*");
      }
    }
    entries.removeIf(String::isEmpty);
    return String.join(File.pathSeparator, entries);
  }

  private static Stream<String> file(URL url) {
    if (!url.getProtocol().equals("file")) {
      return Stream.empty();
    }
    try {
      return Stream.of(Path.of(url.toURI()).toString());
    } catch (URISyntaxException notEscaped) {
      return Stream.of(url.getPath());
    }
  }
}
