package org.jamespep.matchers.dns;

import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;

/** What SPF, DKIM and DMARC say of a message. */
@Internal
public final class Authentication {
  private Authentication() {}

  /** Whether {@code dmarc} is {@code fail}. False where it has no value, as with no network. */
  public static boolean failsDmarc(Scope scope) throws CannotTell {
    return false; // The checks follow on this branch.
  }
}
