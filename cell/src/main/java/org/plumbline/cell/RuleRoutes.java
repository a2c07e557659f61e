package org.plumbline.cell;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Names;

/** The routes that show the rules and explain their decisions. None of them takes a rule in. */
record RuleRoutes(ControlLoop loop, @Nullable Path data) {
  List<Route> routes() {
    return List.of(
        Route.get(
            "/api/v1/rules", request -> Reply.of(RulesCommand.json(loop.cell().rules().book()))),
        Route.get("/api/v1/why/{id}", this::why));
  }

  private Reply why(Request request) {
    Optional<Why.Topic> topic =
        Optional.ofNullable(request.exchange().getRequestURI().getQuery()).map(RuleRoutes::topic);
    try {
      return Reply.of(
          WhyJson.of(
              request.id(),
              Why.about(
                  request.id(),
                  topic,
                  loop.knowledge().world(),
                  loop.now(),
                  WhyCommand.pastOf(data))));
    } catch (BadInput unknown) {
      throw new Refusal(404, String.valueOf(unknown.getMessage()));
    }
  }

  private static Why.Topic topic(String query) {
    return Arrays.stream(Why.Topic.values())
        .filter(topic -> query.equalsIgnoreCase("topic=" + topic))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    400,
                    "The query is topic=NAME, with one of "
                        + Arrays.stream(Why.Topic.values())
                            .map(Names::of)
                            .collect(Collectors.joining(", "))
                        + "."));
  }
}
