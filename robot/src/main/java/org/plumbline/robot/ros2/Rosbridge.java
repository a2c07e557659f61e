package org.plumbline.robot.ros2;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection to a rosbridge server. Once it has broken it stays broken. */
final class Rosbridge implements WebSocket.Listener {
  /**
   * How a goal ended.
   *
   * @param values the action's result; or, if rosbridge could not run it, the error as a string
   */
  record Outcome(int status, JsonNode values) {
    private static final int SUCCEEDED = 4;
    private static final int CANCELED = 5;
    private static final int ABORTED = 6;

    /** The message's own {@code result} is true for any goal that ran, even an aborted one. */
    boolean succeeded() {
      return status == SUCCEEDED && values.isObject() && values.path("error_code").asInt() == 0;
    }

    String describe() {
      if (!values.isObject()) {
        return "rosbridge could not run it: " + values.asText();
      }
      String words = values.path("error_string").asText(values.path("error_msg").asText());
      return (status == ABORTED
              ? "it was aborted"
              : status == CANCELED ? "it was cancelled" : "it ended with status " + status)
          + (values.path("error_code").asInt() == 0
              ? ""
              : ", error code " + values.path("error_code").asInt())
          + (words.isEmpty() ? "" : ": " + words);
    }
  }

  /** A goal that has been sent. Its outcome never comes if the connection breaks. */
  record Goal(String id, String action, CompletableFuture<Outcome> outcome) {}

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LONGEST_MESSAGE = 1 << 22;

  private final Duration patience;
  private final Map<String, Consumer<JsonNode>> topics = new ConcurrentHashMap<>();
  private final Map<String, Goal> goals = new ConcurrentHashMap<>();
  private final StringBuilder message = new StringBuilder();
  private @Nullable WebSocket socket;
  private volatile @Nullable String trouble;

  /** Connects. If that fails, {@link #trouble} says why. */
  Rosbridge(HttpClient client, URI url, Duration patience) {
    this.patience = patience;
    socket = await(client.newWebSocketBuilder().connectTimeout(patience).buildAsync(url, this));
  }

  static ObjectNode object() {
    return JSON.createObjectNode();
  }

  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  void subscribe(String topic, String type, Consumer<JsonNode> listener) {
    topics.put(topic, listener);
    send(object().put("op", "subscribe").put("topic", topic).put("type", type));
  }

  Goal sendGoal(String action, String type, JsonNode arguments) {
    // Some versions of rosbridge keep the goals of all their clients in one table.
    Goal goal =
        new Goal("plumbline:" + java.util.UUID.randomUUID(), action, new CompletableFuture<>());
    goals.put(goal.id(), goal);
    send(
        object()
            .put("op", "send_action_goal")
            .put("id", goal.id())
            .put("action", action)
            .put("action_type", type)
            .set("args", arguments));
    return goal;
  }

  void cancel(Goal goal) {
    goals.remove(goal.id());
    send(
        object().put("op", "cancel_action_goal").put("id", goal.id()).put("action", goal.action()));
  }

  /** A goal outlives its connection. An empty request to the action's own service cancels all. */
  void cancelAll(String action) {
    send(
        object()
            .put("op", "call_service")
            .put("service", action + "/_action/cancel_goal")
            .put("type", "action_msgs/srv/CancelGoal")
            .set("args", object()));
  }

  /** Says goodbye first, so that a last cancellation is not lost with the socket. */
  void close() {
    if (socket != null && trouble == null) {
      await(socket.sendClose(WebSocket.NORMAL_CLOSURE, ""));
      trouble = "the connection was closed";
    }
  }

  void breakOff(String why) {
    trouble = trouble == null ? why : trouble;
    if (socket != null) {
      socket.abort();
    }
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    message.append(part);
    if (message.length() > LONGEST_MESSAGE) {
      breakOff("it sent a message of over 4 MB");
    } else if (last) {
      try {
        take(JSON.readTree(message.toString()));
      } catch (JsonProcessingException e) {
        breakOff("it sent something that is not JSON");
      }
      message.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    breakOff("the connection was closed");
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable error) {
    breakOff("the connection broke");
  }

  private void take(JsonNode received) {
    String op = received.path("op").asText();
    if (op.equals("publish")) {
      topics
          .getOrDefault(received.path("topic").asText(), ignored -> {})
          .accept(received.path("msg"));
    } else if (op.equals("action_result")) {
      Optional.ofNullable(goals.remove(received.path("id").asText()))
          .ifPresent(
              goal ->
                  goal.outcome()
                      .complete(
                          new Outcome(received.path("status").asInt(), received.path("values"))));
    }
  }

  private void send(JsonNode operation) {
    if (socket != null && trouble == null) {
      await(socket.sendText(operation.toString(), true));
    }
  }

  private @Nullable WebSocket await(CompletableFuture<WebSocket> step) {
    try {
      return step.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      // A handshake may yet complete, and must not leave a socket behind.
      var unused = step.thenAccept(WebSocket::abort);
      breakOff(
          e instanceof TimeoutException
              ? "it does not answer"
              : socket == null ? "it takes no WebSocket connection" : "the connection broke");
      return null;
    }
  }
}
