package org.plumbline.vision.frame;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.MatOfByte;
import org.opencv.core.Rect;
import org.opencv.core.Scalar;
import org.opencv.imgcodecs.Imgcodecs;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.vision.image.Images;

class FrameFilesTest {
  private static final String LENS = "\"fx\": 100, \"fy\": 100, \"cx\": 80, \"cy\": 60";

  @TempDir Path folder;
  private final Images images = new Images();

  @BeforeEach
  void aWholeFrame() throws IOException {
    save("a.color.png", flat(160, 120, CvType.CV_8UC3, 90));
    save("a.depth.png", flat(160, 120, CvType.CV_16U, 2000));
    camera("{" + LENS + "}");
  }

  @AfterEach
  void free() {
    images.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"K\": [100, 0, 80, 0, 100, 60, 0, 0, 1], \"D\": [0, 0, 0, 0, 0], \"width\": 160, \"height\": 120, \"distortion_model\": \"plumb_bob\"}",
        "header: {frame_id: colour}\nheight: 120\nwidth: 160\nd: []\nk:\n- 100.0\n- 0\n- 80\n- 0\n- 100\n- 60\n- 0\n- 0\n- 1\n---\nheight: 1\n---\n",
        "image_width: 160\r\nimage_height: 120\r\ncamera_matrix: {rows: 3, cols: 3, data: [100., 0., 80., 0., 100., 60., 0., 0., 1.]}\r\n",
        "{\"K\": [200, 0, 200, 0, 200, 130, 0, 0, 1], \"width\": 999, \"height\": 999, \"binning_x\": 2, \"binning_y\": 2,"
            + " \"roi\": {\"x_offset\": 40, \"y_offset\": 10, \"width\": 320, \"height\": 240}}",
        "{\"rectified\": true, \"K\": [7, 0, 7, 0, 7, 7, 0, 0, 1], \"D\": [1, 1, 0, 0, 0], \"P\": [100, 0, 80, 0, 0, 100, 60, 0, 0, 0, 1, 0]}",
        "FX: 100,0\nFY: '100'\ncx: 80\ncy: 60\ndepth_unit_m: 0,001"
      })
  void everyKindOfCameraFileGivesTheSameFrame(String text) throws IOException {
    Files.writeString(folder.resolve("a.camera.json"), text, UTF_16);
    RgbdFrame frame = read();
    assertThat(frame.intrinsics()).isEqualTo(new Intrinsics(160, 120, 100, 100, 80, 60));
    assertThat(frame.depth().at(5, 5)).isCloseTo(2f, within(1e-6f));
  }

  /**
   * A ray at x = 0.6 lands at 0.6 (1 - 0.3 × 0.36) under the first lens, and atan 0.6 under the
   * second.
   */
  @ParameterizedTest
  @CsvSource({"plumb_bob,'-0.3, 0, 0, 0, 0',134", "equidistant,'0, 0, 0, 0',134"})
  void distortionIsTakenOut(String model, String terms, int rawColumn) throws IOException {
    Mat depth = flat(160, 120, CvType.CV_16U, 2000);
    depth.submat(new Rect(rawColumn - 1, 59, 3, 3)).setTo(new Scalar(1000));
    save("a.depth.png", depth);
    camera(
        "{" + LENS + ", \"distortion_model\": \"" + model + "\", \"distortion\": [" + terms + "]}");
    DepthImage straight = read().depth();
    assertThat(straight.at(140, 60)).isCloseTo(1f, within(1e-6f));
    assertThat(straight.at(rawColumn, 60)).isCloseTo(2f, within(1e-6f));
  }

  @Test
  void depthFromAnotherSensorIsAlignedToTheColour() throws IOException {
    Mat depth = flat(80, 60, CvType.CV_16U, 2000);
    depth.submat(new Rect(39, 29, 3, 3)).setTo(new Scalar(1000));
    save("a.depth.png", depth);
    camera(
        "{"
            + LENS
            + ", \"depth_camera\": {\"fx\": 50, \"fy\": 50, \"cx\": 40, \"cy\": 30,"
            + " \"color_from_depth\": [[1, 0, 0, 0.2], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]}}");
    DepthImage aligned = read().depth();
    assertThat(aligned.at(100, 60))
        .as("the near patch, moved by its parallax")
        .isCloseTo(1f, within(1e-6f));
    assertThat(aligned.at(90, 60)).as("what it hid from the depth sensor").isZero();
    assertThat(IntStream.range(20, 150).map(column -> aligned.at(column, 20) > 0 ? 1 : 0).sum())
        .isEqualTo(130);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.color.png", "a.color.jpg", "a.depth.png"})
  void anImageThatIsCutAnywhereIsRefused(String name) throws IOException {
    if (name.endsWith("jpg")) {
      save(name, flat(160, 120, CvType.CV_8UC3, 90));
    }
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    assertThat(read().intrinsics().width()).isEqualTo(160);
    for (int length : new int[] {0, 5, 30, whole.length / 2, whole.length - 1}) {
      Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
      assertRefused(name, "cut short");
    }
  }

  @Test
  void aDamagedOrOversizedImageIsRefusedBeforeItIsDecoded() throws IOException {
    byte[] png = Files.readAllBytes(folder.resolve("a.depth.png"));
    png[png.length / 2] ^= 1;
    Files.write(folder.resolve("a.depth.png"), png);
    assertRefused("a.depth.png", "damaged");
    Files.write(folder.resolve("a.depth.png"), ByteBuffer.wrap(png).putInt(16, 900_000).array());
    assertRefused("a.depth.png", "16 megapixels");
  }

  @Test
  void eachMistakeNamesItsCause() throws IOException {
    save("a.depth.png", flat(80, 60, CvType.CV_16U, 2000));
    assertRefused("a.depth.png", "the depth is 80×60, but the colour is 160×120");
    save("a.depth.png", flat(160, 120, CvType.CV_8U, 200));
    assertRefused("a.depth.png", "16-bit");
    save("a.depth.png", flat(160, 120, CvType.CV_16U, 0));
    assertRefused("a.depth.png", "no readings");
    save("a.depth.png", flat(160, 120, CvType.CV_16U, 20_000));
    assertRefused("a.depth.png", "the unit is wrong");
    camera("{" + LENS + ", \"width\": 640, \"height\": 480}");
    assertRefused("a.color.png", "is for 640×480");
    camera("{\"fx\": 100, \"fy\": 100, \"cx\": 80}");
    assertRefused("a.camera.json", "'cy' is missing");
    camera(
        "{"
            + LENS
            + ", \"wall_from_camera\": [[2, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]}");
    assertRefused("a.camera.json", "a rotation and a shift");
    Files.delete(folder.resolve("a.camera.json"));
    assertRefused("a.camera.json", "no camera file");
  }

  @Test
  void framesComeInTheOrderOfTheirNumbersWhateverTheirSpelling() throws IOException {
    for (String name :
        List.of(
            "10-COLOR.JPG",
            "10-depth.png",
            "9_rgb.png",
            "._9_rgb.png",
            "9.overlay.png",
            "camera_info.yaml")) {
      Files.createFile(folder.resolve(name));
    }
    List<FrameFiles> frames = new FrameFolder(folder, null).frames();
    assertThat(frames)
        .extracting(FrameFiles::name, FrameFiles::isWhole)
        .containsExactly(tuple("9", false), tuple("10", true), tuple("a", true));
  }

  @Test
  void aWatchHandsOverOnlyTheNewestFrameOnceItIsSteady() throws IOException {
    FolderWatch watch = new FolderWatch(new FrameFolder(folder, folder.resolve("a.camera.json")));
    Files.copy(folder.resolve("a.color.png"), folder.resolve("b.color.png"));
    Files.copy(folder.resolve("a.depth.png"), folder.resolve("b.depth.png"));
    assertThat(watch.poll().newest()).isEmpty();
    FolderWatch.News news = watch.poll();
    assertThat(news.newest().map(FrameFiles::name)).contains("b");
    assertThat(news.passedOver()).isOne();
    assertThat(watch.poll().newest()).isEmpty();
    Files.write(folder.resolve("a.depth.png"), new byte[3]);
    assertThat(watch.poll().newest()).as("still being written").isEmpty();
    assertThat(watch.poll().newest().map(FrameFiles::name)).contains("a");
  }

  private void assertRefused(String file, String cause) {
    assertThatThrownBy(this::read)
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(file, cause);
  }

  private RgbdFrame read() {
    return new FrameFolder(folder, null).frames().get(0).read(null).frame();
  }

  private void camera(String text) throws IOException {
    Files.writeString(folder.resolve("a.camera.json"), text);
  }

  private Mat flat(int width, int height, int type, int value) {
    return images.keep(new Mat(height, width, type, Scalar.all(value)));
  }

  private void save(String name, Mat image) throws IOException {
    MatOfByte file = images.keep(new MatOfByte());
    Imgcodecs.imencode(name.substring(name.lastIndexOf('.')), image, file);
    Files.write(folder.resolve(name), file.toArray());
  }
}
