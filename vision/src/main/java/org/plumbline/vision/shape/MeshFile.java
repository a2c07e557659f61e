package org.plumbline.vision.shape;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

/**
 * A mesh of a library in metres with z up, and its named frames. A YAML file of the same name
 * beside it may give the frames, and say that its up is y.
 */
record MeshFile(String name, Mesh mesh, Map<String, Pose> frames) {
  static MeshFile read(Path file, Consumer<String> warnings) {
    Mesh written = Mesh.read(Blob.read(file));
    String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Path beside = file.resolveSibling(name + ".yaml");
    YamlValue notes =
        (Files.exists(beside) ? YamlValue.read(beside) : YamlValue.empty(beside))
            .allowing("up", "frames");
    boolean isYUp =
        notes.get("up").map(axis -> axis.oneOf(List.of("y", "z")).equals("y")).orElse(false);
    Similarity upright =
        new Similarity(
            isYUp ? Pose.turned(new Vector(90, 0, 0)) : Pose.IDENTITY,
            ShapeLibrary.unitOf(written, file, warnings));
    Map<String, Pose> frames = new TreeMap<>();
    notes
        .get("frames")
        .entries()
        .forEach(
            (frame, entry) -> {
              entry.allowing("position", "rpy_deg");
              Pose turn =
                  Pose.turned(entry.get("rpy_deg").map(MeshFile::vector).orElse(Vector.ZERO));
              frames.put(
                  frame,
                  upright
                      .pose()
                      .compose(turn)
                      .movedTo(upright.apply(vector(entry.get("position")))));
            });
    return new MeshFile(name, new Mesh(written.corners().map(upright::apply)), frames);
  }

  private static Vector vector(YamlValue value) {
    if (!value.isList() || value.items().size() != 3) {
      throw value.refuse("give three numbers, as in [0, 0, 0.1].");
    }
    List<Double> numbers = value.items().stream().map(item -> item.between(-1e6, 1e6)).toList();
    return new Vector(numbers.get(0), numbers.get(1), numbers.get(2));
  }
}
