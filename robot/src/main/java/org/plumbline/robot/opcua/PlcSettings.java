package org.plumbline.robot.opcua;

import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.Names;
import org.plumbline.robot.Settings;

/**
 * A robot's {@code opcua} section.
 *
 * @param trusted the PLC's certificate, or its issuer's
 * @param identity Plumbline's own certificate and key, or null with no security
 * @param silence how long the PLC may take to beat or to acknowledge
 */
record PlcSettings(
    URI url,
    Security security,
    List<X509Certificate> trusted,
    @Nullable Identity identity,
    @Nullable Login login,
    Map<Signal, ExpandedNodeId> nodes,
    Duration silence) {
  /** What is done to each message. */
  enum Security {
    SIGN_AND_ENCRYPT,
    SIGN,
    NONE
  }

  /** The password stays in its environment variable until it is needed. */
  record Login(String user, String passwordVariable) {}

  private static final Pattern NODE_ID = Pattern.compile("(ns=\\d{1,4};|nsu=[^;]+;)?[isgb]=.+");

  static PlcSettings read(YamlValue section) {
    section.allowing(
        "url",
        "security",
        "server_certificate",
        "identity",
        "user",
        "password_env",
        "nodes",
        "silence_s");
    URI url = Settings.address(section.get("url"), List.of("opc.tcp"), "opc.tcp://HOST:4840");
    Security security =
        section
            .get("security")
            .map(value -> value.choice(Security.class))
            .orElse(Security.SIGN_AND_ENCRYPT);
    Map<Signal, ExpandedNodeId> nodes = nodes(section.get("nodes"));
    Duration silence = Settings.seconds(section.get("silence_s"), 3);
    Login login = section.get("user").map(user -> login(section, security)).orElse(null);
    if (security == Security.NONE) {
      return new PlcSettings(url, security, List.of(), null, login, nodes, silence);
    }
    if (!section.get("server_certificate").isGiven() || !section.get("identity").isGiven()) {
      throw section.refuse(
          "a secure connection needs server_certificate, the file that the PLC exports, and identity, a folder for Plumbline's own certificate. "
              + "Add both, or write security: none on a closed network.");
    }
    List<X509Certificate> trusted =
        Identity.certificatesIn(section.get("server_certificate").path());
    return new PlcSettings(
        url, security, trusted, Identity.in(section.get("identity").path()), login, nodes, silence);
  }

  private static Login login(YamlValue section, Security security) {
    String variable = section.get("password_env").text();
    if (security != Security.SIGN_AND_ENCRYPT) {
      throw section
          .get("user")
          .refuse("a password is sent only over an encrypted connection. Remove 'security'.");
    }
    if (System.getenv(variable) == null) {
      throw section
          .get("password_env")
          .refuse("the environment variable " + variable + " is not set. Put the password in it.");
    }
    return new Login(section.get("user").text(), variable);
  }

  private static Map<Signal, ExpandedNodeId> nodes(YamlValue section) {
    section.allowing(
        Stream.concat(Stream.of("each"), Arrays.stream(Signal.values()).map(Names::of))
            .toArray(String[]::new));
    YamlValue each = section.get("each");
    if (each.isGiven() && !each.text().contains("*")) {
      throw each.refuse("'each' needs a * where a variable's name goes, as in ns=3;s=Left.*");
    }
    Map<Signal, ExpandedNodeId> nodes = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.values()) {
      YamlValue own = section.get(Names.of(signal));
      if (own.isGiven()) {
        nodes.put(signal, nodeId(own, own.text()));
      } else if (!signal.isOptional() && each.isGiven()) {
        nodes.put(signal, nodeId(each, each.text().replace("*", Names.of(signal))));
      } else if (!signal.isOptional()) {
        throw section.refuse(
            "nodes has no node id for "
                + Names.of(signal)
                + ". Add it, or one pattern for all, such as each: 'ns=3;s=Left.*'.");
      }
    }
    return nodes;
  }

  private static ExpandedNodeId nodeId(YamlValue place, String text) {
    try {
      if (NODE_ID.matcher(text).matches()) {
        return ExpandedNodeId.parse(text);
      }
    } catch (UaRuntimeException | IllegalArgumentException malformed) {
      // It gets the same remedy as one that does not even look right.
    }
    throw place.refuse(
        "'" + text + "' is not a node id. Write it like ns=3;s=Left.skill or nsu=urn:plc;i=1001.");
  }
}
