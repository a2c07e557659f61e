package org.plumbline.cell.internal.reload;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;
import org.plumbline.rules.internal.drl.SavedRules;

/** Tells a save that may be under way from one that is meant, by what it takes away. */
public final class UnfinishedSave {
  /** How long the folder must have been still before its rules are put in force. */
  public static final Duration SETTLING = Duration.ofSeconds(2);

  /** Editors and copies delete a file before they write it again. */
  private static final Duration SETTLING_AFTER_DELETION = Duration.ofSeconds(5);

  /** A share may give a file its length, in zeros, before its text. The last is half a mark. */
  private static final Pattern NOTHING =
      Pattern.compile("[\\s\\p{Z}\\p{Cc}\\p{Cf}\uFFFD]*+|\u00EF\u00BB?|[\u00FE\u00FF]");

  private UnfinishedSave() {}

  public static void refuseGone(Path folder) {
    if (!Files.exists(folder)) {
      throw BadInput.in(
          folder, "the folder has gone, which is taken for a save under way. Put it back.");
    }
  }

  /** Refuses a folder or a file that is empty, unless it was so in the rules in force. */
  public static void refuseEmptied(SavedRules saved, SavedRules inForce) {
    if (saved.files().isEmpty() && !inForce.files().isEmpty()) {
      throw BadInput.in(
          saved.folder(),
          "the folder is empty of rules, which is taken for a save under way. To run with none of your own, save a file none.drl that holds only a comment.");
    }
    if (saved.knowledge().files().isEmpty() && !inForce.knowledge().files().isEmpty()) {
      throw BadInput.in(
          saved.knowledge().folder(),
          "the folder is empty of knowledge, which is taken for a save under way. To run with none, save a file none.ttl that holds only a comment.");
    }
    for (SavedRules.File file : saved.files()) {
      if (isEmpty(file)
          && inForce.files().stream()
              .noneMatch(old -> old.name().equals(file.name()) && isEmpty(old))) {
        throw BadInput.in(
            file.path(),
            "the file is empty, which is taken for a save under way. If it is meant to hold nothing, write a comment in it, such as // None.");
      }
    }
  }

  public static Duration settling(SavedRules saved, SavedRules inForce) {
    List<String> names = saved.files().stream().map(SavedRules.File::name).toList();
    return inForce.files().stream().allMatch(old -> names.contains(old.name()))
            && saved.knowledge().files().containsAll(inForce.knowledge().files())
        ? SETTLING
        : SETTLING_AFTER_DELETION;
  }

  private static boolean isEmpty(SavedRules.File file) {
    return NOTHING.matcher(file.text()).matches();
  }
}
