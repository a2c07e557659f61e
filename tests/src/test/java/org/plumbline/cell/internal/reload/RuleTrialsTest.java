package org.plumbline.cell.internal.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.control.ControlThread;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Vocabulary;
import org.plumbline.rules.internal.drl.SavedRules;

/** Each of these rules would end or stall this JVM, if it ran here. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RuleTrialsTest {
  private static final long HEAP_MB = 128;
  private static final String HALT =
      "Class.forName( \"java.lang.Runtime\" ).getMethod( \"halt\", int.class ).invoke( Runtime.getRuntime(), 7 );";

  @TempDir static Path folder;
  private static CellFile file;
  private static Snapshot cell;
  private static RuleTrials trials;

  /** A controller that only starts its trial process, and says which that is. */
  static final class Parent {
    public static void main(String[] arguments) throws Exception {
      new TrialProcess(TrialJvm.command(HEAP_MB));
      System.out.println(ProcessHandle.current().children().findFirst().orElseThrow().pid());
      System.in.read();
    }
  }

  @BeforeAll
  static void setUp() throws IOException {
    Files.createDirectory(folder.resolve("rules"));
    Files.copy(Path.of("../examples/01-gable-wall/wall.dxf"), folder.resolve("wall.dxf"));
    Path yaml =
        Files.writeString(
            folder.resolve("cell.yaml"),
            "design: wall.dxf\nrules: rules\nrobots:\n  - {id: a, payload_kg: 30}\n");
    file = new CellFile(yaml);
    CellSetup setup = file.cell(warning -> {});
    cell =
        new ControlThread(setup, Controller.dryStart(setup, Instant.EPOCH), Instant.EPOCH, 1)
            .snapshot();
    // A trial goes by the cell that is running, whatever has become of its file.
    Files.writeString(yaml, "half: [");
    trials = new RuleTrials(file, () -> cell, TrialJvm.command(HEAP_MB));
  }

  @AfterAll
  static void tearDown() {
    trials.close();
  }

  @Test
  @Order(1) // Every other trial spends its process, and a new one takes seconds.
  void whatPassedIsLoadedThoughItPrintsAndTheFolderHoldsSomethingElse() throws Exception {
    CellSetup next =
        trials
            .tryOut(
                saved(
                    """
                    rule Last when Member( id == "stud_6" ) then
                      System.out.println( "Noise" );
                      insertLogical( new Prerequisite( "stud_6", "stud_1" ) );
                    end
                    """))
            .loader()
            .get();
    assertThat(next.wall().member("stud_6").prerequisites()).contains("stud_1");
    assertThat(next.rules().book().overrides()).containsExactly("rules/site.drl adds 1 rule");
  }

  @Test
  void aRuleThatFillsTheHeapIsRefusedByName() {
    assertRefused(
        trials,
        """
        rule Hoard when Report( failed == true ) then
          java.util.List<double[]> rows = new java.util.LinkedList<>();
          while ( rows != null ) { rows.add( new double[ 10000 ] ); }
        end
        """,
        "the rule \"Hoard\" (rules/site.drl:1) ran out of memory");
  }

  @Test
  void anEndThatOnlyTheRealCellBringsAboutIsRefused() {
    assertRefused(
        trials,
        "rule Quit when Member( id matches \"stud_.\" ) Robot() then " + HALT + " end",
        "exit code 7 while trying them on the cell's present state");
  }

  @Test
  void aThreadThatTheTextHidesIsRefused() {
    assertRefused(
        trials,
        "rule Stray when Member() then java.util.Timer.class.getConstructor().newInstance(); end",
        "left a thread running");
  }

  @Test
  @Order(2)
  void aCompileThatNeverEndsRunsOutOfTime() throws InterruptedException {
    // Drools works out an annotation as it compiles.
    SavedRules endless = saved("rule Slow @note( while ( true ) { 1; } ) when Member() then end");
    // The time must go on the rules, and not on the start of the process.
    trials.tryOut(saved("rule Harmless when Member() then end"));
    assertThatThrownBy(() -> trials.tryOut(endless, Duration.ofSeconds(2)))
        .hasMessageContaining("ran out of time while compiling rules/site.drl");
  }

  @Test
  void aProcessThatCannotStartSaysWhy() {
    ProcessBuilder lost = TrialJvm.command(HEAP_MB);
    lost.command().set(lost.command().indexOf("-cp") + 1, folder.toString());
    try (RuleTrials broken = new RuleTrials(file, () -> cell, lost)) {
      assertRefused(broken, "// Fine.", "ended with exit code 1 before it began", "TrialMain");
    }
  }

  @Test
  void theProcessEndsWithAControllerThatIsKilled() throws Exception {
    ProcessBuilder command = TrialJvm.command(HEAP_MB);
    command.command().set(command.command().size() - 1, Parent.class.getName());
    Process parent = command.start();
    ProcessHandle child =
        ProcessHandle.of(Long.parseLong(parent.inputReader().readLine())).orElseThrow();
    try {
      parent.destroyForcibly().waitFor();
      // An orphan that nobody reaps counts as alive, but has no command any more.
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      while (child.info().command().isPresent() && System.nanoTime() < deadline) {
        Thread.sleep(20);
      }
      assertThat(child.info().command()).isEmpty();
    } finally {
      child.destroyForcibly();
    }
  }

  @Test
  void theClassPathHasTheJarsOfAnEmbeddingProgramsOwnLoader() throws IOException {
    Path jar = folder.resolve("their lib/plumbline.jar");
    try (URLClassLoader own = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      assertThat(TrialJvm.classPath(own))
          .isEqualTo(jar + File.pathSeparator + System.getProperty("java.class.path"));
    }
  }

  @Test
  void everyFactCanBeSentToTheProcess() {
    assertThat(Vocabulary.FACTS.stream().flatMap(RuleTrialsTest::leaves))
        .isNotEmpty()
        .allMatch(type -> type.isPrimitive() || Serializable.class.isAssignableFrom(type));
  }

  private static Stream<Class<?>> leaves(Type type) {
    if (type instanceof ParameterizedType list) {
      return leaves(list.getActualTypeArguments()[0]);
    }
    Class<?> plain = (Class<?>) type;
    return plain.isRecord()
        ? Stream.of(plain.getRecordComponents()).flatMap(part -> leaves(part.getGenericType()))
        : Stream.of(plain);
  }

  private static void assertRefused(RuleTrials by, String text, String... words) {
    assertThatThrownBy(() -> by.tryOut(saved(text)))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(words);
  }

  private static SavedRules saved(String text) {
    Path rules = folder.resolve("rules");
    return new SavedRules(
        rules.toString(), List.of(new SavedRules.File(rules.resolve("site.drl").toString(), text)));
  }
}
