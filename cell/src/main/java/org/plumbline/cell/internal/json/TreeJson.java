package org.plumbline.cell.internal.json;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.plumbline.robot.RobotTree;

/** A node of a robot's behaviour tree. */
public record TreeJson(
    String type, String name, String status, @JsonInclude(NON_EMPTY) List<TreeJson> children) {
  public static TreeJson of(RobotTree.View node) {
    return new TreeJson(
        node.type(), node.name(), node.status(), each(node.children(), TreeJson::of));
  }

  /** Of its branches, only the one that is running keeps its nodes. */
  public TreeJson folded() {
    return new TreeJson(type, name, status, each(children, TreeJson::whileRunning));
  }

  private TreeJson whileRunning() {
    return status.equals("running") ? this : new TreeJson(type, name, status, List.of());
  }
}
