package org.plumbline.kb;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.ontology.Counter;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;

/** What people do to a data folder that is in use. */
class TenancyTest {
  private interface Mishap {
    /** {@code copy} was made one commit ago. */
    void befall(DataFolder data, DataFolder copy) throws IOException;
  }

  private static final Map<String, Mishap> MISHAPS =
      Map.of(
          "replaced by a copy",
          (data, copy) -> {
            Files.move(data.path(), data.path().resolveSibling("away"));
            Files.move(copy.path(), data.path());
          },
          "journal replaced",
          (data, copy) -> Files.move(copy.journal(0), data.journal(0), REPLACE_EXISTING),
          "journal cut short",
          (data, copy) ->
              Files.write(data.journal(0), Arrays.copyOf(Files.readAllBytes(data.journal(0)), 30)),
          "journal deleted",
          (data, copy) -> Files.delete(data.journal(0)),
          "lock deleted",
          (data, copy) -> Files.delete(data.lockFile()));

  @TempDir Path folder;

  /** All in one test, so that they share the wait before a folder is taken back. */
  @Test
  void commitsAreRefusedUntilTheFolderHoldsAllThatWasAnswered() throws Exception {
    Map<Path, KnowledgeBase> open = new LinkedHashMap<>();
    for (Map.Entry<String, Mishap> mishap : MISHAPS.entrySet()) {
      Path data = folder.resolve(mishap.getKey()).resolve("data");
      KnowledgeBase knowledge = KnowledgeBase.open(data);
      open.put(data, knowledge);
      count(knowledge);
      Path copy = copy(data);
      count(knowledge);
      mishap.getValue().befall(new DataFolder(data), new DataFolder(copy));
      assertRefuses(knowledge, data.toString());
    }
    for (Map.Entry<Path, KnowledgeBase> each : open.entrySet()) {
      try (KnowledgeBase knowledge = each.getValue()) {
        countOnceItCan(knowledge);
        assertThatThrownBy(() -> KnowledgeBase.open(each.getKey()))
            .hasMessageContaining("another controller");
      }
      assertThat(read(each.getKey()).get(Counter.class, "n").lastNumber()).isEqualTo(3);
    }
  }

  @Test
  void itWaitsForAMovedFolderAndLeavesAnotherRecordInItsPlaceAlone() throws Exception {
    Path data = folder.resolve("data");
    try (KnowledgeBase knowledge = KnowledgeBase.open(data)) {
      count(knowledge);
      Files.move(data, folder.resolve("away"));
      assertRefuses(knowledge, "moved or deleted");

      try (KnowledgeBase other = KnowledgeBase.open(data)) {
        Draft draft = new Draft(other.world(), Instant.EPOCH);
        draft.nextId("other");
        other.commit(draft);
      }
      World others = read(data);
      Thread.sleep(1100);
      assertRefuses(knowledge, "moved or deleted");
      assertThat(read(data)).isEqualTo(others);

      Files.move(data, folder.resolve("other"));
      Files.move(folder.resolve("away"), data);
      countOnceItCan(knowledge);
      assertThat(read(data)).isEqualTo(knowledge.world());
    }
  }

  @Test
  void anOlderFileThatIsCutShortIsNoticedToo() throws Exception {
    try (KnowledgeBase knowledge = KnowledgeBase.open(folder, new Disk(), 1, Retention.DEFAULT)) {
      count(knowledge);
      count(knowledge);
      Files.write(new DataFolder(folder).journal(0), new byte[3]);
      assertThatThrownBy(
              () -> {
                for (int look = 0; look < 3; look++) {
                  knowledge.commit(new Draft(knowledge.world(), Instant.EPOCH));
                }
              })
          .hasMessageContaining("journal-000000000000.rdfp was removed or changed");
    }
  }

  private static void assertRefuses(KnowledgeBase knowledge, String words) {
    assertThatThrownBy(() -> count(knowledge))
        .isInstanceOf(StoreFailure.class)
        .hasMessageContaining(words);
  }

  private static void count(KnowledgeBase knowledge) {
    Draft draft = new Draft(knowledge.world(), Instant.EPOCH);
    draft.nextId("n");
    knowledge.commit(draft);
  }

  private static void countOnceItCan(KnowledgeBase knowledge) throws InterruptedException {
    for (int tries = 0; true; tries++) {
      try {
        count(knowledge);
        return;
      } catch (StoreFailure notYet) {
        assertThat(tries).as(notYet.getMessage()).isLessThan(200);
        Thread.sleep(50);
      }
    }
  }

  private static World read(Path data) {
    return KnowledgeBase.read(data, Instant.MAX, false).world();
  }

  private static Path copy(Path data) throws IOException {
    Path copy = Files.createDirectory(data.resolveSibling("copy"));
    try (Stream<Path> files = Files.list(data)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }
}
