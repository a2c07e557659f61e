package org.plumbline.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.book.RuleFolder;

class HarmfulRulesTest {
  /** No trial meets this condition, so only the text can give a rule away. */
  private static final String NEVER = "rule r when Member( id matches \"never.+\" ) then ";

  @TempDir Path site;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        NEVER + "System.exit( 1 ); end|exit",
        NEVER + "java.lang.Runtime.getRuntime() . halt( 1 ); end|halt",
        NEVER + "Runtime jvm = Runtime.getRuntime(); jvm.exit( 1 ); end|exit",
        NEVER + "java.util.function.IntConsumer quit = System::exit; end|exit",
        "import static java.lang.System.exit; " + NEVER + "exit( 1 ); end|exit",
        "import static java.lang.System.*; " + NEVER + "exit( 1 ); end|exit",
        "function boolean quits() { System.exit( 1 ); return true; }|exit",
        "function void f() { class Once { static { System.exit( 1 ); } } }|exit",
        "rule r dialect \"mvel\" when Member( id matches \"never.+\" ) then System.exit( 1 ) end|exit"
      })
  void aCallThatEndsTheProcessNeverLoads(String text, String call) throws IOException {
    Files.writeString(site.resolve("site.drl"), "// One line down.\n" + text);
    assertThatThrownBy(() -> Rules.withSite(site))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("site.drl:2: '" + call + "' would end the controller");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        NEVER + "new Thread().start(); end|new Thread",
        "import java.util.Timer; " + NEVER + "new Timer(); end|new Timer",
        NEVER
            + "java.util.concurrent.Executors.newCachedThreadPool(); end|Executors.newCachedThreadPool",
        NEVER + "java.util.concurrent.CompletableFuture.runAsync( null ); end|runAsync"
      })
  void aThreadFailsTheCheckAndStillLoadsAtAStart(String text, String call) throws IOException {
    assertThat(check(text).mistakes())
        .singleElement()
        .asString()
        .contains("site.drl:1: '" + call + "' is for a thread");
    assertThat(Rules.withSite(site).engine().book.rules()).containsKey("r");
  }

  @Test
  void theSameWordsMayMeanOtherThings() throws IOException {
    RuleCheck check =
        check(
            """
            declare Timer id : String end
            function boolean halt() { return System.nanoTime() == 0; }
            // Never call System.exit( 1 ).
            rule r when Member( $m : id, eval( halt() ) ) then insert( new Timer( "new Thread" ) ); end
            """);
    assertThat(check.rules()).as("%s", check.mistakes()).isPresent();
  }

  @Test
  void aRuleIsTriedAgainWhenOnlyAFunctionThatItCallsHasChanged() throws IOException {
    Path functions = site.resolve("functions.drl");
    Files.writeString(functions, "function int depth( int n ) { return n; }");
    RuleBook inForce =
        check("rule Deep when Member() then depth( 1 ); end").rules().orElseThrow().book();
    Files.writeString(functions, "function int depth( int n ) { return depth( n ) + 1; }");
    assertThat(RuleCheck.ofChanges(site, inForce).mistakes())
        .singleElement()
        .asString()
        .contains("site.drl:1: the rule \"Deep\"", "keeps calling itself");
  }

  @Test
  void aRunningCellDoesNotReadAFolderThatIsTooLarge() throws IOException {
    for (int file = 0; file < 5; file++) {
      Files.write(site.resolve(file + ".drl"), new byte[2 << 20]);
    }
    assertThatThrownBy(() -> new RuleFolder(site).readBesideRunningCell())
        .hasMessageContaining("at most 8 MB");
  }

  private RuleCheck check(String text) throws IOException {
    Files.writeString(site.resolve("site.drl"), text);
    return RuleCheck.of(site);
  }
}
