package org.plumbline.cell.internal.http;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A method and a path, in which a name in braces, such as {@code {id}}, stands for one segment.
 *
 * @param rights any one of these lets a caller in, and with none the route needs no token
 */
public record Route(
    String method,
    String template,
    Pattern path,
    Set<Right> rights,
    Function<Request, Reply> handler) {
  /** A GET for anyone, so it must tell nothing of the cell. */
  public static Route open(String path, Function<Request, Reply> handler) {
    return of("GET", path, Set.of(), handler);
  }

  public static Route get(String path, Function<Request, Reply> handler) {
    return of("GET", path, Set.of(Right.READ), handler);
  }

  public static Route post(String path, Function<Request, Reply> handler) {
    return of("POST", path, Set.of(Right.OPERATE), handler);
  }

  public static Route put(String path, Function<Request, Reply> handler) {
    return of("PUT", path, Set.of(Right.OPERATE), handler);
  }

  public static Route delete(String path, Function<Request, Reply> handler) {
    return of("DELETE", path, Set.of(Right.OPERATE), handler);
  }

  /** The same route, for the holders of any of these rights instead. */
  public Route allowing(Right... others) {
    return new Route(method, template, path, EnumSet.copyOf(List.of(others)), handler);
  }

  private static Route of(
      String method, String path, Set<Right> rights, Function<Request, Reply> handler) {
    return new Route(
        method, path, Pattern.compile(path.replaceAll("\\{\\w+}", "([^/]+)")), rights, handler);
  }
}
