package org.plumbline.tests;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/**
 * A Milo server on loopback with the programs of two robots. It offers endpoints with and without
 * security, and trusts only the certificate that it finds in the folder, as a commissioned PLC
 * does.
 */
final class PlcServer extends TestRobot {
  private static final String URN = "urn:plc";
  private static final KeyPair KEYS = newKeys();

  final Map<String, PlcProgram> programs = new HashMap<>();
  final OpcUaServer server;
  private final Path folder;
  private final Relay relay;
  private final MemoryTrustListManager trusted = new MemoryTrustListManager();

  PlcServer(Path folder) throws Exception {
    this(folder, SecurityPolicy.Basic256Sha256);
  }

  PlcServer(Path folder, SecurityPolicy policy) throws Exception {
    this.folder = folder;

    X509Certificate certificate = certificate(KEYS);
    Files.write(folder.resolve("plc.der"), certificate.getEncoded());
    int port;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    EndpointConfig.Builder open =
        EndpointConfig.newBuilder()
            .setBindAddress("127.0.0.1")
            .setHostname("127.0.0.1")
            .setBindPort(port)
            .setCertificate(certificate)
            .addTokenPolicies(
                OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS,
                OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME);
    EndpointConfig.Builder secure =
        open.copy().setSecurityPolicy(policy).setSecurityMode(MessageSecurityMode.SignAndEncrypt);
    server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri(URN)
                .setApplicationName(LocalizedText.english("Test PLC"))
                .setEndpoints(Set.of(open.build(), secure.build()))
                .setCertificateManager(certificates(certificate))
                .setIdentityValidator(
                    new CompositeValidator(
                        AnonymousIdentityValidator.INSTANCE,
                        new UsernameIdentityValidator(
                            login -> login.getPassword().equals(System.getenv("PATH")))))
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    for (String robot : List.of("left", "right")) {
      programs.put(robot, new PlcProgram(server, robot));
      programs.get(robot).startup();
    }
    server.startup().get();
    relay = new Relay(port);
    every(5, this::cycle);
  }

  static KeyPair newKeys() {
    try {
      return SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static X509Certificate certificate(KeyPair keys) throws Exception {
    return new SelfSignedCertificateBuilder(keys)
        .setCommonName("Test PLC")
        .setApplicationUri(URN)
        .addIpAddress("127.0.0.1")
        .build();
  }

  /** The {@code opcua} section for one robot, without its closing brace. */
  String settings(String robot) {
    return "driver: opcua, opcua: {url: 'opc.tcp://127.0.0.1:"
        + relay.port()
        + "', server_certificate: plc.der, identity: pki, "
        + "nodes: {each: 'nsu=urn:plc:@;s=Robot.*', gripper_force_n: 'nsu=urn:plc:@;s=Robot.grip'}"
            .replace("@", robot);
  }

  @Override
  String keys() {
    return settings("left") + ", silence_s: 20}";
  }

  @Override
  boolean isMoving() {
    return programs.values().stream().anyMatch(PlcProgram::isBusy);
  }

  @Override
  void setPlugged(boolean plugged) throws IOException {
    relay.setPlugged(plugged);
  }

  @Override
  public void close() throws Exception {
    super.close();
    relay.close();
    server.shutdown().get();
    programs.values().stream()
        .map(program -> program.started)
        .filter(ids -> ids.size() > Set.copyOf(ids).size())
        .forEach(ids -> complaints.add("a command came twice: " + ids));
  }

  private void cycle() {
    programs.values().forEach(program -> program.cycle(mood));
  }

  private DefaultCertificateManager certificates(X509Certificate own) throws Exception {
    MemoryCertificateQuarantine quarantine = new MemoryCertificateQuarantine();
    RsaSha256CertificateFactory factory =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return KEYS;
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair pair) {
            return new X509Certificate[] {own};
          }
        };
    return new DefaultCertificateManager(
        quarantine,
        DefaultApplicationGroup.createAndInitialize(
            trusted,
            new MemoryCertificateStore(),
            factory,
            (chain, uri, hosts) -> {
              trustTheControllersCertificate();
              new DefaultServerCertificateValidator(trusted, quarantine)
                  .validateCertificateChain(chain, uri, hosts);
            }));
  }

  private void trustTheControllersCertificate() {
    try (InputStream in = Files.newInputStream(folder.resolve("pki/plumbline.der"))) {
      trusted.addTrustedCertificate(
          (X509Certificate)
              java.security.cert.CertificateFactory.getInstance("X.509").generateCertificate(in));
    } catch (IOException | java.security.cert.CertificateException e) {
      complaints.add(e.toString());
    }
  }
}
