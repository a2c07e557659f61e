package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShopRulesExampleTest {
  private static final Path SHOP = Cli.EXAMPLE.resolveSibling("15-shop-rules");

  @TempDir Path data;

  @Test
  void itsRulesGetNoWarningAndEachHasAScenario() {
    Cli check = Cli.run("rules", "check", SHOP);
    Cli test = Cli.run("rules", "test", SHOP);

    assertThat(check.exit()).isZero();
    assertThat(check.err()).isEmpty();
    assertThat(test.out().strip()).matches("Scenarios: \\d+ passed, 0 failed.");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyUprightIsNailedWhateverTheSeed(int seed) throws IOException {
    Cli run = Cli.run("run", SHOP, "--seed", seed, "--workers", "random", "--data", data, "--json");

    assertThat(run.json().path("complete").asBoolean()).as(run.out()).isTrue();
    // Fifteen uprights stand on the bottom plate, and twelve reach a top plate.
    assertThat(
            Cli.run("query", "--data", data, "SELECT ?it { ?it a pl:CompletedOperation }", "--json")
                .json()
                .at("/results/bindings"))
        .hasSize(27);
    assertThat(Cli.run("rules", "replay", SHOP, "--data", data).out())
        .startsWith("Nothing would differ");
  }
}
