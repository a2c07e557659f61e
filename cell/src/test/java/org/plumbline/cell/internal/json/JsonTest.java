package org.plumbline.cell.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Skill;

class JsonTest {
  public record Sample(
      double lengthM,
      Skill skill,
      Optional<Instant> endedAt,
      String none,
      Path file,
      Outline outlineM,
      @Rounded Vector centerM,
      @Rounded Optional<Double> rmsM,
      Matrix pose) {
    // Jackson would take it for a field.
    public boolean isHelper() {
      return true;
    }
  }

  @Test
  void aRecordIsWrittenInTheTermsOfTheInterface() {
    Sample sample =
        new Sample(
            0.123456789,
            Skill.PUT_BACK,
            Optional.of(Instant.EPOCH),
            null,
            Path.of("a/b.txt"),
            new Outline(List.of(new Point(1, 2))),
            new Vector(0.123456789, 0, -1e-9),
            Optional.empty(),
            Matrix.rounded(new double[][] {{0.9999999, 2}}));
    String expected =
        """
        {"length_m":0.123456789,"skill":"put_back","ended_at":"1970-01-01T00:00:00Z","none":null,\
        "file":"a/b.txt","outline_m":[[1.0,2.0]],"center_m":[0.123457,0.0,0.0],"rms_m":null,"pose":[[1.0,2.0]]}""";
    assertThat(Json.write(sample)).isEqualTo(expected);
    assertThat(Json.tree(sample)).hasToString(expected);
  }
}
