package org.jamespep.mailets.challenge;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where the answer to a challenge goes: {@code USER-confirm-ID@DOMAIN}. */
public record ChallengeAddress(String account, String id) {
  private static final String MARK = "-confirm-";
  private static final Pattern FORM = Pattern.compile("(.+)" + MARK + "([0-9a-f]{24})(@[^@]+)");
  private static final SecureRandom RANDOM = new SecureRandom();

  static ChallengeAddress draw(String account) {
    byte[] id = new byte[12];
    RANDOM.nextBytes(id);
    return new ChallengeAddress(account, HexFormat.of().formatHex(id));
  }

  /** In any letter case. Only the form is checked. */
  public static Optional<ChallengeAddress> parse(String address) {
    String lowerCase = address.toLowerCase(Locale.ROOT);
    if (!lowerCase.contains(MARK)) {
      return Optional.empty();
    }
    java.util.regex.Matcher parts = FORM.matcher(lowerCase);
    return parts.matches()
        ? Optional.of(new ChallengeAddress(parts.group(1) + parts.group(3), parts.group(2)))
        : Optional.empty();
  }

  String address() {
    int at = account.lastIndexOf('@');
    return account.substring(0, at) + MARK + id + account.substring(at);
  }
}
