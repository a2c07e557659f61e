package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
  private static final String TOKENS =
      """
      http:
        hosts: [Cell-1.example.org]
        tokens:
          - {name: screen, rights: [read], token_file: read.token}
          - {name: arm, rights: [device], token_file: device.token}
          - {name: panel, rights: [operate], token_file: operate.token}
      """;

  @TempDir static Path shared;
  private static LiveCell cell;
  @TempDir Path folder;

  @BeforeAll
  static void serve() throws Exception {
    cell = new LiveCell(cellFile(shared, TOKENS), shared.resolve("data"));
  }

  @AfterAll
  static void stop() {
    cell.close();
  }

  @ParameterizedTest
  @CsvSource({
    "GET,/api/v1/status,,read",
    "GET,/metrics,,read",
    "GET,/api/v1/robots/a/command,,read device",
    "POST,/api/v1/evidence,{\"absent\": [\"stud_1\"]},device",
    "POST,/api/v1/resume,{},operate"
  })
  void eachRightOpensOnlyItsOwnRoutes(String method, String path, String body, String rights) {
    assertThat(cell.client.send(method, path, body, Map.of()).status()).isEqualTo(401);
    assertThat(cell.client.send(method, path, body, bearer("nobody")).status()).isEqualTo(401);
    for (String right : List.of("read", "device", "operate")) {
      assertThat(cell.client.send(method, path, body, bearer(right)).status())
          .as(right)
          .isEqualTo(rights.contains(right) ? 200 : 403);
    }
  }

  @Test
  void aDeviceClearsOnlyThePeopleThatItReported() {
    String box = "\"occupied\": [{\"min_m\": [0, 0], \"max_m\": [1, 1]}]";
    assertThat(peopleAfter("operate", "people", box)).containsExactly("operator");
    assertThat(peopleAfter("device", "people", box)).containsExactlyInAnyOrder("operator", "arm");

    String nobody = "\"occupied\": []";
    assertThat(peopleAfter("device", "people", nobody)).containsExactly("operator");
    for (String route : List.of("people", "evidence")) {
      assertThat(peopleAfter("device", route, nobody + ", \"source\": \"operator\""))
          .containsExactly("operator");
    }
    assertThat(peopleAfter("operate", "people", nobody)).isEmpty();
  }

  private static List<String> peopleAfter(String right, String route, String fields) {
    assertThat(
            cell.client
                .send("POST", "/api/v1/" + route, "{" + fields + "}", bearer(right))
                .status())
        .isEqualTo(200);
    return cell.client
        .send("GET", "/api/v1/status", null, bearer("read"))
        .json()
        .path("people")
        .findValuesAsText("source");
  }

  @Test
  void healthNeedsNoTokenAndThenNamesNoFolder() {
    assertThat(cell.client.send("GET", "/health", null, Map.of()).json().path("data").isNull())
        .isTrue();
    assertThat(cell.client.send("GET", "/health", null, bearer("read")).body())
        .contains(shared.getFileName().toString());
  }

  @Test
  void onlyTheOwnerOfTheFolderOperatesWithoutAToken() throws IOException {
    assertThat(Cli.run("resume", "--data", shared.resolve("data")).exit()).isZero();
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(shared.resolve("data/link"))))
        .isEqualTo("rw-------");
    assertThat(Cli.run("status", "--port", cell.client.base().getPort()).err())
        .contains("PLUMBLINE_TOKEN");
  }

  @ParameterizedTest
  @CsvSource({
    "Host: CELL-1.example.org:8080,200",
    "Host: cell-2.example.org,403",
    "Host: 192.0.2.1,403",
    "Host: localhost.example.org,403",
    "Host: cell-1.example.org|Origin: https://cell-1.example.org,200",
    "Host: cell-1.example.org|Origin: null,403",
    "Host: localhost|Sec-Fetch-Site: cross-site|Sec-Fetch-Dest: image,403",
    "Host: localhost|Sec-Fetch-Site: same-origin,200"
  })
  void answersOnlyToItsOwnNamesAndPages(String headers, int status) throws IOException {
    try (Socket socket = connect()) {
      assertThat(ask(socket, headers.replace("|", "\r\n"))).startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void connectionsPastTheLimitAreClosedAndTheOthersServed() throws IOException {
    List<Socket> open = new ArrayList<>();
    try {
      for (int i = 0; i < 257; i++) {
        open.add(connect());
      }
      assertThat(open.get(256).getInputStream().read()).isEqualTo(-1);
      assertThat(ask(open.get(0), "Host: localhost")).startsWith("HTTP/1.1 200");
    } finally {
      for (Socket socket : open) {
        socket.close();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{address: 192.0.2.1}|needs tokens",
        "{hosts: [cell-1]}|needs tokens",
        "{address: cell-1}|must be an IP address",
        "{tokens: [{name: a, rights: [read], token: secret-secret-secret}]}|must not stand in the cell file",
        "{tokens: [{name: a, rights: [read], token_env: secret-secret-secret}]}|16 to 500",
        "{tokens: [{name: a, rights: [admin], token_file: read.token}]}|one of read, device, facts, operate",
        "{tokens: [{name: a, rights: [read], token_file: read.token}, {name: b, rights: [operate], token_file: read.token}]}|of an earlier one"
      })
  void aSetUpThatWouldBeUnsafeIsRefusedBeforeAnythingIsRecorded(String http, String message)
      throws IOException {
    Cli refused =
        Cli.run(
            "serve",
            cellFile(folder, "http: " + http),
            "--port",
            0,
            "--data",
            folder.resolve("data"));
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("cell.yaml:5: ", message).doesNotContain("secret-secret");
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void tlsIsServedAndOnlyItsOwnCertificateIsTrusted() throws Exception {
    certify("own");
    certify("other");
    Path mismatched = cellFile(folder, "http: {tls: {certificate: own.crt, key: other.key}}");
    assertThat(Cli.run("serve", mismatched, "--port", 0).err())
        .contains("other.key: this is not the");
    try (LiveCell secure =
        new LiveCell(
            cellFile(folder, "http: {tls: {certificate: own.crt, key: own.key}}"),
            folder.resolve("data"))) {
      URI url = secure.client.base();
      assertThat(url.getScheme()).isEqualTo("https");
      assertThat(Cli.run("pause", "--data", folder.resolve("data")).exit()).isZero();
      assertThat(Cli.run("status", "--url", url, "--certificate", folder.resolve("own.crt")).out())
          .containsIgnoringCase("paused");
      assertThat(
              Cli.run("status", "--url", url, "--certificate", folder.resolve("other.crt")).err())
          .contains("no secure connection");
      assertThat(Cli.run("status", "--url", url).exit()).isEqualTo(2);
    }
  }

  private void certify(String name) throws Exception {
    KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    byte[] certificate =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName(name)
            .setApplicationUri("urn:test")
            .build()
            .getEncoded();
    Files.writeString(folder.resolve(name + ".crt"), pem("CERTIFICATE", certificate));
    Files.writeString(
        folder.resolve(name + ".key"), pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
  }

  private static String pem(String label, byte[] bytes) {
    return "\uFEFF-----BEGIN "
        + label
        + "-----\r\n"
        + Base64.getMimeEncoder().encodeToString(bytes)
        + "\r\n-----END "
        + label
        + "-----\r\n";
  }

  private static Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), cell.client.base().getPort());
    socket.setSoTimeout(20_000);
    return socket;
  }

  private static String ask(Socket socket, String headers) throws IOException {
    socket
        .getOutputStream()
        .write(("GET /health HTTP/1.1\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
    return new String(socket.getInputStream().readNBytes(12), UTF_8);
  }

  private static Path cellFile(Path folder, String http) throws IOException {
    for (String right : List.of("read", "device", "operate")) {
      Files.writeString(
          folder.resolve(right + ".token"), secret(right) + "\r\n", StandardCharsets.UTF_16);
    }
    return LiveCell.cellFile(folder, http);
  }

  private static Map<String, String> bearer(String right) {
    return Map.of("Authorization", "Bearer " + secret(right));
  }

  private static String secret(String right) {
    return right + "-0123456789abcdef";
  }
}
