package org.plumbline.robot.opcua;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.slf4j.LoggerFactory;

/** The certificate by which a PLC knows Plumbline, and its key. */
record Identity(X509Certificate certificate, KeyPair keys) {
  private static final String CERTIFICATE = "plumbline.der";
  private static final String KEY = "plumbline.key";
  private static final String APPLICATION_URI = "urn:plumbline:controller";
  private static final int KEY_BITS = 2048;
  private static final int LIMIT_MB = 1;

  /** The identity in this folder, which is made there if the folder has none. */
  static Identity in(Path folder) {
    if (Files.notExists(folder.resolve(CERTIFICATE)) && Files.notExists(folder.resolve(KEY))) {
      create(folder);
    }
    X509Certificate certificate = certificatesIn(folder.resolve(CERTIFICATE)).get(0);
    try {
      PKCS8EncodedKeySpec key =
          new PKCS8EncodedKeySpec(TextFile.bytes(folder.resolve(KEY), LIMIT_MB));
      return new Identity(
          certificate,
          new KeyPair(
              certificate.getPublicKey(), KeyFactory.getInstance("RSA").generatePrivate(key)));
    } catch (GeneralSecurityException e) {
      throw BadInput.in(
          folder.resolve(KEY),
          "this is not an RSA key in PKCS #8 DER form. Replace it, or empty the folder to have a new identity made.");
    }
  }

  /** One or more, in DER or PEM form. */
  static List<X509Certificate> certificatesIn(Path file) {
    try {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(TextFile.bytes(file, LIMIT_MB)))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    } catch (CertificateException malformed) {
      // It gets the same remedy as an empty file.
    }
    throw BadInput.in(file, "this is not a certificate. Export one in DER or PEM form.");
  }

  String applicationUri() {
    return CertificateUtil.getSanUri(certificate).orElse(APPLICATION_URI);
  }

  /** It must not show the key. */
  @Override
  public String toString() {
    return certificate.getSubjectX500Principal().toString();
  }

  private static void create(Path folder) {
    try {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(KEY_BITS);
      X509Certificate certificate =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName("Plumbline")
              .setApplicationUri(APPLICATION_URI)
              .addDnsName("localhost")
              .setValidityPeriod(Period.ofYears(10))
              .build();
      Path key = Files.createDirectories(folder).resolve(KEY);
      if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
        Files.createFile(
            key,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.write(key, keys.getPrivate().getEncoded());
      Files.write(folder.resolve(CERTIFICATE), certificate.getEncoded());
    } catch (IOException e) {
      throw BadInput.cannot("write", folder, e);
    } catch (Exception e) {
      throw new IllegalStateException("no certificate could be made", e);
    }
    LoggerFactory.getLogger(Identity.class)
        .warn(
            "Made the certificate {}. Add it to those that the PLC trusts.",
            folder.resolve(CERTIFICATE));
  }
}
