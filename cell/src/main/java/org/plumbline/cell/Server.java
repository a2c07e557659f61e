package org.plumbline.cell;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes on the loopback interface. */
final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  static {
    // Without this, each reply waits 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "60");
    System.setProperty("jdk.httpserver.maxConnections", "256");
  }

  private final HttpServer http;

  /** A thread for each request, so that queries waiting their turn hold up no robot. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final List<Route> routes = new ArrayList<>();
  private boolean serving;

  /** Takes the port, or any free one for 0. Requests wait until {@link #serve}. */
  Server(int port) {
    try {
      http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "Cannot listen on port " + port + ": " + e.getMessage() + ". Choose another with --port.",
          e);
    }
  }

  void serve(List<Route> served) {
    routes.addAll(served);
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    http.start();
    serving = true;
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + http.getAddress().getPort());
  }

  /** Gives the replies that are on their way a moment to leave. */
  @Override
  public void close() {
    threads.shutdown();
    try {
      if (serving && !threads.awaitTermination(1, TimeUnit.SECONDS)) {
        threads.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    http.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      reply(exchange).sendTo(exchange);
    }
  }

  private Reply reply(HttpExchange exchange) {
    try {
      refuseOtherSites(new Request(exchange, ""));
      return route(exchange);
    } catch (Refusal refusal) {
      return refusal.asProblem();
    } catch (RuntimeException defect) {
      LOG.error("A request failed", defect);
      return new Refusal(500, "The controller could not answer. Its log has the details.")
          .asProblem();
    }
  }

  /** A page in a browser on this machine can reach loopback, directly or by rebinding its name. */
  private static void refuseOtherSites(Request request) {
    String host = request.header("Host");
    String origin = request.header("Origin");
    if (!LOOPBACK_HOST.matcher(host).matches()
        || !(origin.isEmpty() || origin.equalsIgnoreCase("http://" + host))) {
      throw new Refusal(
          403,
          "Requests must name localhost as their host, and must not come from another site's page.");
    }
  }

  private Reply route(HttpExchange exchange) {
    String path = exchange.getRequestURI().getPath();
    String method =
        exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Matcher match = route.path().matcher(path);
      if (match.matches()) {
        if (route.method().equals(method)) {
          return route
              .handler()
              .apply(new Request(exchange, match.groupCount() > 0 ? match.group(1) : ""));
        }
        allowed.add(route.method());
      }
    }
    if (allowed.isEmpty()) {
      throw new Refusal(404, "There is no route " + path + ". Try /api/v1/status.");
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
    throw new Refusal(405, path + " takes " + String.join(" or ", allowed) + ".");
  }
}
