package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The example wall at a site with many rules and facts, of the kinds that a factory writes. */
final class BusySite {
  static final int RULES = 200;
  static final int FACTS = 10_000;
  private static final int READINGS = 1000;
  private static final int GRADES = 40;

  /** Each is written {@code RULES / KINDS.size()} times, with # as its number. */
  private static final List<String> KINDS =
      List.of(
          """
          Moisture( probe == "p#", percent > 19, $m : member )
          Belief( id == $m, status == Status.UNINSTALLED )
          then insertLogical( new OnHold( $m, "it is too wet" ) );""",
          """
          Member( $m : id, $length : lengthM )
          Timber( member == $m, grade == "G#", longestM < $length )
          then insertLogical( new OnHold( $m, "it is too long for its grade" ) );""",
          """
          Belief( status == Status.INSTALLED, $m : id )
          Timber( member == $m, grade == "G#", recalled == true, $batch : id )
          then insertLogical( new Alert( "recall " + $batch, $m + " is of a recalled batch" ) );""",
          """
          Robot( $r : id )
          accumulate( Diagnosis( robot == $r, cause == "grasp_slip" ) over window:time( 1#m ); $n : count(); $n >= 2# )
          then insertLogical( new Standby( $r, "it keeps slipping" ) );""",
          """
          Member( role == "stud", number == #, $m : id )
          Belief( id == $m, status == Status.UNINSTALLED )
          then insertLogical( new Priority( $m, 1 ) );""",
          """
          Robot( id == "r1", $r : id )
          Member( number == #, massKg > 5, $m : id )
          then insertLogical( new Cost( $r, $m, 2 ) );""",
          """
          $late : Command( skill == Skill.INSTALL, member == "stud_#", $m : member )
          Diagnosis( member == $m, this after[ 0s, 30s ] $late )
          then insertLogical( new Alert( "failed " + $m, $m + " failed as it went in" ) );""",
          """
          Member( role == "blocking", number == #, $m : id )
          Member( role == "brace", $brace : id )
          then insertLogical( new After( $m, $brace ) );""",
          """
          Member( lengthM > 6.#, $m : id )
          then insertLogical( new Coalition( $m, 2 ) );""",
          """
          Proposal( robot == "r1", member == "door_#", $r : robot )
          then insertLogical( new Violation( $r, "it keeps off the doors" ) );""");

  private BusySite() {}

  static Path cellFile(Path folder) throws IOException {
    write(
        folder.resolve("rules/site.drl"),
        "",
        RULES,
        n ->
            "rule \"Rule %s\" when\n%s\nend"
                .formatted(
                    n, KINDS.get(n % KINDS.size()).replace("#", "" + (1 + n / KINDS.size()))));
    List<String> members = List.copyOf(Walls.example().ids());
    // A tenth of the rows are about this wall's members, and the rest about other walls'.
    IntFunction<String> member =
        n -> n % 10 == 0 ? members.get(n / 10 % members.size()) : "other_" + n;
    write(
        folder.resolve("knowledge/Timber.csv"),
        "id,member,grade,longestM,recalled\n",
        FACTS - READINGS,
        n -> "b%s,%s,G%s,6,no".formatted(n, member.apply(n), n / 10 % GRADES));
    write(
        folder.resolve("knowledge/Moisture.csv"),
        "id,member,probe,percent\n",
        READINGS,
        n -> "m%s,%s,p%s,12".formatted(n, member.apply(n), n / 10 % GRADES));
    Files.writeString(
        folder.resolve("knowledge/shapes.ttl"),
        """
        @prefix site: <https://example.org/site#> .
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        site:MoistureShape sh:targetClass site:Moisture ;
          sh:property [ sh:path site:percent ; sh:minCount 1 ; sh:maxInclusive 100 ] .
        """);
    return Files.writeString(
        Served.exampleCell(folder),
        "rules: rules\nknowledge: knowledge\n",
        StandardOpenOption.APPEND);
  }

  private static void write(Path file, String head, int lines, IntFunction<String> line)
      throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(
        file,
        IntStream.range(0, lines).mapToObj(line).collect(Collectors.joining("\n", head, "\n")));
  }
}
