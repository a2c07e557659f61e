package org.plumbline.cell.internal.cli.arms;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.TextTable.fixed;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.arm.Grip;
import org.plumbline.robot.arm.Reach;
import org.plumbline.robot.arm.ToolReach;
import org.plumbline.robot.kinematics.ReachabilityMap;
import org.plumbline.robot.kinematics.RoundedBox;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reach",
    description = "Show where each arm can grip each member, or why it cannot.")
public final class ReachCommand extends Subcommand {
  private record Answer(String member, double massKg, List<Crew> crews) {}

  private record Crew(
      @Nullable String whyNot,
      List<String> robots,
      @JsonIncludeProperties({"robot", "along_m", "share_kg"}) List<Grip> grips) {}

  private record MapAnswer(
      String robot,
      @Rounded double voxelM,
      @Rounded double volumeM3,
      Map<String, Double> directionShare) {}

  @Parameters(
      paramLabel = "CELL",
      description = "A cell file with a design and arms, or its folder.")
  Path cellPath;

  @Option(
      names = "--map",
      description =
          "Show each arm's reachability map instead, and how freely it reaches each object.")
  boolean showsMap;

  @Override
  public Integer call() {
    CellFile file = new CellFile(cellPath);
    Wall wall = file.wall(file.rules(), this::warn);
    Equipment equipment = file.team().equipment(wall, this::warn);
    if (showsMap) {
      return showMaps(equipment, file.objects());
    }
    if (wall.members().isEmpty() || equipment.arms().isEmpty()) {
      throw BadInput.in(
          cellPath,
          "reach needs a wall and a robot with a URDF. Add 'design:', and an 'arm:' to a robot.");
    }
    Reach reach = new Reach(wall, file.team().robots(wall), equipment);
    TextTable table =
        new TextTable("member", "kg", "arms", "grips (metres from the centre, share)");
    List<String> unreached = new ArrayList<>();
    for (Member member : wall.members()) {
      List<List<String>> crews = reach.crewsFor(member);
      List<Crew> answers = new ArrayList<>();
      for (List<String> crew : crews) {
        Reach.Answer answer = reach.gripsOf(member, crew);
        answers.add(
            new Crew(answer.grips().isEmpty() ? answer.whyNot() : null, crew, answer.grips()));
        table.row(member.id(), fixed(member.massKg(), 1), Wording.crew(crew), words(answer));
      }
      if (crews.isEmpty()) {
        table.row(
            member.id(), fixed(member.massKg(), 1), "", "no: it is too heavy for the arms near it");
      }
      if (crews.stream().allMatch(crew -> reach.gripsOf(member, crew).grips().isEmpty())) {
        unreached.add(member.id());
      }
      if (json) {
        printJson(new Answer(member.id(), member.massKg(), answers));
      }
    }
    if (!json) {
      out().print(table);
      out()
          .println(
              unreached.isEmpty()
                  ? "The arms reach every member."
                  : "No arms can install " + String.join(", ", unreached) + ".");
    }
    return unreached.isEmpty() ? DONE : ANSWER_IS_NO;
  }

  private int showMaps(Equipment equipment, Map<String, RoundedBox> objects) {
    if (equipment.arms().isEmpty()) {
      throw BadInput.in(
          cellPath, "a reachability map needs a robot with a URDF. Add an 'arm:' to a robot.");
    }
    equipment.arms().forEach((robot, arm) -> showMap(robot, ToolReach.mapOf(arm), objects));
    return DONE;
  }

  private void showMap(String robot, ReachabilityMap map, Map<String, RoundedBox> objects) {
    Map<String, Double> shares = new LinkedHashMap<>();
    objects.forEach((id, box) -> shares.put(id, map.directionShareAt(box.pose().positionM())));
    TextTable table = new TextTable("  at", "directions reached");
    shares.forEach((id, share) -> table.row("  " + id, format("%.0f%%", 100 * share)));
    String summary =
        format(
            "%s reaches %.1f cubic metres, in voxels of %.1f cm.\n",
            robot, map.volumeM3(), 100 * map.voxelM());
    String text = (summary + (objects.isEmpty() ? "" : table)).stripTrailing();
    print(new MapAnswer(robot, map.voxelM(), map.volumeM3(), shares), text);
  }

  private static String words(Reach.Answer answer) {
    return answer.grips().isEmpty()
        ? "no: " + answer.whyNot()
        : answer.grips().stream()
            .map(grip -> format("%.2f m, %.1f kg", grip.alongM(), grip.shareKg()))
            .collect(joining("; "));
  }
}
