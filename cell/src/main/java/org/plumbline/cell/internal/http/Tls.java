package org.plumbline.cell.internal.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** The controller's certificate and key, from PEM files (RFC 7468). */
public record Tls(X509Certificate certificate, SSLContext context) {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*)-----END");
  private static final Map<String, String> SIGNATURES =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

  public static Tls read(Path certificateFile, Path keyFile) {
    List<X509Certificate> chain = certificates(TextFile.read(certificateFile, 1), certificateFile);
    X509Certificate own = chain.get(0);
    String pem = TextFile.read(keyFile, 1);
    try {
      byte[] encoded =
          blocks("PRIVATE KEY", pem)
              .findFirst()
              .orElseThrow(
                  () ->
                      BadInput.in(
                          keyFile,
                          "this must be a PEM file with a 'BEGIN PRIVATE KEY' line, and no password. 'openssl pkey -in OLD -out NEW' converts other keys."));
      PrivateKey key =
          KeyFactory.getInstance(own.getPublicKey().getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(encoded));
      requirePair(key, own);
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("controller", key, new char[0], chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, new char[0]);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return new Tls(own, context);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new BadInput(
          keyFile
              + ": this is not the RSA, EC or EdDSA key of the first certificate in "
              + certificateFile
              + ". Name the key that the certificate was made with, and put any issuers after it in order.",
          e);
    }
  }

  public static List<X509Certificate> certificates(String pem, Path file) {
    String remedy =
        file
            + ": this must be a PEM file with whole 'BEGIN CERTIFICATE' blocks. 'openssl x509 -inform der -in OLD -out NEW' converts a binary one.";
    List<X509Certificate> chain = new ArrayList<>();
    try {
      for (byte[] encoded : blocks("CERTIFICATE", pem).toList()) {
        chain.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(encoded)));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInput(remedy, e);
    }
    if (chain.isEmpty()) {
      throw new BadInput(remedy);
    }
    return chain;
  }

  public static String pem(X509Certificate certificate) {
    try {
      return "-----BEGIN CERTIFICATE-----\n"
          + Base64.getEncoder().encodeToString(certificate.getEncoded())
          + "\n-----END CERTIFICATE-----\n";
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<byte[]> blocks(String label, String pem) {
    return BLOCK
        .matcher(pem)
        .results()
        .filter(block -> block.group(1).equals(label))
        .map(block -> Base64.getMimeDecoder().decode(block.group(2)));
  }

  /** The wrong key would otherwise show only as failed handshakes, at the clients. */
  private static void requirePair(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(SIGNATURES.getOrDefault(key.getAlgorithm(), key.getAlgorithm()));
    signature.initSign(key);
    signature.update(certificate.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    signature.update(certificate.getEncoded());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("The key does not belong to the certificate");
    }
  }
}
