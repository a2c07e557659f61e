package org.plumbline.cell.internal.http;

import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;

/**
 * Where the controller listens, and whom it answers.
 *
 * @param hosts the names, in lower case, by which clients may call it besides its address
 * @param tokens with none, every caller has every right
 */
public record Access(
    InetAddress address, Set<String> hosts, List<Token> tokens, @Nullable Tls tls) {
  private static final Set<String> LOOPBACK_HOSTS = Set.of("localhost", "127.0.0.1", "[::1]");
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern IPV6 = Pattern.compile("\\[?([\\p{XDigit}.]*:[\\p{XDigit}:.]+)]?");
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");

  /** The address that the text spells out. No name is ever looked up. */
  public static Optional<InetAddress> literal(String text) {
    Matcher six = IPV6.matcher(text);
    try {
      if (six.matches()) {
        return Optional.of(InetAddress.getByName("[" + six.group(1) + "]"));
      }
      return IPV4.matcher(text).matches()
          ? Optional.of(InetAddress.getByName(text))
          : Optional.empty();
    } catch (java.net.UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  public Access with(Token another) {
    return new Access(
        address, hosts, Stream.concat(tokens.stream(), Stream.of(another)).toList(), tls);
  }

  /**
   * A page in a browser can reach any address that its machine can, directly or by rebinding its
   * own name.
   */
  void refuseOtherSites(Request request) {
    String host = request.header("Host");
    if (!isOwn(host.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT), request)) {
      throw new Refusal(
          403,
          "The Host header must be localhost, the controller's address, or a name listed in 'hosts' under 'http:' in the cell file.");
    }
    String origin = request.header("Origin");
    // A proxy in front may have taken the TLS off.
    boolean isOwnPage =
        origin.equalsIgnoreCase("https://" + host)
            || (tls == null && origin.equalsIgnoreCase("http://" + host));
    // An image or a script is fetched with no Origin. A link to the dashboard is harmless.
    boolean isEmbedded =
        request.header("Sec-Fetch-Site").matches("cross-site|same-site")
            && !(request.header("Sec-Fetch-Dest").equals("document")
                && request.exchange().getRequestURI().getPath().equals("/"));
    if (isEmbedded || !(origin.isEmpty() || isOwnPage)) {
      throw new Refusal(403, "Requests must not come from another site's page.");
    }
  }

  public boolean grants(Right right, Request request) {
    return tokens.isEmpty()
        || presented(request).filter(token -> token.rights.contains(right)).isPresent();
  }

  /** The name of the request's token, if it has one of this controller's. */
  public String caller(Request request) {
    return presented(request).map(token -> token.name).orElse("");
  }

  void requireAny(Set<Right> rights, Request request) {
    if (rights.isEmpty() || tokens.isEmpty()) {
      return;
    }
    Optional<Token> token = presented(request);
    if (token.isEmpty()) {
      request.exchange().getResponseHeaders().set("WWW-Authenticate", "Bearer realm=\"Plumbline\"");
      throw new Refusal(
          401,
          request.header("Authorization").isEmpty()
              ? "This controller needs a token. Send it as 'Authorization: Bearer TOKEN'."
              : "That is not one of this controller's tokens.");
    }
    if (Collections.disjoint(rights, token.get().rights)) {
      Right needed = rights.iterator().next();
      throw new Refusal(
          403,
          "The token '%s' may not %s. Use one with the right '%s'."
              .formatted(token.get().name, needed.allows, Names.of(needed)));
    }
  }

  private Optional<Token> presented(Request request) {
    Matcher bearer = BEARER.matcher(request.header("Authorization"));
    return bearer.matches()
        ? tokens.stream().filter(token -> token.is(bearer.group(1))).findFirst()
        : Optional.empty();
  }

  private boolean isOwn(String host, Request request) {
    return LOOPBACK_HOSTS.contains(host)
        || hosts.contains(host)
        || literal(host)
            .filter(request.exchange().getLocalAddress().getAddress()::equals)
            .isPresent();
  }
}
