package org.plumbline.robot.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.io.IOException;
import java.net.URI;
import java.security.Security;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.plumbline.ontology.Names;

/**
 * One OPC UA session. It is thrown away at its first failure, because Milo would otherwise hold a
 * write back and deliver it once it has reconnected.
 */
final class PlcSession {
  private static final int USUAL_PORT = 4840;

  /** Opening a secure channel takes a PLC far longer than a read does. */
  private static final Duration TO_CONNECT = Duration.ofSeconds(15);

  /** The policies that are not deprecated, the strongest first. */
  private static final List<SecurityPolicy> POLICIES =
      List.of(
          SecurityPolicy.Aes256_Sha256_RsaPss,
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep);

  static {
    // Milo asks for RSA-PSS by a name that only Bouncy Castle knows. The JDK's providers stay
    // first.
    Security.addProvider(new BouncyCastleProvider());
  }

  private final OpcUaClient client;
  private final Duration patience;
  private final Map<Signal, NodeId> nodes = new EnumMap<>(Signal.class);

  PlcSession(PlcSettings settings) throws IOException {
    patience = settings.silence();
    try {
      client = OpcUaClient.create(configuration(settings));
    } catch (UaException e) {
      throw new IOException(describe(e), e);
    }
    try {
      await(client.connectAsync(), TO_CONNECT);
      NamespaceTable namespaces = await(client.readNamespaceTableAsync(), TO_CONNECT);
      for (Map.Entry<Signal, ExpandedNodeId> node : settings.nodes().entrySet()) {
        nodes.put(
            node.getKey(),
            node.getValue()
                .toNodeId(namespaces)
                .orElseThrow(
                    () ->
                        new IOException(
                            "it has no namespace for " + node.getValue().toParseableString())));
      }
      read(List.copyOf(nodes.keySet()));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** The values of those of these signals that have a node. A null string is an empty one. */
  Map<Signal, Object> read(List<Signal> wanted) throws IOException {
    List<Signal> signals = wanted.stream().filter(nodes::containsKey).toList();
    List<DataValue> values =
        await(
            client.readValuesAsync(
                0, TimestampsToReturn.Neither, signals.stream().map(nodes::get).toList()),
            patience);
    Map<Signal, Object> read = new EnumMap<>(Signal.class);
    for (int i = 0; i < signals.size(); i++) {
      requireGood(values.get(i).getStatusCode(), "read", signals.get(i));
      read.put(signals.get(i), Objects.requireNonNullElse(values.get(i).getValue().getValue(), ""));
    }
    return read;
  }

  /** Longs go as UInt32. There are no time stamps, since many PLCs refuse a write that has one. */
  void write(Map<Signal, Object> values) throws IOException {
    List<Signal> signals = List.copyOf(values.keySet());
    List<DataValue> data =
        signals.stream()
            .map(values::get)
            .map(
                value ->
                    DataValue.valueOnly(
                        new Variant(value instanceof Long count ? uint(count) : value)))
            .toList();
    List<StatusCode> statuses =
        await(client.writeValuesAsync(signals.stream().map(nodes::get).toList(), data), patience);
    for (int i = 0; i < signals.size(); i++) {
      requireGood(statuses.get(i), "write", signals.get(i));
    }
  }

  void close() {
    var unused = client.disconnectAsync();
  }

  private void requireGood(StatusCode status, String verb, Signal signal) throws IOException {
    if (!status.isGood()) {
      throw new IOException(
          "cannot "
              + verb
              + " "
              + Names.of(signal)
              + " at "
              + requireNonNull(nodes.get(signal)).toParseableString()
              + " ("
              + name(status)
              + ")");
    }
  }

  private static OpcUaClientConfig configuration(PlcSettings settings) throws IOException {
    OpcUaClientConfigBuilder builder =
        OpcUaClientConfig.builder()
            .setEndpoint(endpoint(settings))
            .setApplicationName(LocalizedText.english("Plumbline"))
            .setSessionTimeout(uint(30_000));
    Identity identity = settings.identity();
    if (identity != null) {
      MemoryTrustListManager trusted = new MemoryTrustListManager();
      trusted.setTrustedCertificates(settings.trusted());
      builder
          .setApplicationUri(identity.applicationUri())
          .setKeyPair(identity.keys())
          .setCertificate(identity.certificate())
          .setCertificateChain(new java.security.cert.X509Certificate[] {identity.certificate()})
          .setCertificateValidator(
              new DefaultClientCertificateValidator(trusted, new MemoryCertificateQuarantine()));
    }
    Optional.ofNullable(settings.login())
        .ifPresent(
            login ->
                builder.setIdentityProvider(
                    new UsernameProvider(login.user(), System.getenv(login.passwordVariable()))));
    return builder.build();
  }

  /** Never one with less security than was asked for, and always at the address that was given. */
  private static EndpointDescription endpoint(PlcSettings settings) throws IOException {
    MessageSecurityMode mode =
        switch (settings.security()) {
          case SIGN_AND_ENCRYPT -> MessageSecurityMode.SignAndEncrypt;
          case SIGN -> MessageSecurityMode.Sign;
          case NONE -> MessageSecurityMode.None;
        };
    URI url = settings.url();
    List<EndpointDescription> offered =
        await(DiscoveryClient.getEndpoints(url.toString()), TO_CONNECT);
    return (mode == MessageSecurityMode.None ? List.of(SecurityPolicy.None) : POLICIES)
        .stream()
            .flatMap(
                policy ->
                    offered.stream()
                        .filter(
                            each ->
                                each.getSecurityMode() == mode
                                    && policy.getUri().equals(each.getSecurityPolicyUri())))
            .filter(each -> String.valueOf(each.getEndpointUrl()).startsWith("opc.tcp:"))
            .findFirst()
            .map(
                each ->
                    EndpointUtil.updateUrl(
                        each, url.getHost(), url.getPort() < 0 ? USUAL_PORT : url.getPort()))
            .orElseThrow(
                () ->
                    new IOException(
                        "it offers no endpoint with security: "
                            + Names.of(settings.security())
                            + " and a current policy, such as Basic256Sha256"));
  }

  private static <T> T await(CompletableFuture<T> answer, Duration patience) throws IOException {
    try {
      return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(describe(e), e);
    } catch (TimeoutException | InterruptedException e) {
      throw new IOException("it does not answer", e);
    }
  }

  private static String describe(Throwable failure) {
    String words =
        UaException.extract(failure)
            .map(error -> name(error.getStatusCode()))
            .orElse(
                String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage()));
    return words.contains("Certificate") || words.contains("SecurityChecks")
        ? words
            + ". Check that server_certificate is the PLC's, and that the PLC trusts plumbline.der"
        : words;
  }

  private static String name(StatusCode status) {
    return StatusCodes.lookup(status.getValue()).map(words -> words[0]).orElse(status.toString());
  }
}
