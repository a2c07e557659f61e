package org.plumbline.ontology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class DraftTest {
  @Test
  void listsOnlyWhatEndsUpDifferent() {
    World base = World.EMPTY.with(new Counter("a", 1)).with(new Counter("b", 1));
    Draft draft = new Draft(base, Instant.EPOCH);
    draft.remove(Counter.class, "a");
    draft.put(new Counter("a", 1));

    assertThat(draft.nextId("b")).isEqualTo("b2");
    assertThat(draft.edits())
        .containsExactly(new Draft.Edit(new Counter("b", 1), new Counter("b", 2)));
    assertThat(base.get(Counter.class, "b").lastNumber()).isEqualTo(1);
  }
}
