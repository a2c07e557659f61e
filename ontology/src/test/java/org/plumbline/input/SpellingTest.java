package org.plumbline.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
  private static final List<String> KEYS = List.of("role", "mass_kg", "prerequisites");

  @Test
  void aSlipGetsItsName() {
    assertThat(Spelling.suggest("Roel", KEYS)).isEqualTo("Did you mean 'role'?");
    assertThat(Spelling.suggest("pre", KEYS)).isEqualTo("Did you mean 'prerequisites'?");
  }

  @Test
  void anotherWordGetsTheChoices() {
    assertThat(Spelling.suggest("grade", KEYS))
        .isEqualTo("The choices are role, mass_kg, prerequisites.");
  }
}
