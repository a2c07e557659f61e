package org.plumbline.cell.internal.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.PinnedCertificate;
import org.plumbline.cell.internal.http.Tls;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.service.ControllerAddress;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import picocli.CommandLine.Option;

/** Finds a running controller, by its data folder, its port or its URL, and calls its routes. */
public final class ControllerLink {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final String TOKEN_VARIABLE = "PLUMBLINE_TOKEN";

  @Option(names = "--data", paramLabel = "DIR", description = "The controller's data folder.")
  public @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The controller's port, when no folder is given (default: 8080).")
  public int port = ControllerCommand.DEFAULT_PORT;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A controller elsewhere. Put its token in " + TOKEN_VARIABLE + ".")
  @Nullable URI url;

  @Option(
      names = "--certificate",
      paramLabel = "PEM",
      description = "With --url: trust this certificate of the controller's, and no other.")
  @Nullable Path certificate;

  /** The controller, if one is serving. */
  public Optional<ControllerAddress> find() {
    Optional<ControllerAddress> found = candidate();
    try {
      // The port may have passed to another cell's controller since it was written down.
      return found.isPresent() && isOurs(exchange(found.get(), "/health", null))
          ? found
          : Optional.empty();
    } catch (SSLException untrusted) {
      if (url == null) {
        return Optional.empty();
      }
      throw new BadInput(
          url
              + ": no secure connection could be made. If the controller has TLS, name its certificate with --certificate.",
          untrusted);
    } catch (BadInput refused) {
      if (url == null) {
        return Optional.empty();
      }
      throw refused;
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  /** Calls a route under /api/v1: a POST of the body, or a GET when there is none. */
  public JsonNode call(String path, @Nullable Object body) {
    String where = url != null ? url.toString() : data == null ? "port " + port : data.toString();
    ControllerAddress found =
        find()
            .orElseThrow(
                () ->
                    new BadInput(
                        "No controller is serving %s. Start one with serve, or name it with --data or --port."
                            .formatted(where)));
    try {
      return exchange(found, "/api/v1" + path, body);
    } catch (IOException e) {
      throw new BadInput(
          "The controller of %s stopped answering. See with status whether this took effect."
              .formatted(where),
          e);
    }
  }

  public static String segment(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }

  private boolean isOurs(JsonNode health) throws IOException {
    return data == null || health.path("data").asText().equals(data.toRealPath().toString());
  }

  private Optional<ControllerAddress> candidate() {
    String token = System.getenv(TOKEN_VARIABLE);
    if (token != null && !token.strip().matches("[!-~]*")) {
      throw new BadInput(TOKEN_VARIABLE + " must hold the token alone, with no spaces.");
    }
    if (url == null) {
      return data != null
          ? ControllerAddress.leftIn(data)
          : Optional.of(port)
              .filter(number -> number >= 1 && number <= 0xFFFF)
              .map(
                  number ->
                      new ControllerAddress(URI.create("http://127.0.0.1:" + number), token, null));
    }
    if (data != null
        || !String.valueOf(url.getScheme()).matches("https?")
        || url.getHost() == null
        || url.getPort() > 0xFFFF) {
      throw new BadInput(
          "--url takes the place of --data, and reads like https://cell-1.example.org:8080.");
    }
    return Optional.of(
        new ControllerAddress(
            url,
            token,
            certificate == null
                ? null
                : Tls.certificates(TextFile.read(certificate, 1), certificate).get(0)));
  }

  private static JsonNode exchange(ControllerAddress controller, String path, @Nullable Object body)
      throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(controller.url().toString().replaceFirst("/+$", "") + path))
            .timeout(TIMEOUT);
    Optional.ofNullable(controller.token())
        .filter(token -> !token.isBlank())
        .ifPresent(token -> request.header("Authorization", "Bearer " + token.strip()));
    if (body != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)));
    }
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY);
    Optional.ofNullable(controller.certificate())
        .map(PinnedCertificate::trusting)
        .ifPresent(client::sslContext);
    try {
      HttpResponse<String> response =
          client.build().send(request.build(), HttpResponse.BodyHandlers.ofString());
      JsonNode answer = new ObjectMapper().readTree(response.body());
      if (response.statusCode() == 401) {
        throw new BadInput(
            "The controller needs one of its tokens. Put it in %s, or name the controller with --data."
                .formatted(TOKEN_VARIABLE));
      }
      if (response.statusCode() >= 300) {
        throw new BadInput(answer.path("detail").asText());
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
