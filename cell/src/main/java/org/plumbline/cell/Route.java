package org.plumbline.cell;

import java.util.function.Function;
import java.util.regex.Pattern;

/** A method and a path, in which {@code {id}} stands for one segment. */
record Route(String method, Pattern path, Function<Request, Reply> handler) {
  static Route get(String path, Function<Request, Reply> handler) {
    return new Route("GET", compile(path), handler);
  }

  static Route post(String path, Function<Request, Reply> handler) {
    return new Route("POST", compile(path), handler);
  }

  private static Pattern compile(String path) {
    return Pattern.compile(path.replace("{id}", "([^/]+)"));
  }
}
