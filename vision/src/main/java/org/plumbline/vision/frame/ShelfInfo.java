package org.plumbline.vision.frame;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.stream.Stream;
import org.plumbline.input.TextFile;

/**
 * The {@code cam.info.txt} of the Amazon Picking Challenge recordings: matrices under comment
 * lines, with a pose for each frame. Their depth is aligned to the colour, in tenths of a
 * millimetre.
 */
final class ShelfInfo {
  private static final double DEPTH_UNIT_M = 1e-4;

  private ShelfInfo() {}

  static boolean isOne(Blob file) {
    return file.name().toLowerCase(Locale.ROOT).endsWith("cam.info.txt");
  }

  static Document forFrame(Blob file, String frame) {
    ObjectNode camera = JsonNodeFactory.instance.objectNode().put("depth_unit_m", DEPTH_UNIT_M);
    for (String section : TextFile.decode(file.bytes()).split("#", -1)) {
      String title = section.lines().findFirst().orElse("");
      String words = title.strip().toLowerCase(Locale.ROOT);
      boolean isLens = words.startsWith("color camera intrinsic");
      if (isLens || words.endsWith(" for " + frame.toLowerCase(Locale.ROOT))) {
        ArrayNode numbers = camera.putArray(isLens ? "K" : "cell_from_camera");
        Stream.of(section.substring(title.length()).strip().split("\\s+")).forEach(numbers::add);
      }
    }
    return new Document(file.name(), "", camera);
  }
}
