package org.jamespep.matchers.dns;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The result words of RFC 8601, but for {@code temperror}, which is {@code CannotTell}. */
enum AuthResult {
  // Of several signatures, the result that comes first here counts.
  PASS,
  FAIL,
  SOFTFAIL,
  POLICY,
  NEUTRAL,
  PERMERROR,
  NONE;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<AuthResult> named(String word) {
    return Stream.of(values()).filter(each -> each.word().equals(word)).findFirst();
  }
}
