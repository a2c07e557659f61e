package org.plumbline.bench;

import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.rules.Rules;
import org.plumbline.sim.Renderer;
import org.plumbline.vision.wall.GeometricMatcher;
import org.plumbline.vision.wall.RectanglePipeline;
import org.plumbline.vision.wall.WallSurvey;

/**
 * From a decoded 1280×720 frame to sightings, by both methods, on walls that are drawn at random.
 */
final class FramesBenchmark implements Benchmark {
  private static final Intrinsics CAMERA = Renderer.wideAngle(1280, 720);
  private static final int WALLS = 12;
  private static final int FRAMES_EACH = 10;

  @Override
  public String name() {
    return "frames";
  }

  @Override
  public void run(Figures figures) {
    Samples geometricMs = new Samples();
    Samples rectanglesMs = new Samples();
    Scorecard geometric = new Scorecard();
    Scorecard rectangles = new Scorecard();
    for (int seed = 101; seed <= 100 + WALLS; seed++) {
      Wall wall = RenderedWall.wall(seed);
      GeometricMatcher matcher = new GeometricMatcher(wall);
      RectanglePipeline pipeline = new RectanglePipeline(wall);
      for (int frame = 0; frame < FRAMES_EACH; frame++) {
        RenderedWall truth = RenderedWall.of(wall, CAMERA, 1000L * seed + frame);
        geometric.add(
            truth,
            geometricMs.time(() -> Rules.builtIn().run(matcher.survey(truth.shot()).facts())));
        rectangles.add(
            truth,
            rectanglesMs.time(
                () -> {
                  WallSurvey survey = matcher.survey(truth.shot());
                  return Rules.builtIn()
                      .run(survey.withPlaces(pipeline.read(truth.shot(), survey).places()).facts());
                }));
      }
    }
    figures.note(
        WALLS * FRAMES_EACH
            + " rendered frames of "
            + WALLS
            + " walls, with "
            + geometric.judged()
            + " members in view.");
    figures.atMost("geometric: frame to sightings, median", geometricMs.median(), 33, "ms");
    figures.add("geometric: 95th percentile", geometricMs.quantile(0.95), "ms");
    figures.atLeast("geometric: members right", geometric.percentRight(), 99.5, "%");
    figures.atMost("geometric: missing members called present", geometric.phantoms(), 0, "");
    figures.add("geometric: false bumps and misplacements", geometric.falseAlarms(), "");
    figures.atMost("rectangles: frame to sightings, median", rectanglesMs.median(), 100, "ms");
    figures.add("rectangles: 95th percentile", rectanglesMs.quantile(0.95), "ms");
    figures.add("rectangles: members right", rectangles.percentRight(), "%");
    figures.add("rectangles: missing members called present", rectangles.phantoms(), "");
  }
}
