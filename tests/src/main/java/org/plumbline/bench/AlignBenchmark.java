package org.plumbline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.HuberIcp;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;
import org.plumbline.vision.shape.TwoStageAlignment;

/**
 * Aligns fresh views of the examples' meshes, and of those in the folder that the system property
 * {@code plumbline.meshes} names.
 */
final class AlignBenchmark implements Benchmark {
  private static final int VIEWS = Integer.getInteger("views", 4);

  private record Kind(String name, PartialView.Flaws flaws) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("usual", PartialView.Flaws.USUAL),
          new Kind("noisy", new PartialView.Flaws(0.012, 0.05, 0)),
          new Kind("a fifth hidden", new PartialView.Flaws(0.004, 0.02, 0.2)));

  @Override
  public String name() {
    return "align";
  }

  @Override
  public void run(Figures figures) throws IOException {
    List<Path> files = meshFiles();
    Samples prepareMs = new Samples();
    Samples alignMs = new Samples();
    Map<String, Samples> shares = new LinkedHashMap<>();
    BiConsumer<String, Boolean> count =
        (name, isSo) -> shares.computeIfAbsent(name, any -> new Samples()).add(isSo ? 100 : 0);
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    for (int i = 0; i < files.size(); i++) {
      Mesh mesh = Mesh.read(Blob.read(files.get(i)));
      TwoStageAlignment alignment = prepareMs.time(() -> new TwoStageAlignment(mesh));
      for (Kind kind : KINDS) {
        for (int each = 0; each < VIEWS; each++) {
          PartialView view = PartialView.of(mesh, kind.flaws, random);
          Optional<TwoStageAlignment.Match> best =
              alignMs.time(() -> alignment.align(view.cloud()));
          Optional<Similarity> found =
              best.filter(TwoStageAlignment.Match::fits)
                  .map(TwoStageAlignment.Match::cloudFromMesh);
          count.accept(kind.name + ": right", found.filter(view::isMetBy).isPresent());
          count.accept(
              kind.name + ": answered, and wrong",
              found.filter(pose -> !view.isMetBy(pose)).isPresent());
          count.accept(kind.name + ": right by ICP alone", view.isMetBy(direct(view)));
        }
      }
      for (int other = 1; other <= VIEWS && other < files.size(); other++) {
        PartialView view =
            PartialView.of(
                Mesh.read(Blob.read(files.get((i + other) % files.size()))),
                PartialView.Flaws.USUAL,
                random);
        count.accept(
            "a view of another mesh: null",
            alignment.align(view.cloud()).filter(TwoStageAlignment.Match::fits).isEmpty());
      }
    }
    figures.note(
        "Rendered: "
            + VIEWS
            + " views of each kind of each of "
            + files.size()
            + " meshes, at random pose and at scales from 0.5 to 2.");
    shares.forEach(
        (name, samples) -> {
          if (name.equals("usual: right")) {
            figures.atLeast(name, samples.mean(), 90, "%");
          } else {
            figures.add(name, samples.mean(), "%");
          }
        });
    figures.add("drawing a mesh from all round, median", prepareMs.median(), "ms");
    figures.add("one view, median", alignMs.median(), "ms");
    figures.atMost("one view, 95th percentile", alignMs.quantile(0.95), 1000, "ms");
  }

  /** The mesh is laid over the cloud at the cloud's size, and refined from there. */
  private static Similarity direct(PartialView view) {
    Surface shape = view.mesh().surface(5000, 1);
    Box seen = Bounds.upright(view.cloud().stream().toList(), 0.03);
    double scale = seen.sizeM().length() / (2 * shape.radius());
    return HuberIcp.refine(
            shape,
            view.cloud(),
            new Similarity(Pose.at(seen.centerM().minus(shape.centre().times(scale))), scale),
            true)
        .cloudFromShape();
  }

  private static List<Path> meshFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path folder : List.of(Launcher.HOME.resolve("examples"), PublicData.resolve("meshes"))) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> all = Files.walk(folder)) {
          all.filter(file -> file.toString().matches("(?i).*\\.(obj|stl|ply)"))
              .sorted()
              .forEach(files::add);
        }
      }
    }
    return files;
  }
}
