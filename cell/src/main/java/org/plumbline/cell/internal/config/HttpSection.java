package org.plumbline.cell.internal.config;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Tls;
import org.plumbline.cell.internal.http.Token;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;

/** Reads the {@code http} key of a cell file. */
final class HttpSection {
  private static final int SHORTEST_SECRET = 16;
  private static final Pattern SECRET = Pattern.compile("[!-~]{" + SHORTEST_SECRET + ",500}");

  private static final Pattern HOST = Pattern.compile("[a-z0-9_.-]{1,253}|\\[[0-9a-f:.]+]");
  private static final String ADDRESS_REMEDY =
      " must be an IP address of this machine, such as 192.168.1.20, or 0.0.0.0 for all of them.";

  private HttpSection() {}

  /** For every command, since only one that serves needs the secrets. */
  static void refuseUnknownKeys(YamlValue http) {
    http.allowing("address", "hosts", "tokens", "tls");
    http.get("tls").allowing("certificate", "key");
    for (YamlValue entry : http.get("tokens").items()) {
      if (entry.entries().containsKey("token")) {
        throw entry.refuse(
            "a token must not stand in the cell file. Name its variable in token_env, or its file in token_file.");
      }
      entry.allowing("name", "rights", "token_env", "token_file");
    }
  }

  /** {@code otherAddress} takes the place of the file's own. */
  static Access access(YamlValue http, @Nullable String otherAddress) {
    InetAddress address =
        otherAddress != null
            ? address(otherAddress).orElseThrow(() -> new BadInput("--address" + ADDRESS_REMEDY))
            : http.get("address")
                .map(
                    value ->
                        address(value.text())
                            .orElseThrow(() -> value.refuse("address" + ADDRESS_REMEDY)))
                .orElse(InetAddress.getLoopbackAddress());
    List<Token> tokens = tokens(http.get("tokens"));
    Set<String> hosts =
        http.get("hosts").items().stream().map(HttpSection::host).collect(Collectors.toSet());
    if (tokens.isEmpty() && !(address.isLoopbackAddress() && hosts.isEmpty())) {
      throw http.refuse(
          "other machines could reach the controller, so it needs tokens. In a cell file, add "
              + "'http: {tokens: [{name: panel, rights: [read, operate], token_env: PANEL_TOKEN}]}'.");
    }
    return new Access(address, hosts, tokens, http.get("tls").map(HttpSection::tls).orElse(null));
  }

  private static Optional<InetAddress> address(String text) {
    return text.equalsIgnoreCase("localhost")
        ? Optional.of(InetAddress.getLoopbackAddress())
        : Access.literal(text);
  }

  private static String host(YamlValue name) {
    if (!HOST.matcher(name.word()).matches()) {
      throw name.refuse(
          "a host is a bare name such as cell-1.example.org, with no scheme, port or *.");
    }
    return name.word();
  }

  private static List<Token> tokens(YamlValue list) {
    List<Token> tokens = new ArrayList<>();
    for (YamlValue entry : list.items()) {
      String name = entry.get("name").text();
      Set<Right> rights =
          entry.get("rights").items().stream()
              .map(right -> right.choice(Right.class))
              .collect(Collectors.toSet());
      if (rights.isEmpty()) {
        throw entry.refuse(
            "the token '%s' has no rights. Add 'rights:' with any of read, device, facts and operate."
                .formatted(name));
      }
      String secret = secret(entry);
      if (tokens.stream().anyMatch(earlier -> earlier.name.equals(name) || earlier.is(secret))) {
        throw entry.refuse(
            "the token '%s' has the name or the secret of an earlier one. Give each its own."
                .formatted(name));
      }
      tokens.add(new Token(name, rights, secret));
    }
    return tokens;
  }

  private static String secret(YamlValue entry) {
    YamlValue variable = entry.get("token_env");
    YamlValue file = entry.get("token_file");
    if (variable.isGiven() == file.isGiven()) {
      throw entry.refuse(
          "a token needs either token_env, the variable that holds it, or token_file.");
    }
    String secret =
        (file.isGiven()
                ? TextFile.read(file.path(), 1)
                : requireNonNullElse(System.getenv(variable.text()), ""))
            .strip();
    if (!SECRET.matcher(secret).matches()) {
      // The variable is not named, in case the token itself was written there.
      throw entry.refuse(
          "the "
              + (file.isGiven() ? "file that token_file" : "variable that token_env")
              + " names must hold "
              + SHORTEST_SECRET
              + " to 500 ASCII characters with no spaces. 'openssl rand -hex 32' makes such a token.");
    }
    return secret;
  }

  private static Tls tls(YamlValue tls) {
    return Tls.read(tls.get("certificate").path(), tls.get("key").path());
  }
}
