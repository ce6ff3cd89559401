package org.jamespep.matchers.dns;

/** Asks a sender's own mail server whether the address exists. */
public interface Callback {
  /** True only for a permanent refusal of the address. Any failure is false. */
  boolean isRefused(String sender);
}
