package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The password that opened a session. James tells nobody when one changes, and LDAP shows no hash,
 * so the only way to find out is to try it again. It is encrypted with the session's cookie, which
 * the server does not keep.
 */
final class SealedPassword {
  private static final Duration TRUSTED_FOR = Duration.ofSeconds(10);

  private final String user;
  private final byte[] sealed;
  private Instant checked;
  private boolean isRefused;

  SealedPassword(String user, String password, String cookie, Instant now) {
    this.user = user;
    this.sealed = crypt(Cipher.ENCRYPT_MODE, cookie, password.getBytes(UTF_8));
    this.checked = now;
  }

  /** A password is refused at most once, since a directory may lock the account after a few. */
  synchronized boolean stillOpens(PostOffice postOffice, String cookie, Instant now)
      throws IOException {
    if (!isRefused && Duration.between(checked, now).abs().compareTo(TRUSTED_FOR) >= 0) {
      String password = new String(crypt(Cipher.DECRYPT_MODE, cookie, sealed), UTF_8);
      isRefused = postOffice.logIn(user, password).isEmpty();
      checked = now;
    }
    return !isRefused;
  }

  private static byte[] crypt(int mode, String cookie, byte[] input) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      // Each key is random and encrypts one text, so the nonce can be fixed.
      cipher.init(
          mode,
          new SecretKeySpec(Base64.getUrlDecoder().decode(cookie), "AES"),
          new GCMParameterSpec(128, new byte[12]));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
