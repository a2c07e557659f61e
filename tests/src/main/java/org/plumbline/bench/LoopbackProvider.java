package org.plumbline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.plumbline.ontology.Names;
import org.plumbline.vision.model.ModelSettings;
import org.plumbline.vision.model.Provider;

/**
 * A test double: a server on loopback that speaks one provider's wire format, with a script in the
 * model's place. It proves that the clients and the loop work, and nothing about any model.
 */
public final class LoopbackProvider implements AutoCloseable {
  public static final String MODEL = "scripted";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A request, taken out of its provider's format. The schema is a missing node if none came. */
  public record Asked(
      String system,
      String user,
      List<byte[]> images,
      JsonNode schema,
      JsonNode body,
      Map<String, List<String>> headers) {}

  /** What the script sends back. */
  public sealed interface Served {
    /** A model's text. It is cut short if it is not whole. */
    record Text(String text, boolean whole) implements Served {}

    /** Any HTTP response, as it stands. */
    record Raw(int status, Map<String, String> headers, String body) implements Served {}

    static Served text(String text) {
      return new Text(text, true);
    }

    static Served raw(int status, String body) {
      return new Raw(status, Map.of(), body);
    }
  }

  private final Provider provider;
  private final Function<Asked, Served> script;
  private final List<Asked> asked = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  public LoopbackProvider(Provider provider, Function<Asked, Served> script) {
    this.provider = provider;
    this.script = script;
    // Without it the JDK's server holds each small reply back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  public URI url() {
    return URI.create(
        "http://127.0.0.1:" + server.getAddress().getPort() + provider.usualUrl().getPath());
  }

  public ModelSettings settings() {
    return ModelSettings.of(provider, MODEL, url());
  }

  /** The {@code model} key of a cell file, in block style so that more lines can follow. */
  public String cellFileKey() {
    return "model:\n  provider: %s\n  name: %s\n  base_url: %s\n"
        .formatted(Names.of(provider), MODEL, url());
  }

  /** Every request so far. */
  public List<Asked> asked() {
    return List.copyOf(asked);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Served.Raw reply = respond(exchange);
      byte[] bytes = reply.body().getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      reply.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(reply.status(), bytes.length == 0 ? -1 : bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private Served.Raw respond(HttpExchange exchange) throws IOException {
    JsonNode body = JSON.readTree(exchange.getRequestBody());
    String route =
        switch (provider) {
          case OPENAI -> "/v1/chat/completions";
          case GEMINI -> "/v1beta/models/" + MODEL + ":generateContent";
          case ANTHROPIC -> "/v1/messages";
          case OLLAMA -> "/api/chat";
        };
    if (!exchange.getRequestURI().toString().equals(route)) {
      return new Served.Raw(404, Map.of(), "{\"error\":{\"message\":\"No such route\"}}");
    }
    if (exchange.getRequestHeaders().containsKey("Upgrade")) {
      return new Served.Raw(400, Map.of(), "{\"error\":{\"message\":\"Body is missing\"}}");
    }
    Asked request = read(body, exchange.getRequestHeaders());
    asked.add(request);
    Served served = script.apply(request);
    return served instanceof Served.Text text
        ? new Served.Raw(200, Map.of(), write(request, text))
        : (Served.Raw) served;
  }

  private Asked read(JsonNode body, Map<String, List<String>> headers) {
    List<String> places =
        switch (provider) {
          case OPENAI ->
              List.of(
                  "/messages/0/content",
                  "/messages/1/content",
                  "/response_format/json_schema/schema");
          case GEMINI ->
              List.of(
                  "/systemInstruction/parts",
                  "/contents/0/parts",
                  "/generationConfig/responseJsonSchema");
          case ANTHROPIC ->
              List.of("/system", "/messages/0/content", "/output_config/format/schema");
          case OLLAMA -> List.of("/messages/0/content", "/messages/1/content", "/format");
        };
    JsonNode user = body.at(places.get(1));
    List<String> images = new ArrayList<>(user.findValuesAsText("data"));
    user.findValuesAsText("url").forEach(url -> images.add(url.substring(url.indexOf(',') + 1)));
    body.at("/messages/1/images").forEach(image -> images.add(image.asText()));
    return new Asked(
        textOf(body.at(places.get(0))),
        textOf(user),
        images.stream().map(Base64.getDecoder()::decode).toList(),
        body.at(places.get(2)),
        body,
        headers);
  }

  private static String textOf(JsonNode content) {
    return content.isTextual()
        ? content.asText()
        : String.join("", content.findValuesAsText("text"));
  }

  /** The counts are a quarter of the characters. */
  private String write(Asked request, Served.Text reply) {
    String format =
        switch (provider) {
          case OPENAI ->
              """
              {"id":"chatcmpl-1","object":"chat.completion","created":1,"model":"scripted",
               "choices":[{"index":0,"message":{"role":"assistant","content":%s,"refusal":null},"finish_reason":"%s"}],
               "usage":{"prompt_tokens":%d,"completion_tokens":%d,"total_tokens":%d}}
              """;
          case GEMINI ->
              """
              {"candidates":[{"content":{"role":"model","parts":[{"text":%s}]},"finishReason":"%s","index":0}],
               "usageMetadata":{"promptTokenCount":%d,"candidatesTokenCount":%d,"totalTokenCount":%d},
               "modelVersion":"scripted"}
              """;
          case ANTHROPIC ->
              """
              {"id":"msg_1","type":"message","role":"assistant","model":"scripted",
               "content":[{"type":"text","text":%s}],"stop_reason":"%s","stop_sequence":null,
               "usage":{"input_tokens":%d,"output_tokens":%d}}
              """;
          case OLLAMA ->
              """
              {"model":"scripted","created_at":"2025-01-01T00:00:00Z","message":{"role":"assistant","content":%s},
               "done":true,"done_reason":"%s","prompt_eval_count":%d,"eval_count":%d}
              """;
        };
    String ending =
        switch (provider) {
          case OPENAI, OLLAMA -> reply.whole() ? "stop" : "length";
          case GEMINI -> reply.whole() ? "STOP" : "MAX_TOKENS";
          case ANTHROPIC -> reply.whole() ? "end_turn" : "max_tokens";
        };
    int in = (request.system().length() + request.user().length()) / 4;
    int out = reply.text().length() / 4;
    return format.formatted(TextNode.valueOf(reply.text()), ending, in, out, in + out);
  }
}
