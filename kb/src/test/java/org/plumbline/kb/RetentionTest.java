package org.plumbline.kb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.ontology.Counter;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;

class RetentionTest {
  private static final Retention TEN_SECONDS = new Retention(1000, Duration.ofSeconds(10));

  @TempDir Path folder;

  @Test
  void dropsOldFilesAndKeepsThePresentAndTheRecentPast() throws IOException {
    World last = commitFor(60);
    assertThat(new DataFolder(folder).journals().first()).isBetween(30L, 50L);
    assertThat(KnowledgeBase.read(folder, Instant.MAX, true).world()).isEqualTo(last);
    assertThat(
            KnowledgeBase.read(folder, Instant.ofEpochSecond(50), false)
                .world()
                .get(Counter.class, "step")
                .lastNumber())
        .isEqualTo(50);
    assertThatThrownBy(() -> KnowledgeBase.read(folder, Instant.ofEpochSecond(5), false))
        .hasMessageContaining("its history starts at");
  }

  @Test
  void aMirrorThatFellBehindTheKeptJournalStartsFromItsSnapshot() throws IOException {
    World last = commitFor(60);
    Feed feed = new Feed(new DataFolder(folder));
    assertThat(feed.contains(new MirrorStore.Marker(5, 5000))).isFalse();
    assertThat(feed.contains(new MirrorStore.Marker(59, 1)))
        .as("a commit of another history")
        .isFalse();

    Set<Triple> mirrored = new HashSet<>();
    for (MirrorStore.Marker at = MirrorStore.Marker.EMPTY; at.commit() < 60; ) {
      assertThat(feed.contains(at)).isTrue();
      Feed.Batch batch = feed.after(at, at.commit() + 3);
      batch.patch().applyTo(mirrored);
      at = batch.last();
    }
    assertThat(RdfMapping.world(mirrored)).isEqualTo(last);
  }

  private World commitFor(int seconds) throws IOException {
    try (KnowledgeBase knowledge = KnowledgeBase.open(folder, new Disk(), 2000, TEN_SECONDS)) {
      for (int second = 1; second <= seconds; second++) {
        Draft draft = new Draft(knowledge.world(), Instant.ofEpochSecond(second));
        draft.put(new Counter("step", second));
        draft.put(new Counter("constant", 7));
        knowledge.commit(draft);
      }
      return knowledge.world();
    }
  }
}
