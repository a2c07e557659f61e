package org.plumbline.cell.internal.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.input.TextFile;
import org.plumbline.rules.internal.drl.SavedRules;

class UnfinishedSaveTest {
  private static final SavedRules.File SITE = new SavedRules.File("rules/site.drl", "// A rule.");
  private static final SavedRules.File OFF = new SavedRules.File("rules/off.txt", "A rule");

  /** Nothing, white space, each byte order mark and a part of one, and zeros. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "20090d0a",
        "c2a0",
        "efbbbf",
        "efbbbf0d0a",
        "efbb",
        "fffe",
        "fffe0d000a00",
        "feff",
        "ff",
        "00000000"
      })
  void aFileThatHasBecomeEmptyIsASaveUnderWay(String bytes) {
    String text = TextFile.decode(HexFormat.of().parseHex(bytes));
    for (String path : List.of("rules/site.drl", "rules/off.txt", "rules/gate.drl")) {
      SavedRules saved = folder(new SavedRules.File(path, text));
      assertThatThrownBy(() -> UnfinishedSave.refuseEmptied(saved, folder(SITE, OFF)))
          .hasMessageContaining(path + ": the file is empty");
    }
  }

  @Test
  void whatWasEmptyAtTheStartHoldsNothingUp() {
    SavedRules.File empty = new SavedRules.File("rules/later.drl", "");
    assertThatCode(() -> UnfinishedSave.refuseEmptied(folder(empty, SITE), folder(empty)))
        .doesNotThrowAnyException();
    assertThatCode(() -> UnfinishedSave.refuseEmptied(folder(), folder()))
        .doesNotThrowAnyException();
  }

  @Test
  void aDeletionMustLastLongerThanAnEdit() {
    assertThat(UnfinishedSave.settling(folder(SITE, OFF), folder(SITE))).hasSeconds(2);
    assertThat(UnfinishedSave.settling(folder(SITE), folder(SITE, OFF))).hasSeconds(5);
  }

  private static SavedRules folder(SavedRules.File... files) {
    return new SavedRules("rules", List.of(files));
  }
}
