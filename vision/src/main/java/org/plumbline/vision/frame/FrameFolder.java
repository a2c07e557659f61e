package org.plumbline.vision.frame;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;

/**
 * A folder of frames.
 *
 * @param camera the camera file of the frames that have none of their own
 */
public record FrameFolder(Path path, @Nullable Path camera) {
  private static final Pattern PART =
      Pattern.compile(
          "(?<name>.*?)[._-]?(?:(?<colour>colou?r|rgb)\\.(?:png|jpe?g)|(?<depth>depth)\\.png"
              + "|(?<camera>camera(?:_info)?\\.(?:json|ya?ml)|cam\\.info\\.txt)"
              + "|(?<regions>regions|instances)\\.(?:json|ya?ml))",
          Pattern.CASE_INSENSITIVE);

  private static final List<String> KINDS = List.of("colour", "depth", "camera", "regions");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Its frames, of which there must be one. */
  public List<FrameFiles> frames() {
    List<FrameFiles> frames = list();
    if (frames.isEmpty()) {
      throw BadInput.in(
          path,
          "the folder has no frames. A frame is NAME.color.png or .jpg, NAME.depth.png and"
              + " NAME.camera.json.");
    }
    return frames;
  }

  /** In the order of their names, with 9 before 10. */
  List<FrameFiles> list() {
    Map<String, Map<String, Path>> parts = new HashMap<>();
    for (Path file : files()) {
      String fileName = file.getFileName().toString();
      Matcher part = PART.matcher(fileName);
      if (part.matches() && !fileName.startsWith(".")) {
        KINDS.stream()
            .filter(kind -> part.group(kind) != null)
            .forEach(
                kind ->
                    parts
                        .computeIfAbsent(part.group("name"), name -> new HashMap<>())
                        .putIfAbsent(kind, file));
      }
    }
    Path shared = camera != null ? camera : parts.getOrDefault("", Map.of()).get("camera");
    Map<String, FrameFiles> frames = new TreeMap<>();
    parts.forEach(
        (name, own) -> {
          if (own.containsKey("colour") || own.containsKey("depth")) {
            String shown = name.isEmpty() ? "frame" : name;
            frames.put(
                DIGITS.matcher(name).replaceAll(FrameFolder::padded) + "/" + name,
                new FrameFiles(
                    shown,
                    path.resolve(shown),
                    own.get("colour"),
                    own.get("depth"),
                    name.isEmpty() ? shared : own.getOrDefault("camera", shared),
                    own.get("regions")));
          }
        });
    return List.copyOf(frames.values());
  }

  private static String padded(java.util.regex.MatchResult digits) {
    return "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group();
  }

  private List<Path> files() {
    if (!Files.isDirectory(path)) {
      throw BadInput.in(path, "there is no such folder. Name a folder of frames.");
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw BadInput.cannot("read", path, e);
    }
  }
}
