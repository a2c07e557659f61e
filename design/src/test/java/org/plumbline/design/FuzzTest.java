package org.plumbline.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Point;

/** Damaged files either read or are refused: nothing else is thrown, and nothing hangs. */
class FuzzTest extends ReadsDesigns {
  private static final int MUTANTS = Integer.getInteger("mutants", 200);
  private static final Pattern TOKEN = Pattern.compile("#?-?[\\w.]+");
  private static final List<String> HOSTILE =
      List.of(
          "",
          "0",
          "-1",
          "1e308",
          "1e14",
          "1e-300",
          "NaN",
          "2147483647",
          "$",
          "#1",
          "((((",
          "'",
          "<",
          "&x;",
          "EOF",
          "\u0000");

  static Stream<Named<byte[]>> fixtures() {
    Random random = new Random(1);
    int row = 0;
    Dxf dxf = Dxf.inMillimetres().layer("OLD", 1, 7);
    for (Style style :
        List.of(
            Style.MIRRORED_BLOCKS,
            Style.MERGED_EDGES,
            Style.HATCHES,
            Style.OLD_POLYLINES,
            Style.OWN_LINES)) {
      style.draw(Frame.plain(), dxf, new Point(0, 3000.0 * row++), 1, random);
    }
    Ifc ifc = IfcTest.withRakedStud();
    ifc.element(
        "IFCBEAM",
        "",
        "$",
        ifc.mesh(new Frame().box("", 645, 900, 1200, 945), true),
        ifc.brep(Frame.plain().sticks.get(0).corners()));
    return Stream.of(
        Named.of("DXF", dxf.bytes()), Named.of("binary DXF", dxf.binary(false)),
        Named.of("IFC", ifc.text().getBytes(UTF_8)),
            Named.of("BTLx", BtlxTest.withCutStuds().text().getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  @Timeout(300)
  void aMutantReadsOrIsRefusedByName(byte[] fixture) {
    int refused = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      try {
        assertThat(read(mutant(fixture, random)).walls()).isNotEmpty();
      } catch (BadInput e) {
        assertThat(e).hasMessageContaining("wall.dat");
        refused++;
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(MUTANTS / 10, MUTANTS - MUTANTS / 20);
  }

  private static byte[] mutant(byte[] fixture, Random random) {
    String text = new String(fixture, ISO_8859_1);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      String before = text.substring(0, token.start());
      String after = text.substring(token.end());
      int at = random.nextInt(text.length());
      text =
          switch (random.nextInt(7)) {
            case 0 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
            case 1 ->
                before
                    + token.group()
                    + after.substring(Math.min(after.length(), random.nextInt(300)));
            case 2, 3 -> before + tokens.get(random.nextInt(tokens.size())).group() + after;
            case 4 ->
                before
                    + token
                        .group()
                        .replace(
                            (char) ('0' + random.nextInt(10)), (char) ('0' + random.nextInt(10)))
                    + after;
            default -> before + HOSTILE.get(random.nextInt(HOSTILE.size())) + after;
          };
    }
    return text.getBytes(ISO_8859_1);
  }
}
