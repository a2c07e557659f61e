package org.plumbline.ontology.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class OutlineTest {
  @Test
  void aDiagonalMeetsOnlyWhatLiesOnIt() {
    Outline diagonal = new Outline(List.of(new Point(0, 0), new Point(2, 2)));
    assertThat(Outline.box(new Point(0.9, 0.9), new Point(1.1, 1.1)).meets(diagonal)).isTrue();
    assertThat(Outline.box(new Point(1.5, 0), new Point(2, 0.5)).meets(diagonal)).isFalse();
  }
}
