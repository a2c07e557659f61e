package org.plumbline.robot;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A node of a reactive behaviour tree. Nodes keep no state: each tick starts from the root and
 * reads the progress from the knowledge base, so a restart brings every tree back as it was.
 */
sealed interface Node {
  /** What a tick comes to. */
  enum Result {
    SUCCESS,
    FAILURE,
    RUNNING
  }

  String name();

  Result evaluate(Blackboard board);

  default List<Node> children() {
    return List.of();
  }

  default Result tick(Blackboard board) {
    Result result = evaluate(board);
    board.note(this, result);
    return result;
  }

  /** Ticks children in order for as long as they give {@code goOn}. */
  private static Result tickWhile(Result goOn, List<Node> children, Blackboard board) {
    for (Node child : children) {
      Result result = child.tick(board);
      if (result != goOn) {
        return result;
      }
    }
    return goOn;
  }

  /** Succeeds when all its children do. */
  record Sequence(String name, List<Node> children) implements Node {
    @Override
    public Result evaluate(Blackboard board) {
      return tickWhile(Result.SUCCESS, children, board);
    }
  }

  /** Succeeds when one of its children does. */
  record Fallback(String name, List<Node> children) implements Node {
    @Override
    public Result evaluate(Blackboard board) {
      return tickWhile(Result.FAILURE, children, board);
    }
  }

  /** Succeeds when its test holds. */
  record Condition(String name, Predicate<Blackboard> test) implements Node {
    @Override
    public Result evaluate(Blackboard board) {
      return test.test(board) ? Result.SUCCESS : Result.FAILURE;
    }
  }

  /** Asks for a step. It runs until a condition before it shows the step's effect. */
  record Action(String name, Consumer<Blackboard> request) implements Node {
    @Override
    public Result evaluate(Blackboard board) {
      request.accept(board);
      return Result.RUNNING;
    }
  }

  /** A barrier that the trees of a coalition share: it runs until every robot holds the member. */
  record Sync(String name, String member, List<String> robots) implements Node {
    @Override
    public Result evaluate(Blackboard board) {
      return robots.stream().allMatch(robot -> board.isReadyToLift(robot, member))
          ? Result.SUCCESS
          : Result.RUNNING;
    }
  }
}
