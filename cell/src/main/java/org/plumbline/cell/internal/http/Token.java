package org.plumbline.cell.internal.http;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import org.plumbline.input.Sha256;

/** A bearer token. Only its digest is kept, so that no log or heap dump can show the secret. */
public final class Token {
  public final String name;
  final Set<Right> rights;
  private final byte[] digest;

  public Token(String name, Set<Right> rights, String secret) {
    this.name = name;
    this.rights = rights;
    this.digest = Sha256.of(secret);
  }

  public static String newSecret() {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** Takes as long for a near miss as for a far one. */
  public boolean is(String secret) {
    return MessageDigest.isEqual(digest, Sha256.of(secret));
  }
}
