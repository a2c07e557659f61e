package org.plumbline.cell.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters in a request's URL, for routes that take each at most once. */
public final class QueryString {
  private final Map<String, String> values = new HashMap<>();

  /** Refuses any parameter but these. */
  public QueryString(Request request, String... allowed) {
    String query = requireNonNullElse(request.exchange().getRequestURI().getRawQuery(), "");
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = parts[0].toLowerCase(Locale.ROOT);
      if (pair.isEmpty()) {
        continue;
      }
      if (parts.length < 2 || !List.of(allowed).contains(name) || values.containsKey(name)) {
        throw new Refusal(
            400,
            "This route takes %s, at most once, and no other parameter."
                .formatted(
                    Stream.of(allowed).map(each -> each + "=VALUE").collect(joining(" and "))));
      }
      values.put(name, URLDecoder.decode(parts[1], UTF_8));
    }
  }

  public Optional<String> get(String name) {
    return Optional.ofNullable(values.get(name));
  }
}
