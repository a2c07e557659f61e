package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the event stream of a controller on loopback. */
public final class EventFeed implements AutoCloseable {
  /** One server-sent event. The id is empty if it had none. */
  public record Item(String type, String id, JsonNode data) {}

  private final HttpURLConnection connection;
  private final BufferedReader lines;

  /** Returns once the stream is open. An empty id starts it from now. */
  public EventFeed(URI base, boolean withView, String lastEventId) throws IOException {
    connection =
        (HttpURLConnection)
            base.resolve("/api/v1/events?view=" + withView).toURL().openConnection(Proxy.NO_PROXY);
    connection.setReadTimeout(20_000);
    if (!lastEventId.isEmpty()) {
      connection.setRequestProperty("Last-Event-ID", lastEventId);
    }
    lines = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
  }

  /** Asks for the dashboard's stream, and never reads it. */
  public static Socket stalled(URI base) throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.setReceiveBufferSize(1024);
    socket.connect(new InetSocketAddress(base.getHost(), base.getPort()));
    socket
        .getOutputStream()
        .write(
            ("GET /api/v1/events?view=true HTTP/1.1\r\nHost: " + base.getAuthority() + "\r\n\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  public Item next() throws IOException {
    Map<String, String> fields = new HashMap<>();
    for (String line = lines.readLine(); !"".equals(line); line = lines.readLine()) {
      if (line == null) {
        throw new EOFException("the stream has ended");
      }
      String[] parts = line.split(": ", 2);
      fields.put(parts[0], parts[1]);
    }
    return new Item(
        fields.getOrDefault("event", "message"),
        fields.getOrDefault("id", ""),
        Client.JSON.readTree(fields.getOrDefault("data", "null")));
  }

  /** The events up to and with the next of this type. */
  public List<Item> through(String type) throws IOException {
    List<Item> items = new ArrayList<>();
    do {
      items.add(next());
    } while (!items.get(items.size() - 1).type().equals(type));
    return items;
  }

  @Override
  public void close() {
    connection.disconnect();
  }
}
