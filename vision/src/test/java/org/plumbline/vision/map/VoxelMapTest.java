package org.plumbline.vision.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

class VoxelMapTest {
  private static final Intrinsics CAMERA = new Intrinsics(64, 48, 100, 100, 31.5, 23.5);
  private static final Pose DOWN =
      Pose.about(new Vector(1, 0, 0), Math.PI).movedTo(new Vector(-0.31, 0.01, 1.01));

  private final VoxelMap map = new VoxelMap(0.02);

  @Test
  void aRayClearsUpToWhatItHitsAndSaysNothingOfWhatIsBehind() {
    map.insert(flat(1), DOWN, List.of());
    assertThat(stateAt(0.01)).isEqualTo(VoxelMap.State.OCCUPIED);
    assertThat(DoubleStream.of(0.03, 0.5, 0.99).mapToObj(this::stateAt))
        .containsOnly(VoxelMap.State.FREE);
    assertThat(stateAt(-0.03)).isEqualTo(VoxelMap.State.UNKNOWN);
    assertThat(map.at(new Vector(0.5, 0, 0.9))).isEqualTo(VoxelMap.State.UNKNOWN);
  }

  /**
   * However long it stood there, its log-odds are clamped at 3.5, which nine passes of 0.4 undo.
   */
  @Test
  void whatHasGoneIsClearedByTheNinthFrame() {
    IntStream.range(0, 30).forEach(frame -> map.insert(flat(0.5f), DOWN, List.of()));
    IntStream.range(0, 8).forEach(frame -> map.insert(flat(1), DOWN, List.of()));
    assertThat(stateAt(0.51)).isEqualTo(VoxelMap.State.OCCUPIED);
    map.insert(flat(1), DOWN, List.of());
    assertThat(stateAt(0.51)).isEqualTo(VoxelMap.State.FREE);
  }

  @Test
  void aTrackedThingIsLeftOutAndItsTableIsNot() {
    map.insert(flat(1), DOWN, List.of());
    map.insert(
        flat(0.9f),
        DOWN,
        List.of(new Box(new Vector(-0.31, 0, 0.06), new Vector(0.1, 0.1, 0.1), 30)));
    assertThat(stateAt(0.11)).isNotEqualTo(VoxelMap.State.OCCUPIED);
    assertThat(map.at(new Vector(-0.11, 0.01, 0.11))).isEqualTo(VoxelMap.State.OCCUPIED);
    assertThat(stateAt(0.01)).isEqualTo(VoxelMap.State.OCCUPIED);
  }

  @Test
  void aReadingOutOfRangeClearsAndMarksNothing() {
    map.insert(flat(60), DOWN, List.of());
    assertThat(map.occupied().size()).isZero();
    assertThat(stateAt(0.5)).isEqualTo(VoxelMap.State.FREE);
  }

  @Test
  void aSavedMapComesBackAndACutOneIsRefused() {
    map.insert(flat(1), DOWN, List.of());
    byte[] file = MapFile.bytesOf(map);
    VoxelMap back = MapFile.read(new Blob("a.map", file));
    assertThat(back.occupied().xyz()).isNotEmpty().isEqualTo(map.occupied().xyz());
    assertThat(back.freeCount()).isEqualTo(map.freeCount());
    assertThatThrownBy(() -> MapFile.read(new Blob("a.map", Arrays.copyOf(file, file.length - 3))))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("a.map: ");
  }

  private VoxelMap.State stateAt(double heightM) {
    return map.at(new Vector(-0.31, 0.01, heightM));
  }

  private static DepthImage flat(float metres) {
    float[] depths = new float[CAMERA.pixels()];
    Arrays.fill(depths, metres);
    return new DepthImage(CAMERA, depths);
  }
}
