package org.jamespep.matchers.dns;

/**
 * What a signature or a DMARC check comes to.
 *
 * @param doubt why a message that does not pass may yet be genuine; else empty
 */
record Finding(AuthResult result, String doubt) {
  Finding(AuthResult result) {
    this(result, "");
  }

  boolean isPass() {
    return result == AuthResult.PASS;
  }

  boolean isCertainFailure() {
    return result == AuthResult.FAIL && doubt.isEmpty();
  }
}
