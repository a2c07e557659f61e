package org.plumbline.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.cell.Table;
import org.plumbline.kb.BuiltInQuery;

/** The built-in queries over HTTP, and what a crowd of them does to the control loop. */
final class QueryBenchmark implements Benchmark {
  private static final int CLIENTS = 8;
  private static final int WARM_UP_WALLS = 10;
  private static final int MEASURED_WALLS = 20;
  private static final int REPEATS = 15;

  @Override
  public String name() {
    return "queries";
  }

  @Override
  public void run(Figures figures) throws Exception {
    try (Scratch scratch = new Scratch();
        Served served =
            Served.start(Served.exampleCell(scratch.folder), scratch.folder.resolve("data"))) {
      underLoad(served, figures);
    }
    try (Scratch scratch = new Scratch();
        Served served =
            Served.start(Served.largeCell(scratch.folder), scratch.folder.resolve("data"))) {
      new RemotePlant(served.client).buildUntil(500);
      Table table = new Table("query", "median_ms");
      double slowest = 0;
      for (BuiltInQuery query : BuiltInQuery.ALL) {
        Samples ms = new Samples();
        IntStream.range(0, REPEATS).forEach(repeat -> ms.time(() -> ask(served, query)));
        table.row(query.name(), Table.fixed(ms.median(), 1));
        slowest = Math.max(slowest, ms.median());
      }
      figures.note(table);
      figures.atMost("Slowest built-in query, 1,000 members half built, median", slowest, 50, "ms");
    }
  }

  private static void underLoad(Served served, Figures figures) throws Exception {
    AtomicBoolean building = new AtomicBoolean(true);
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    Callable<Integer> client =
        () -> {
          int asked = 0;
          while (building.get()) {
            ask(served, BuiltInQuery.ALL.get(asked++ % BuiltInQuery.ALL.size()));
          }
          return asked;
        };
    long start = System.nanoTime();
    List<Future<Integer>> counts =
        Stream.generate(() -> clients.submit(client)).limit(CLIENTS).toList();
    try {
      EvidenceBenchmark.build(served, WARM_UP_WALLS);
      figures.atMost(
          "Evidence to plan while 8 clients query, 99th percentile",
          EvidenceBenchmark.build(served, MEASURED_WALLS).quantile(0.99),
          33,
          "ms");
    } finally {
      building.set(false);
      clients.shutdown();
    }
    int asked = 0;
    for (Future<Integer> count : counts) {
      asked += count.get();
    }
    figures.add(
        "Queries answered meanwhile", asked / ((System.nanoTime() - start) / 1e9), "a second");
  }

  private static Client.Response ask(Served served, BuiltInQuery query) {
    Client.Response response =
        served.client.send("GET", "/api/v1/queries/" + query.name(), null, Map.of());
    if (response.status() != 200) {
      throw new IllegalStateException(query.name() + ": " + response);
    }
    return response;
  }
}
