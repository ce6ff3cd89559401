package org.jamespep.james.callback;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.text.Excerpt;

/** A server's reply, with the text of all its lines joined. */
record SmtpReply(int code, String text) {
  /** Other permanent codes are about the command, a login or a full mailbox. */
  private static final Set<Integer> REFUSALS = Set.of(550, 551, 553, 554, 556);

  private static final Pattern STATUS =
      Pattern.compile("(?<![\\d.])[245]\\.\\d{1,3}\\.\\d{1,3}(?!\\.?\\d)");
  private static final Set<String> NO_SUCH_ADDRESS =
      Set.of("5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1");
  private static final Set<String> VAGUE =
      Set.of("5.0.0", "5.1.0", "5.2.0", "5.3.0", "5.4.1", "5.5.0", "5.5.1");
  private static final Pattern NOT_ABOUT_THE_ADDRESS =
      Pattern.compile(
          "(?i)block|(black|deny|gr[ae]y) ?list|listed (at|in|on|by)|banned|spam|polic[yi]|reputation|relay(ing)? (access|denied|not)"
              + "|(to|not) relay|reverse|authenticat|sender|bounce|quota|too many|client host"
              + "|\\b(rbl|dnsbl|rdns|ptr|spf|helo|ehlo|ip|tls|starttls|full)\\b|\\d+\\.\\d+\\.\\d+\\.\\d+");

  boolean isPositive() {
    return code / 100 == 2;
  }

  /** Whether this answer to RCPT refuses the address for good, rather than refusing us. */
  boolean refuses(String address) {
    if (!REFUSALS.contains(code)) {
      return false;
    }
    String words = text.toLowerCase(Locale.ROOT).replace(address.toLowerCase(Locale.ROOT), "");
    Matcher status = STATUS.matcher(words);
    if (status.find() && !VAGUE.contains(status.group())) {
      return NO_SUCH_ADDRESS.contains(status.group());
    }
    return !NOT_ABOUT_THE_ADDRESS.matcher(words).find();
  }

  @Override
  public String toString() {
    return code + " " + Excerpt.of(text, 200);
  }
}
