package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;

/** A bearer token. Only its digest is kept, so that no log or heap dump can show the secret. */
final class Token {
  final String name;
  final Set<Right> rights;
  private final byte[] digest;

  Token(String name, Set<Right> rights, String secret) {
    this.name = name;
    this.rights = rights;
    this.digest = digest(secret);
  }

  static String newSecret() {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** Takes as long for a near miss as for a far one. */
  boolean is(String secret) {
    return MessageDigest.isEqual(digest, digest(secret));
  }

  private static byte[] digest(String secret) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(secret.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
