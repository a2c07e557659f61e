package org.plumbline.vision.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.langchain4j.exception.HttpException;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Carries one of LangChain4j's requests, and keeps the raw response. Its own client drops the
 * headers of an error, which say when to retry, and waits without limit for a body that stalls.
 */
final class Wire implements HttpClient, HttpClientBuilder {
  private static final int MOST_BYTES = 8 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A response as it arrived. Status 0 means that none did, and the body then says why. */
  record Response(int status, HttpHeaders headers, String body) {
    static Response none(String why) {
      return new Response(0, HttpHeaders.of(Map.of(), (name, value) -> true), why);
    }

    JsonNode json() {
      try {
        return JSON.readTree(body);
      } catch (JsonProcessingException notJson) {
        return MissingNode.getInstance();
      }
    }
  }

  private final java.net.http.HttpClient client;
  private final Duration timeout;
  private @Nullable Response response;

  Wire(java.net.http.HttpClient client, Duration timeout) {
    this.client = client;
    this.timeout = timeout;
  }

  /**
   * vLLM and LM Studio lose the body of a request that offers an upgrade to HTTP/2. Redirects are
   * not followed, so a key goes only where the cell file says.
   */
  static java.net.http.HttpClient newClient() {
    return java.net.http.HttpClient.newBuilder()
        .version(java.net.http.HttpClient.Version.HTTP_1_1)
        .followRedirects(java.net.http.HttpClient.Redirect.NEVER)
        .build();
  }

  /** Null if no request was sent. */
  @Nullable Response response() {
    return response;
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    Response received = send(request);
    response = received;
    if (received.status / 100 != 2) {
      throw new HttpException(received.status, "");
    }
    return SuccessfulHttpResponse.builder()
        .statusCode(received.status)
        .headers(received.headers.map())
        .body(received.body)
        .build();
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    throw new UnsupportedOperationException("The gateway asks for whole replies.");
  }

  private Response send(HttpRequest request) {
    java.net.http.HttpRequest.Builder post =
        java.net.http.HttpRequest.newBuilder(URI.create(request.url()))
            .POST(BodyPublishers.ofString(request.body()));
    request.headers().forEach((name, values) -> values.forEach(value -> post.header(name, value)));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> exchange =
        client.sendAsync(
            post.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk ->
                    chunk.filter(any -> body.size() <= MOST_BYTES).ifPresent(body::writeBytes)));
    try {
      HttpResponse<Void> head = exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return body.size() > MOST_BYTES
          ? Response.none("the reply was over 8 MB")
          : new Response(head.statusCode(), head.headers(), body.toString(UTF_8));
    } catch (TimeoutException e) {
      return Response.none("no whole reply came in " + timeout.toMillis() / 1000.0 + " s");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      return Response.none(
          cause == null || cause.getMessage() == null
              ? "no connection could be made"
              : "the connection failed: " + cause.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      exchange.cancel(true);
    }
  }

  @Override
  public Duration connectTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }

  @Override
  public HttpClient build() {
    return this;
  }
}
