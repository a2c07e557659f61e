package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.LoopbackProvider;
import org.plumbline.bench.LoopbackProvider.Served;
import org.plumbline.bench.RenderedWall;
import org.plumbline.bench.Scorecard;
import org.plumbline.bench.Walls;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Solids;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Prism;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.rules.Rules;
import org.plumbline.sim.Prop;
import org.plumbline.sim.Renderer;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Document;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.model.Provider;
import org.plumbline.vision.wall.GeometricMatcher;

class PerceiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"geometric", "rectangles"})
  void offcutsToolsAndAPlywoodFloorAreNotMembers(String method) throws IOException {
    Point stud = Studio.WALL.member("stud_2").centerM();
    Prop toolbox =
        new Prop(
            new Prism(
                Outline.box(new Point(stud.x() - 0.1, 0.2), new Point(stud.x() + 0.1, 0.5)),
                0,
                0.14),
            0xC62828);
    Studio.wallWithout("stud_2", "window_1_trimmer_left", "window_1_header_2")
        .with(List.of(Prop.board(stud, 1.8, 90, 0), toolbox))
        .saveIn(folder, "a");
    JsonNode answer = perceive("--method", method, "--overlay", folder.resolve("pictures"));
    assertThat(Studio.texts(answer.path("absent")))
        .containsExactlyInAnyOrder("stud_2", "window_1_trimmer_left", "window_1_header_2");
    assertThat(answer.path("present")).hasSize(24);
    assertThat(answer.at("/confidence/stud_1").asDouble()).isGreaterThan(0.8);
    assertThat(answer.path("occupied")).as("the toolbox in the stud's place").isNotEmpty();
    assertThat(ImageIO.read(folder.resolve("pictures/a.overlay.png").toFile()).getWidth())
        .isEqualTo(848);
  }

  @Test
  void whatIsHiddenIsUnknownAndAPersonTakesUpSpace() throws IOException {
    Studio.wallWithout("stud_2")
        .covering("stud_2", 0)
        .covering("stud_7", 0)
        .with(Prop.person(new Point(2.4, -0.2)))
        .saveIn(folder, "a");
    JsonNode answer = perceive();
    assertThat(Studio.texts(answer.path("unknown"))).contains("stud_2", "stud_7");
    assertThat(answer.required("absent")).isEmpty();
    assertThat(answer.path("occupied").valueStream().map(PerceiveTest::area))
        .anyMatch(space -> space.covers(2.15, -0.45) && space.covers(2.65, 0.05));
  }

  @Test
  void aMemberBesideItsPlaceIsReportedAndOneWithinToleranceIsPresent() throws IOException {
    Studio.wallWithout("stud_2", "stud_7", "bottom_plate_1")
        .withMember("stud_2", 0.07, 0)
        .withMember("stud_7", -0.02, 0)
        .withMember("bottom_plate_1", 0.25, 0)
        .saveIn(folder, "a");
    JsonNode answer = perceive();
    assertThat(answer.path("misplaced").findValuesAsText("member"))
        .containsExactly("bottom_plate_1", "stud_2");
    assertThat(answer.at("/misplaced/1/off_by_m").asDouble()).isCloseTo(0.07, within(0.012));
    assertThat(Studio.texts(answer.path("unknown"))).containsExactly("bottom_plate_1", "stud_2");
  }

  @ParameterizedTest
  @CsvSource({"0,0.07,0,members are all seen", "2,0,0,tilted", "0,0,0.08,off its height"})
  void aBumpedCameraIsNoticedAndTellsNothing(
      double tiltDeg, double slideM, double riseM, String cause) throws IOException {
    Pose bump =
        Pose.about(new Vector(0, 1, 0), Math.toRadians(tiltDeg))
            .movedTo(new Vector(slideM, 0, riseM));
    RenderedWall.write(
        Studio.wallWithout().photograph().seenFrom(Studio.POSE.compose(bump)), folder, "a");
    JsonNode answer = perceive();
    assertThat(answer.path("bumped").asText()).contains(cause);
    assertThat(answer.path("unknown")).hasSize(27);
  }

  @Test
  void aStripWithNoDepthIsADoubtfulSighting() throws IOException {
    Renderer concrete =
        new Renderer(Studio.CAMERA, Studio.POSE, 0x707880, 0.0008, 0, new SplittableRandom(1));
    RgbdFrame frame = concrete.photograph(Studio.wallWithout().props);
    Point stud = Studio.WALL.member("stud_2").centerM();
    int column =
        (int)
            Studio.CAMERA.columnOf(
                Studio.POSE.inverse().apply(new Vector(stud.x(), stud.y(), 0.14)));
    IntStream.range(0, 480)
        .forEach(
            row ->
                Arrays.fill(
                    frame.depth().metres(), 848 * row + column - 12, 848 * row + column + 16, 0));
    RenderedWall.write(frame, folder, "a");
    JsonNode answer = perceive();
    assertThat(Studio.texts(answer.path("present"))).contains("stud_2");
    assertThat(answer.at("/confidence/stud_2").asDouble()).isEqualTo(0.6);
  }

  @Test
  void inASequenceAMemberComesWithItsSecondFrameAndGoesAtOnce() throws IOException {
    Studio.wallWithout("stud_2").saveIn(folder, "1");
    Studio.wallWithout().saveIn(folder, "2");
    Studio.wallWithout().saveIn(folder, "3");
    Studio.wallWithout("stud_2").saveIn(folder, "4");
    List<String> lines = run("--method", "rectangles", "--sequence").out().lines().toList();
    assertThat(List.of(lines.get(0), lines.get(3)))
        .allSatisfy(line -> assertThat(line).contains("\"absent\":[\"stud_2\"]"));
    assertThat(lines.get(1)).contains("\"unknown\":[\"stud_2\"]");
    assertThat(lines.get(2)).contains("\"absent\":[],\"unknown\":[]");
  }

  @Test
  void otherWallsStockDepthsAndPosesAreReadToo() {
    Scorecard score = new Scorecard();
    for (int seed = 201; seed <= 203; seed++) {
      Wall wall = RenderedWall.wall(seed);
      for (int frame = 0; frame < 2; frame++) {
        RenderedWall truth = RenderedWall.of(wall, Studio.CAMERA, 1000L * seed + frame);
        score.add(
            truth, Rules.builtIn().run(new GeometricMatcher(wall).survey(truth.shot()).facts()));
      }
    }
    assertThat(score.percentRight()).isGreaterThan(98);
    assertThat(score.phantoms() + score.falseAlarms()).isZero();
  }

  @Test
  void ofALongWallOnlyWhatIsInViewIsTold() {
    Wall wall = Walls.random(1, 150);
    List<Prop> members =
        Solids.of(wall).stream().map(solid -> new Prop(solid, Prop.TIMBER)).toList();
    RgbdFrame frame =
        new Renderer(
                Studio.CAMERA,
                Studio.POSE,
                Renderer.CONCRETE,
                0.0008,
                0.02,
                new SplittableRandom(1))
            .photograph(members);
    List<Sighting> told =
        Rules.builtIn()
            .run(new GeometricMatcher(wall).survey(new Shot("a", "", frame, null)).facts())
            .all(Sighting.class);
    assertThat(told).hasSizeBetween(15, 60).allMatch(seen -> seen.presence() == Presence.PRESENT);
  }

  @Test
  void aBadFrameNamesItsCauseAndCostsNoOther() throws IOException {
    Studio.wallWithout().saveIn(folder, "a");
    Studio.wallWithout().saveIn(folder, "b");
    Path camera = folder.resolve("a.camera.json");
    Files.writeString(
        camera,
        Files.readString(camera).replace("\"depth_unit_m\" : 0.001", "\"depth_unit_m\" : 0.0001"));
    Cli result = run();
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("a.camera.json", "depth_unit_m is about 0.10 times");
    assertThat(result.json().path("frame").asText()).isEqualTo("b");
  }

  @Test
  void calibrateFindsThePoseThroughADistortedLensAndRefusesAWrongMark() throws IOException {
    Pose truth = Studio.POSE.compose(Pose.about(new Vector(1, 2, 3), 0.2));
    Path camera =
        Files.writeString(
            folder.resolve("lens.yaml"),
            "k: [600, 0, 640, 0, 600, 360, 0, 0, 1]\nd: [-0.1, 0, 0, 0, 0]\n");
    List<String> marks = new ArrayList<>();
    for (Point at :
        List.of(
            new Point(0, 0),
            new Point(4, 0),
            new Point(4, 2.5),
            new Point(0, 2.5),
            new Point(2, 1),
            new Point(1, 2))) {
      Vector ray = truth.inverse().apply(new Vector(at.x(), at.y(), 0));
      double bent =
          600 / ray.z() * (1 - 0.1 * (ray.x() * ray.x() + ray.y() * ray.y()) / (ray.z() * ray.z()));
      marks.add(
          "- {pixel: ["
              + (640 + bent * ray.x())
              + ", "
              + (360 + bent * ray.y())
              + "], wall_m: ["
              + at.x()
              + ", "
              + at.y()
              + "]}");
    }
    Path out = folder.resolve("camera.json");
    Function<List<String>, Cli> calibrate =
        lines -> {
          try {
            return Cli.run(
                "calibrate",
                Files.write(folder.resolve("marks.yaml"), lines),
                "--camera",
                camera,
                "--out",
                out,
                "--json");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThat(calibrate.apply(marks.subList(0, 4)).json().path("error_px").asDouble())
        .isLessThan(0.05);
    Pose found = Document.parse(Blob.read(out)).get("wall_from_camera").pose();
    assertThat(found.positionM().distanceTo(truth.positionM())).isLessThan(0.001);
    assertThat(calibrate.apply(marks.subList(0, 3)).err()).contains("Mark from 4");
    assertThat(
            calibrate.apply(List.of(marks.get(0), marks.get(1), marks.get(0), marks.get(1))).err())
        .contains("one line");
    Files.delete(out);
    marks.set(4, marks.get(4).replace("[2.0, 1.0]", "[2.2, 1.0]"));
    Cli wrong = calibrate.apply(marks);
    assertThat(wrong.exit()).isOne();
    assertThat(wrong.json().at("/point_errors_px/4").asDouble()).isGreaterThan(15);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"OPENAI,true", "ANTHROPIC,false"})
  void theAgentsRunSideBySideOnWhatIsInDoubtAndBothMustAgree(Provider provider, boolean filterKeeps)
      throws IOException {
    Studio.wallWithout("stud_7").covering("stud_2", 0.17).saveIn(folder, "a");
    CountDownLatch both = new CountDownLatch(2);
    try (LoopbackProvider model =
        new LoopbackProvider(provider, asked -> agents(asked, both, filterKeeps))) {
      JsonNode answer =
          Cli.run(
                  "perceive",
                  Cli.cellFile(folder, model.cellFileKey()),
                  "--frames",
                  folder,
                  "--agents",
                  "--json")
              .json();
      assertThat(Studio.texts(answer.path(filterKeeps ? "present" : "unknown"))).contains("stud_2");
      assertThat(Studio.texts(answer.path("absent")))
          .as("the model's word on a settled member is dropped")
          .containsExactly("stud_7");
      assertThat(model.asked())
          .extracting(asked -> asked.images().size())
          .containsExactlyInAnyOrder(2, 3);
    }
  }

  @Test
  void noModelIsAskedWhenNothingIsInDoubtAndOneThatFailsCostsNoFrame() throws IOException {
    Studio.wallWithout().saveIn(folder, "a");
    try (LoopbackProvider model =
        new LoopbackProvider(Provider.OLLAMA, asked -> Served.text("I cannot say."))) {
      Object[] command = {
        "perceive",
        Cli.cellFile(folder, model.cellFileKey()),
        "--frames",
        folder,
        "--agents",
        "--json"
      };
      assertThat(Cli.run(command).exit()).isZero();
      assertThat(model.asked()).isEmpty();
      Studio.wallWithout().covering("stud_2", 0.17).saveIn(folder, "a");
      Cli result = Cli.run(command);
      assertThat(result.err()).contains("judged without the model");
      assertThat(Studio.texts(result.json().path("unknown"))).contains("stud_2");
    }
  }

  /** Answers only once both agents have asked. Match finds stud_2, and claims stud_7 unasked. */
  static Served agents(LoopbackProvider.Asked asked, CountDownLatch both, boolean filterKeeps) {
    both.countDown();
    try {
      if (!both.await(30, TimeUnit.SECONDS)) {
        return Served.raw(400, "The other agent never asked.");
      }
      JsonNode data = new ObjectMapper().readTree(asked.user());
      double xMm = 1000 * Studio.WALL.member("stud_2").centerM().x();
      String rectangle =
          data.path("rectangles")
              .valueStream()
              .filter(
                  each ->
                      each.path("corners_mm")
                          .valueStream()
                          .allMatch(corner -> Math.abs(corner.get(0).asDouble() - xMm) < 40))
              .map(each -> each.path("id").asText())
              .findFirst()
              .orElse("");
      String match =
          "{\"id\": \"%s\", \"state\": \"present\", \"rectangle\": \""
              + rectangle
              + "\", \"sure\": true}";
      return Served.text(
          data.has("members")
              ? "{\"members\": ["
                  + match.formatted("stud_2")
                  + ", "
                  + match.formatted("stud_7")
                  + "]}"
              : "{\"kept_rectangles\": [\"" + (filterKeeps ? rectangle : "P999") + "\"]}");
    } catch (InterruptedException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Prism area(JsonNode space) {
    return new Prism(
        new Outline(
            space
                .path("outline_m")
                .valueStream()
                .map(at -> new Point(at.get(0).asDouble(), at.get(1).asDouble()))
                .toList()),
        0,
        0);
  }

  private Cli run(Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("perceive", Cli.EXAMPLE, "--frames", folder, "--json"),
                Stream.of(options))
            .toArray());
  }

  private JsonNode perceive(Object... options) throws IOException {
    Cli result = run(options);
    assertThat(result.exit()).as(result.err()).isZero();
    return result.json();
  }
}
