package org.plumbline.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;

class RandomWallsTest extends ReadsDesigns {
  private static final int WALLS_PER_STYLE = Integer.getInteger("walls", 12);

  @ParameterizedTest
  @EnumSource
  void aRandomWallReadsBackInAnyStyleUnitsAndPlace(Style style) {
    for (int seed = 0; seed < WALLS_PER_STYLE; seed++) {
      Random random =
          new Random(new SplittableRandom(1000L * seed + style.name().hashCode()).nextLong());
      Frame frame = RandomFrame.of(random);
      LengthUnit unit =
          List.of(LengthUnit.MM, LengthUnit.CM, LengthUnit.M, LengthUnit.IN, LengthUnit.FT)
              .get(random.nextInt(5));
      Dxf dxf = new Dxf();
      style.draw(
          frame,
          dxf,
          new Point(random.nextDouble(-1e8, 1e8), random.nextDouble(-1e4, 1e4)),
          0.001 / unit.metres(),
          random);
      byte[] file = random.nextBoolean() ? dxf.bytes() : dxf.binary(random.nextBoolean());

      assertThatCode(() -> frame.assertIs(only(read(file))))
          .as("seed %d in %s", seed, unit)
          .doesNotThrowAnyException();
    }
  }

  @Test
  void aRandomWallReadsBackFromIfcHoweverItIsTurned() {
    for (int seed = 0; seed < WALLS_PER_STYLE; seed++) {
      Random random = new Random(seed);
      Frame frame = RandomFrame.of(random);
      Ifc ifc = new Ifc();
      String storey =
          ifc.add(
              "IFCLOCALPLACEMENT($,%s)",
              ifc.axes(5e7, -3e6, 2800, "0.,0.,1.", "1.," + random.nextDouble(-3, 3) + ",0."));
      String place =
          ifc.add("IFCLOCALPLACEMENT(%s,%s)", storey, ifc.axes(10, 20, 30, "0.,0.,1.", "1.,0.,0."));
      switch (seed % 4) {
        case 0 ->
            frame.sticks.forEach(
                stick -> ifc.element("IFCBEAM", "", place, ifc.extrusion(stick.corners(), 0, 90)));
        case 1 ->
            frame.sticks.forEach(
                stick -> ifc.element("IFCCOLUMN", "", place, ifc.brep(stick.corners())));
        default ->
            ifc.element("IFCBUILDINGELEMENTPROXY", "", place, ifc.mesh(frame, seed % 4 == 2));
      }

      Wall wall = only(read(ifc.text()));

      frame.assertIs(wall);
      assertThat(wall.members())
          .allSatisfy(member -> assertThat(member.depthM()).isCloseTo(0.09, within(1e-4)));
    }
  }
}
