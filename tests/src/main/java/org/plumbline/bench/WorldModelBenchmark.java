package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.cell.ControlLoop;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Tracker;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.scene.Track;
import org.plumbline.planning.ErtGate;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/** The gate and a scan, in a cell of 100 entities and in one of 10,000. */
final class WorldModelBenchmark implements Benchmark {
  private record Times(double ertMs, double scanMs, double heapMb) {}

  private static final int SCANNED = 50;
  private static final int ERTS = 20_000;
  private static final int SCANS = 1200;

  @Override
  public String name() {
    return "world-model";
  }

  @Override
  public void run(Figures figures) throws Exception {
    Times small = measure(100);
    Times large = measure(10_000);
    figures.atMost("Validate one ERT, 100 entities, median", small.ertMs(), 1, "ms");
    figures.atMost("Validate one ERT, 10,000 entities, median", large.ertMs(), 1, "ms");
    figures.atMost("A scan of 50 objects, synced, median", small.scanMs(), 10, "ms");
    figures.atMost(
        "The same with 10,000 entities, median", large.scanMs(), 2 * small.scanMs(), "ms");
    figures.atMost("Heap in use with 10,000 entities", large.heapMb(), 512, "MB");
  }

  private static Times measure(int entities) throws IOException {
    List<Fact> givens = new ArrayList<>(Tabletops.bench(0, SCANNED));
    for (int bench = 1, left = entities - SCANNED - 1; left > 0; bench++, left -= 100) {
      givens.addAll(Tabletops.bench(bench, Math.min(left, 100) - 1));
    }
    try (Scratch scratch = new Scratch();
        KnowledgeBase knowledge = KnowledgeBase.open(scratch.folder.resolve("data"))) {
      ControlLoop loop =
          new ControlLoop(Tabletops.cell(givens, Simulation.CALM), knowledge, Instant.EPOCH, 1);
      loop.start();
      double ertMs = validate(knowledge.world());
      double scanMs = scan(loop);
      ManagementFactory.getMemoryMXBean().gc();
      return new Times(
          ertMs, scanMs, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }
  }

  /** Picks and places in turn, each with a belief and an outcome. The first half warms up. */
  private static double validate(World world) {
    Tolerances tolerances = Tracker.tolerances(Rules.builtIn());
    Samples kept = new Samples();
    for (int i = 0; i < ERTS; i += 2) {
      Samples samples = i < ERTS / 2 ? new Samples() : kept;
      String block = Tabletops.block(0, (i / 2) % SCANNED);
      String target = i % 4 == 0 ? "table0" : Tabletops.block(0, (i / 2 + 1) % SCANNED);
      World state = world;
      for (JsonNode ert :
          List.of(
              Tabletops.ert(
                  "Pick(" + block + ")",
                  "Holding(" + block + ")",
                  Relation.of(Relation.Kind.ON, block, "table0")),
              Tabletops.ert(
                  "Place(" + block + ", " + target + ")",
                  "On(" + block + ", " + target + ")",
                  Relation.of(Relation.Kind.HOLDING, block)))) {
        Scene scene = new Scene(state, tolerances);
        ErtGate.Judgement judgement =
            samples.time(
                () -> ErtGate.judge(ert, Tabletops.ROBOT, scene, Instant.EPOCH, Rules.builtIn()));
        if (!judgement.accepted()) {
          throw new IllegalStateException(judgement.objections().toString());
        }
        state = ErtGate.assumeDone(judgement.command().orElseThrow(), state);
      }
    }
    return kept.median();
  }

  private static double scan(ControlLoop loop) {
    World start = loop.knowledge().world();
    SplittableRandom random = new SplittableRandom(1);
    Samples kept = new Samples();
    for (int i = 0; i < SCANS; i++) {
      List<Detection> detections =
          IntStream.range(0, SCANNED)
              .mapToObj(number -> Tabletops.block(0, number))
              .map(
                  id -> {
                    Box box = start.get(Track.class, id).box();
                    return Detection.of(
                        start.get(Entity.class, id).withId(""),
                        box.at(
                            box.centerM()
                                .plus(
                                    new Vector(
                                            random.nextGaussian(),
                                            random.nextGaussian(),
                                            random.nextGaussian())
                                        .times(0.003))));
                  })
              .toList();
      if ((i < SCANS / 2 ? new Samples() : kept)
              .time(() -> Tabletops.deliver(loop, new Event.Scan("zone0", detections, null)))
              .entities()
              .size()
          != SCANNED) {
        throw new IllegalStateException("the scan lost track of a block");
      }
    }
    return kept.median();
  }
}
