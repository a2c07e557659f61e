package org.plumbline.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code bench} command. */
@Command(
    name = "plumbline bench",
    description = "Reproduce the figures in the docs. Exits 1 if a target is missed.")
final class Bench implements Callable<Integer> {
  private static final List<Benchmark> ALL =
      List.of(
          new ScenarioBenchmark(),
          new MakespanBenchmark(),
          new PlanUpdateBenchmark(),
          new EvidenceBenchmark(),
          new LaunchBenchmark(),
          new ServiceBenchmark(),
          new DrawingsBenchmark(),
          new CommitBenchmark(),
          new QueryBenchmark(),
          new DashboardsBenchmark(),
          new SoakBenchmark(),
          new FramesBenchmark(),
          new SeenWallBenchmark(),
          new IcpBenchmark(),
          new MapBenchmark(),
          new RealFramesBenchmark(),
          new WorldModelBenchmark(),
          new DiagnosisBenchmark(),
          new RulesBenchmark(),
          new SiteRulesBenchmark(),
          new BesideBenchmark(),
          new TasksBenchmark(),
          new MistakesBenchmark(),
          new BlocksBenchmark(),
          new RestackingBenchmark(),
          new PromptsBenchmark(),
          new IkBenchmark(),
          new DistanceFieldBenchmark(),
          new MotionBenchmark(),
          new AlignBenchmark(),
          new RehearsalBenchmark(),
          new TwinTaskBenchmark(TwinTrial.BASKET),
          new TwinTaskBenchmark(TwinTrial.RAIL),
          new TwinTaskBenchmark(TwinTrial.UPSIDE_DOWN),
          new TwinTaskBenchmark(TwinTrial.UPRIGHT));

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Known.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--public-data",
      paramLabel = "DIR",
      description =
          "The folder that has rgbd, urdf, meshes and model-plans. What is missing is skipped.")
  @Nullable Path publicData;

  @Option(
      names = "--beside",
      paramLabel = "LAUNCHER",
      description =
          "The launcher of another checkout, which the benchmark 'beside' compares this one with.")
  @Nullable Path beside;

  @Option(names = "--json", description = "Print one JSON document for each benchmark.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    Optional.ofNullable(publicData).ifPresent(PublicData::isIn);
    BesideBenchmark.other = Optional.ofNullable(beside).map(Path::toAbsolutePath);
    List<String> known = ALL.stream().map(Benchmark::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        System.err.println(
            "There is no benchmark '" + name + "'. " + Spelling.suggest(name, known));
        return 2;
      }
    }
    System.err.println(
        "Java "
            + Runtime.version()
            + " on "
            + Runtime.getRuntime().availableProcessors()
            + " cores.");
    boolean allMet = true;
    for (Benchmark benchmark : ALL) {
      if (names.isEmpty() || names.contains(benchmark.name())) {
        System.err.println("Measuring " + benchmark.name() + ".");
        Figures figures = new Figures();
        benchmark.run(figures);
        System.out.println(
            json
                ? new ObjectMapper().writeValueAsString(figures.asJson(benchmark.name()))
                : figures);
        allMet &= figures.allMet();
      }
    }
    return allMet ? 0 : 1;
  }

  /** The names, for the help text. */
  static final class Known implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ALL.stream().map(Benchmark::name).iterator();
    }
  }
}
