package org.jamespep.james.downloads;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** PBKDF2 with HMAC-SHA-256, written as {@code rounds:salt:hash}. */
final class PasswordHash {
  private static final int ROUNDS = 600_000;
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final HexFormat HEX = HexFormat.of();

  private PasswordHash() {}

  static String of(String password) {
    byte[] salt = new byte[16];
    RANDOM.nextBytes(salt);
    return ROUNDS + ":" + HEX.formatHex(salt) + ":" + HEX.formatHex(derive(password, salt, ROUNDS));
  }

  static boolean matches(String stored, String password) {
    String[] fields = stored.split(":", -1);
    return MessageDigest.isEqual(
        HEX.parseHex(fields[2]),
        derive(password, HEX.parseHex(fields[1]), Integer.parseInt(fields[0])));
  }

  private static byte[] derive(String password, byte[] salt, int rounds) {
    char[] composed = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(composed, salt, rounds, 256))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no PBKDF2", e);
    }
  }
}
