package org.plumbline.cell.internal.cli.cameras;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.text.OutputFile;
import org.plumbline.input.BadInput;
import org.plumbline.vision.frame.Shot;
import picocli.CommandLine.Option;

/** The option that writes a picture of each frame. */
final class Overlays {
  @Option(
      names = "--overlay",
      paramLabel = "DIR",
      arity = "0..1",
      fallbackValue = "overlays",
      description = "Draw what was found on each frame, and write it here (default: overlays).")
  @Nullable Path folder;

  /** Writes {@code NAME.overlay.png} in the folder, or the one file if a PNG is named instead. */
  void write(Shot shot, boolean isOneOfSeveral, Supplier<byte[]> picture) {
    if (folder == null) {
      return;
    }
    if (!folder.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      OutputFile.makeFolder(folder);
      OutputFile.write(folder.resolve(shot.name() + ".overlay.png"), picture.get());
    } else if (isOneOfSeveral) {
      throw BadInput.in(folder, "there are several frames, so name a folder for their overlays.");
    } else {
      OutputFile.write(folder, picture.get());
    }
  }
}
