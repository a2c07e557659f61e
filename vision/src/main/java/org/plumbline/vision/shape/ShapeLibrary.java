package org.plumbline.vision.shape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.vision.frame.Blob;

/** The meshes in a folder, each known by its file's name without the ending, in any letter case. */
public final class ShapeLibrary {
  public static final ShapeLibrary EMPTY = new ShapeLibrary(Map.of());

  private static final int POINTS = 10_000;
  private static final Pattern MESH = Pattern.compile("(?i)([^.].*)\\.(obj|stl|ply)");

  private record Entry(Mesh mesh, Surface surface) {}

  private final Map<String, Entry> shapes;
  private final Map<Mesh, TwoStageAlignment> alignments = new ConcurrentHashMap<>();

  private ShapeLibrary(Map<String, Entry> shapes) {
    this.shapes = shapes;
  }

  public static ShapeLibrary in(Path folder, Consumer<String> warnings) {
    Map<String, Entry> shapes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    filesIn(folder)
        .forEach(
            (name, file) -> {
              Mesh mesh = MeshFile.read(file, warnings).mesh();
              shapes.put(name, new Entry(mesh, mesh.surface(POINTS, 1)));
            });
    return new ShapeLibrary(shapes);
  }

  /** In metres. */
  public static Surface surfaceOf(Path file, Consumer<String> warnings) {
    Mesh mesh = Mesh.read(Blob.read(file));
    return mesh.surface(POINTS, unitOf(mesh, file, warnings));
  }

  static Map<String, Path> filesIn(Path folder) {
    Map<String, Path> meshes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        Matcher name = MESH.matcher(file.getFileName().toString());
        if (name.matches()) {
          meshes.put(name.group(1), file);
        }
      }
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    }
    if (meshes.isEmpty()) {
      throw BadInput.in(
          folder, "the folder has no .obj, .stl or .ply file. Name a folder of meshes.");
    }
    return meshes;
  }

  static double unitOf(Mesh mesh, Path file, Consumer<String> warnings) {
    if (mesh.likelyUnitM() != 1) {
      warnings.accept(file + " is too big to be in metres, so it is read in millimetres.");
    }
    return mesh.likelyUnitM();
  }

  public Optional<Surface> find(String name) {
    return Optional.ofNullable(shapes.get(name)).map(Entry::surface);
  }

  /**
   * Where the mesh of this name lies in a camera's cloud of it, any way up and at any scale, if it
   * fits.
   */
  public Optional<TwoStageAlignment.Match> align(String name, PointCloud cloud) {
    return Optional.ofNullable(shapes.get(name))
        .flatMap(
            entry -> alignments.computeIfAbsent(entry.mesh, TwoStageAlignment::new).align(cloud))
        .filter(TwoStageAlignment.Match::fits);
  }
}
