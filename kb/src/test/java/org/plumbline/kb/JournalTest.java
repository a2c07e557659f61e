package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Counter;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;

class JournalTest {
  private static final int SMALL_SEGMENT = 1500;

  @TempDir Path folder;

  @Test
  void cutAtAnyByteItOpensAtTheLastWholeCommit() throws IOException {
    Path journal = new DataFolder(folder).journal(0);
    TreeMap<Long, World> byLength = new TreeMap<>(Map.of(0L, World.EMPTY));
    try (KnowledgeBase knowledge = KnowledgeBase.open(folder)) {
      for (int step = 1; step <= 3; step++) {
        knowledge.commit(step(knowledge.world(), step));
        byLength.put(Files.size(journal), knowledge.world());
      }
    }
    byte[] whole = Files.readAllBytes(journal);
    for (int length = byLength.higherKey(0L).intValue() - 5; length <= whole.length; length++) {
      Files.write(journal, Arrays.copyOf(whole, length));
      try (KnowledgeBase knowledge =
          KnowledgeBase.open(
              folder, new FailingDisk(0, false), Journal.SEGMENT_BYTES, Retention.DEFAULT)) {
        assertThat(knowledge.world())
            .as("cut at %d", length)
            .isEqualTo(byLength.floorEntry((long) length).getValue());
        assertThat(Files.size(journal)).isEqualTo(byLength.floorKey((long) length));
      }
    }
  }

  /** As SQLite's tests do: fail the nth operation, once or from then on, for every n there is. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whicheverOperationFailsARestartShowsAWholeState(boolean keepsFailing) throws IOException {
    Set<String> failed = new HashSet<>();
    for (int n = 1; true; n++) {
      Path data = folder.resolve("fail-" + n);
      FailingDisk disk = new FailingDisk(n, keepsFailing);
      List<World> allowed = commitThrough(data, disk);
      try (KnowledgeBase knowledge = KnowledgeBase.open(data)) {
        assertThat(knowledge.world()).as("operation %d, a %s", n, disk.failed).isIn(allowed);
        knowledge.commit(step(knowledge.world(), 99));
      }
      if (disk.failed == null) {
        break;
      }
      failed.add(disk.failed);
    }
    assertThat(failed)
        .containsExactlyInAnyOrder("write", "sync", "truncate", "rename", "folder sync");
  }

  @Test
  void damageAnywhereButTheTailStopsTheStartAndChangesNothing() throws IOException {
    commitThrough(folder, new Disk());
    DataFolder data = new DataFolder(folder);
    for (Path file :
        List.of(
            data.journal(0),
            data.journal(data.journals().last()),
            data.snapshot(data.snapshots().last()))) {
      byte[] whole = Files.readAllBytes(file);
      byte[] damaged = whole.clone();
      damaged[40] ^= 1;
      Files.write(file, damaged);
      assertThatThrownBy(() -> KnowledgeBase.open(folder))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining(file.toString());
      assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
      Files.write(file, whole);
    }
  }

  @Test
  void aMissingJournalStopsTheStart() throws IOException {
    commitThrough(folder, new Disk());
    DataFolder data = new DataFolder(folder);
    Path last = data.journal(data.journals().last());
    Files.delete(last);
    assertThatThrownBy(() -> KnowledgeBase.open(folder))
        .hasMessageContainingAll(last.toString(), "missing");
  }

  @Test
  void refusesASecondControllerANewerFormatAndSomeoneElsesFolder() throws IOException {
    try (KnowledgeBase first = KnowledgeBase.open(folder.resolve("data"))) {
      assertThatThrownBy(() -> KnowledgeBase.open(folder.resolve("data")))
          .hasMessageContaining("another controller");
      assertThat(first.commit(step(first.world(), 1))).isNotEmpty();
    }
    Files.writeString(folder.resolve("data/format"), "plumbline data format 2\n");
    assertThatThrownBy(() -> KnowledgeBase.open(folder.resolve("data")))
        .hasMessageContaining("format 2");
    assertThatThrownBy(() -> KnowledgeBase.open(folder))
        .hasMessageContaining("not a Plumbline data folder");
    assertThat(folder.resolve("lock")).doesNotExist();
  }

  /** Returns the last acknowledged state, and the one after it if its commit failed. */
  private static List<World> commitThrough(Path data, Disk disk) {
    List<World> allowed = List.of(World.EMPTY);
    try (KnowledgeBase knowledge =
        KnowledgeBase.open(data, disk, SMALL_SEGMENT, Retention.DEFAULT)) {
      for (int step = 1; step <= 9; step++) {
        World before = knowledge.world();
        Draft draft = step(before, step);
        try {
          knowledge.commit(draft);
          allowed = List.of(draft.world());
        } catch (StoreFailure e) {
          assertThat(knowledge.world()).isEqualTo(before);
          allowed = Stream.concat(allowed.stream(), Stream.of(draft.world())).toList();
        }
      }
    } catch (IOException cannotOpen) {
      return List.of(World.EMPTY);
    }
    return allowed;
  }

  /** Each step changes two facts, so that half a commit would show. */
  private static Draft step(World world, int step) {
    Draft draft = new Draft(world, Instant.ofEpochSecond(step));
    draft.put(new Counter("a", step));
    draft.put(new Counter("b", -step));
    return draft;
  }

  /** Skips real syncs, which no test can observe, and fails where it is told to. */
  private static final class FailingDisk extends Disk {
    private final int failAt;
    private final boolean keepsFailing;
    private int operations;
    volatile String failed;

    FailingDisk(int failAt, boolean keepsFailing) {
      this.failAt = failAt;
      this.keepsFailing = keepsFailing;
    }

    @Override
    void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
      super.write(file, bytes.slice(0, bytes.limit() / 2), position);
      count("write");
      super.write(file, bytes, position);
    }

    @Override
    void sync(FileChannel file) throws IOException {
      count("sync");
    }

    @Override
    void truncate(FileChannel file, long size) throws IOException {
      count("truncate");
      super.truncate(file, size);
    }

    @Override
    void rename(Path from, Path to) throws IOException {
      count("rename");
      super.rename(from, to);
    }

    @Override
    void syncFolder(Path folder) throws IOException {
      count("folder sync");
    }

    private synchronized void count(String operation) throws IOException {
      if (++operations == failAt || (keepsFailing && failed != null)) {
        failed = failed == null ? operation : failed;
        throw new IOException("No space left on device");
      }
    }
  }
}
