package org.plumbline.cell.internal.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.BadInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes to the callers that have access. */
public final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final int MOST_CONNECTIONS = 256;
  private static final int URL_COPIES = 4;
  private static final int MOST_DISCARDED_BYTES = 64 << 20;

  static {
    // Without this, each reply waits 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "60");
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", String.valueOf(384 << 10));
    System.setProperty("jdk.httpserver.maxConnections", String.valueOf(MOST_CONNECTIONS));
  }

  private final Access access;
  private final IntConsumer answered;
  private final HttpServer http;

  /** A thread for each request, so that queries waiting their turn hold up no robot. */
  private final ExecutorService threads = Executors.newCachedThreadPool(Server::requestThread);

  private final List<Route> routes = new ArrayList<>();
  private boolean serving;

  /**
   * Takes the port, or any free one for 0. Requests wait until {@link #serve}.
   *
   * @param answered hears the status of each response
   */
  public Server(Access access, int port, IntConsumer answered) {
    this.access = access;
    this.answered = answered;
    try {
      http = bind(new InetSocketAddress(access.address(), port), access.tls());
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "Cannot listen on port %s of %s: %s. Choose another with --port or --address."
              .formatted(port, access.address().getHostAddress(), e.getMessage()),
          e);
    }
  }

  public void serve(List<Route> served) {
    routes.addAll(served);
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    http.start();
    serving = true;
  }

  /** Where this machine reaches it. */
  public URI url() {
    InetAddress address =
        access.address().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : access.address();
    String host =
        address instanceof Inet6Address
            ? "[" + address.getHostAddress() + "]"
            : address.getHostAddress();
    return URI.create(
        (access.tls() == null ? "http://" : "https://") + host + ":" + http.getAddress().getPort());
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

  private static HttpServer bind(InetSocketAddress address, @Nullable Tls tls) throws IOException {
    if (tls == null) {
      return HttpServer.create(address, MOST_CONNECTIONS);
    }
    HttpsServer https = HttpsServer.create(address, MOST_CONNECTIONS);
    https.setHttpsConfigurator(new HttpsConfigurator(tls.context()));
    return https;
  }

  /** The cell needs no one request, so its failure must not end the process. */
  private static Thread requestThread(Runnable work) {
    Thread thread = new Thread(work, "request");
    thread.setUncaughtExceptionHandler((dead, failure) -> LOG.error("A request failed", failure));
    return thread;
  }

  /** An exception has the server drop the connection, so half a reply cannot pass for a whole. */
  private void handle(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("X-Frame-Options", "DENY");
    try {
      reply(exchange).sendTo(exchange);
    } catch (OutOfMemoryError | StackOverflowError failure) {
      LOG.error("A reply could not be sent", failure);
      throw new IOException(failure);
    } finally {
      answered.accept(exchange.getResponseCode());
    }
    discardBody(exchange);
    exchange.close();
  }

  /** Reads and drops what is left, so that a client that is still sending hears the answer. */
  private static void discardBody(HttpExchange exchange) {
    try {
      byte[] piece = new byte[8192];
      InputStream body = exchange.getRequestBody();
      for (int left = MOST_DISCARDED_BYTES; left > 0; left -= piece.length) {
        if (body.readNBytes(piece, 0, piece.length) < piece.length) {
          return;
        }
      }
    } catch (IOException gone) {
      // Then nobody is left to hear it.
    }
  }

  private Reply reply(HttpExchange exchange) {
    try (Memory memory = new Memory()) {
      access.refuseOtherSites(new Request(exchange, "", memory));
      // A query in a URL is a body in all but name, and the server holds several copies of it.
      memory.receive(URL_COPIES * exchange.getRequestURI().toString().length());
      return route(exchange, memory);
    } catch (Refusal refusal) {
      return refusal.asProblem();
    } catch (JsonBody.Invalid invalid) {
      return new Refusal(400, invalid).asProblem();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError defect) {
      LOG.error("A request failed", defect);
      return new Refusal(500, "The controller could not answer. Its log has the details.")
          .asProblem();
    }
  }

  private Reply route(HttpExchange exchange, Memory memory) {
    String path = exchange.getRequestURI().getPath();
    String method =
        exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Matcher match = route.path().matcher(path);
      if (match.matches()) {
        if (route.method().equals(method)) {
          Request request =
              new Request(exchange, match.groupCount() > 0 ? match.group(1) : "", memory);
          access.requireAny(route.rights(), request);
          return route.handler().apply(request);
        }
        allowed.add(route.method());
      }
    }
    if (allowed.isEmpty()) {
      throw new Refusal(404, "There is no route " + path + ". /api/v1/openapi.json lists them.");
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
    throw new Refusal(405, path + " takes " + String.join(" or ", allowed) + ".");
  }
}
