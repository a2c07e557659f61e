package org.plumbline.kb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.plumbline.ontology.DaemonThreads;

/** Reads numbered files several at a time, because after a power cut none is in the page cache. */
final class ReadAhead {
  interface Reader<T> {
    T read(long number) throws IOException;
  }

  private static final int AT_ONCE = 4;

  private ReadAhead() {}

  /** The results in order. Of several failures it throws the first, as a loop would. */
  static <T> List<T> all(Collection<Long> numbers, Reader<T> reader) throws IOException {
    ExecutorService threads =
        Executors.newFixedThreadPool(AT_ONCE, new DaemonThreads("read ahead"));
    try {
      List<CompletableFuture<T>> readings = new ArrayList<>();
      for (long number : numbers) {
        readings.add(CompletableFuture.supplyAsync(() -> unchecked(reader, number), threads));
      }
      return readings.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException unreadable) {
        throw unreadable.getCause();
      }
      throw e.getCause() instanceof RuntimeException damage ? damage : e;
    } finally {
      threads.shutdownNow();
    }
  }

  private static <T> T unchecked(Reader<T> reader, long number) {
    try {
      return reader.read(number);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
