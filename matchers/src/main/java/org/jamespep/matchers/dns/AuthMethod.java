package org.jamespep.matchers.dns;

import static org.jamespep.matchers.dns.AuthResult.FAIL;
import static org.jamespep.matchers.dns.AuthResult.NEUTRAL;
import static org.jamespep.matchers.dns.AuthResult.NONE;
import static org.jamespep.matchers.dns.AuthResult.PASS;
import static org.jamespep.matchers.dns.AuthResult.PERMERROR;
import static org.jamespep.matchers.dns.AuthResult.POLICY;
import static org.jamespep.matchers.dns.AuthResult.SOFTFAIL;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** The values that yield a result word. */
@Internal
public enum AuthMethod {
  SPF(PASS, FAIL, SOFTFAIL, NEUTRAL, NONE, PERMERROR),
  DKIM(PASS, FAIL, POLICY, NEUTRAL, NONE, PERMERROR),
  DMARC(PASS, FAIL, NONE, PERMERROR);

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> words;

  AuthMethod(AuthResult... results) {
    words = Stream.of(results).map(AuthResult::word).toList();
  }

  public static Optional<AuthMethod> named(String lowerCaseName) {
    return Stream.of(values()).filter(each -> each.key().equals(lowerCaseName)).findFirst();
  }

  /** Its name in a rule, and in an Authentication-Results header. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** All that it can yield. */
  public List<String> words() {
    return words;
  }
}
